namespace AuxCalBinding;

/// <summary>Says when data changes under an old identity.</summary>
/// <param name="path">The target.</param>
/// <param name="product">The product's name.</param>
/// <param name="isStrict">Whether a warning will stop the save, so that it tells what would happen.</param>
internal sealed class SaveWarnings(string path, string product, bool isStrict)
{
    /// <param name="document">What is saved.</param>
    /// <param name="old">The package's present data file.</param>
    /// <param name="manifest">The package's present manifest.</param>
    /// <param name="isInPlace">Whether the document came from there.</param>
    public IEnumerable<Finding> OfUpdate(Outgoing document, ReadOnlyMemory<byte> old, ManifestFile? manifest, bool isInPlace)
    {
        bool changesData = !old.Span.SequenceEqual(document.Xml.Span);
        if (changesData && isInPlace && !old.Span.SequenceEqual(document.Origin.Expected))
        {
            yield return Origin.Changed(path);
        }

        // Data that the manifest vouches for is the product's own, wherever it comes from.
        if (manifest?.Verify(document.Xml.Span) is [])
        {
            yield break;
        }

        if (changesData && (document.HasForeignValues || !(isInPlace || document.Origin.Knows(old.Span))))
        {
            yield return WriteRules.Warning(
                path,
                PackageRules.DataReplaced,
                $"{document.Replacing(old, isStrict)} in {product}; {document.Remedy}"
            );
        }
        else if (manifest?.IsBelied(old.Span) == true)
        {
            yield return ChecksumRenewed();
            yield break;
        }

        if (!isInPlace && document.Package is { IsDamaged: true })
        {
            yield return ChecksumRenewed();
        }
    }

    /// <summary>An edited copy keeps its identity without a warning, unless its values are known to be another product's.</summary>
    public IEnumerable<Finding> OfCopy(Outgoing document)
    {
        if (document.ValuesSource is { } source)
        {
            yield return WriteRules.Warning(
                path,
                PackageRules.DataReplaced,
                $"the values of {source} {(isStrict ? "would get" : "now have")} the identity of {product}; {document.Remedy}"
            );
        }

        if (document.Package is { IsDamaged: true })
        {
            yield return ChecksumRenewed();
        }
    }

    public Finding ChecksumRenewed() =>
        WriteRules.Warning(
            path,
            PackageRules.ChecksumRenewed,
            $"the data of {product} did not match its manifest, and {(isStrict ? "would get" : "now has")} a true checksum, which hides that; "
                + "fetch the product again unless it was edited on purpose"
        );
}

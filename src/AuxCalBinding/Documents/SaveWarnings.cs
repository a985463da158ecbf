using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>Says when data changes under an old identity, or a copy of a package is incomplete.</summary>
/// <param name="path">The target.</param>
/// <param name="product">The product's name.</param>
/// <param name="isStrict">Whether a warning will stop the save, so that it tells what would happen.</param>
internal sealed class SaveWarnings(string path, string product, bool isStrict)
{
    private const int MostListed = 10;

    /// <param name="document">What is saved.</param>
    /// <param name="address">Where the package's data file is.</param>
    /// <param name="old">That file's present content.</param>
    /// <param name="manifest">The package's present manifest.</param>
    /// <param name="overwrites">Whether the caller has asked to replace another copy of the document's product.</param>
    public List<Finding> OfUpdate(Outgoing document, FileAddress address, ReadOnlyMemory<byte> old, ManifestFile? manifest, bool overwrites)
    {
        // Data that the manifest vouches for is the product's own, wherever it comes from.
        if (manifest?.Verify(document.Xml.Span) is [])
        {
            return [];
        }

        List<Finding> warnings = [];
        if (ReplacesOtherData(document, address, old.Span))
        {
            bool isSameProduct = manifest?.Identity is { } there && there.Name == document.Package?.Manifest?.Identity?.Name;
            List<Finding> ofNewCopy = OfCopy(document, manifest);
            if (isSameProduct && overwrites)
            {
                return ofNewCopy;
            }

            string text = $"{document.Replacing(old, isStrict)} in {product}; {document.Remedy}";
            Finding replaced = WriteRules.Warning(path, PackageRules.DataReplaced, text);
            warnings.Add(replaced with { IsAvoidedByOverwrite = isSameProduct && ofNewCopy.Count == 0 });
        }
        else if (manifest?.IsBelied(old.Span) == true)
        {
            return [ChecksumRenewed(manifest)];
        }

        if (!document.Origin.IsAt(address))
        {
            warnings.AddRange(OfDamagedSource(document, manifest));
        }

        return warnings;
    }

    /// <summary>An edited copy keeps its identity without a warning, unless its values are known to be another product's.</summary>
    /// <param name="document">What is saved.</param>
    /// <param name="manifest">The manifest that the copy has.</param>
    public List<Finding> OfCopy(Outgoing document, ManifestFile? manifest)
    {
        List<Finding> warnings = [];
        if (document.ValuesSource is { } source)
        {
            string text = $"the values of {source} {(isStrict ? "would get" : "now have")} the identity of {product}; {document.Remedy}";
            warnings.Add(WriteRules.Warning(path, PackageRules.DataReplaced, text));
        }

        warnings.AddRange(OfDamagedSource(document, manifest));
        return warnings;
    }

    /// <summary>Names what a copy of a package leaves out, if anything.</summary>
    public Finding[] OfOmittedFiles(SourcePackage source)
    {
        IReadOnlyList<string> omitted = source.UnreadEntries;
        if (omitted.Count == 0)
        {
            return [];
        }

        string listed = string.Join(", ", omitted.Take(MostListed).Select(name => $"'{Wording.OneLine(name)}'"));
        string rest = omitted.Count > MostListed ? $" and {omitted.Count - MostListed} more" : "";
        string text =
            $"the copy of {product} {(isStrict ? "would leave" : "leaves")} out {listed}{rest}; a copy holds only the readable files "
            + $"inside the package that are in {SafeLayout.SupportFolder} or that the manifest names";
        return [WriteRules.Warning(path, XmlRules.ContentDropped, text)];
    }

    /// <param name="oldManifest">The manifest that did not vouch for the data.</param>
    public Finding ChecksumRenewed(ManifestFile oldManifest)
    {
        string fault = oldManifest.StatesMd5 ? "did not match its manifest" : "had no MD5 checksum in its manifest";
        return WriteRules.Warning(
            path,
            PackageRules.ChecksumRenewed,
            $"the data of {product} {fault}, and {(isStrict ? "would get" : "now has")} a true checksum, which hides that; "
                + "fetch the product again unless it was edited on purpose"
        );
    }

    // A target that the document has used before is not other data: if it has changed, that is a conflict, with its own warning.
    private static bool ReplacesOtherData(Outgoing document, FileAddress address, ReadOnlySpan<byte> old) =>
        !old.SequenceEqual(document.Xml.Span)
        && (document.HasForeignValues || !(document.Origin.HasUsed(address) || document.Origin.Knows(old)));

    // A target whose manifest has no place for a checksum does not get one.
    private Finding[] OfDamagedSource(Outgoing document, ManifestFile? targetManifest) =>
        document.Package is { IsDamaged: true, Manifest: { } source } && targetManifest?.Checksum is not null
            ? [ChecksumRenewed(source)]
            : [];
}

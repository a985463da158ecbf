using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>Plans to make a document the data of a package that exists, and to keep the manifest true.</summary>
internal sealed class PackageUpdate(Outgoing document, Location target, ProductRoot product, SaveOptions options)
{
    private readonly ManifestFile? _manifest = product.HasManifest
        ? new ManifestFile(product.ReadManifest(document.ManifestLimits), document.ProductType)
        : null;

    private ProductIdentity? Ours => document.Package?.Manifest?.Identity;

    /// <param name="isOnlyAround">Whether the target merely holds the product, and so may be meant as the place for a new file.</param>
    public WritePlan Plan(bool isOnlyAround)
    {
        if (_manifest?.Identity is { } there && Ours is { } ours && there.Name != ours.Name)
        {
            return new Refuse(target, $"it holds {there.Name}, and this document is {ours.Name}; remove it or choose another path");
        }

        string? dataName = _manifest?.DataLink is { } link ? link.Name : PackageReader.OnlyDataFile(product, []);
        if (dataName is null)
        {
            return new Refuse(target, "it holds other things, and no data file of a package; choose another path");
        }

        if (product.LeadsOutside(dataName))
        {
            return new Refuse(
                target,
                $"the package's {dataName} is a link that leads out of it; put the file itself there, or choose another path"
            );
        }

        (Location? file, string member) = product.AddressOf(dataName);
        var address = new FileAddress(file!, member);
        if (isOnlyAround && !document.Origin.IsAt(address) && (Ours is null || _manifest?.Identity is null))
        {
            return new Refuse(target, $"it is a folder; to replace the data of the product in it, name '{product.PathOf("")}'");
        }

        ReadOnlyMemory<byte> old = product.Contains(dataName) ? product.Read(dataName, ReadLimits.None) : default;
        if (Misfit(RootTag.PastDoctype(old), dataName) is { } reason)
        {
            return new Refuse(target, reason);
        }

        var warnings = new SaveWarnings(target.Given, _manifest?.Identity?.Name ?? product.FolderName, options.Strict);
        return product.PlanToReplace(ChangedFiles(dataName, old.Span)) with
        {
            DataAddress = address,
            Warnings =
            [
                .. document.Origin.FindConflict(target.Given, address, () => old),
                .. warnings.OfUpdate(document, address, old, _manifest, options.Overwrite),
            ],
        };
    }

    private string? Misfit(RootTag old, string dataName)
    {
        if (document.IsOfItsKind(old))
        {
            // The XSDs in the package are those of its present version.
            return document.IsOfItsVersion(old) ? null : $"its data and schemas are of another version; {document.Remedy}";
        }

        // Data that is missing or damaged may be replaced, but only in a package of the document's type.
        bool isOfItsType =
            document.ProductType is { } type
            && (_manifest is not null || dataName.EndsWith(ProductNames.DataSuffix(type), StringComparison.Ordinal));
        return isOfItsType ? null : "it holds a product of another type; choose another path";
    }

    // Packing an archive again would change its bytes, so only the files that differ are replaced.
    private List<PackageFile> ChangedFiles(string dataName, ReadOnlySpan<byte> old)
    {
        List<PackageFile> changed = old.SequenceEqual(document.Xml.Span) ? [] : [new PackageFile(dataName, document.Xml)];
        byte[]? patched = _manifest?.WithData(document.Xml.Span);
        if (patched is not null && !_manifest!.Xml.Bytes.Span.SequenceEqual(patched))
        {
            changed.Add(new PackageFile(product.ManifestName, patched));
        }

        return changed;
    }
}

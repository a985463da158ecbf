using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>Plans to save a document as the data file of an existing package, and to update the manifest's size and checksum.</summary>
/// <param name="request">The document to save.</param>
/// <param name="target">The path that the caller asked to save to.</param>
/// <param name="product">The package that was found at or around that path.</param>
/// <param name="options">The options of the save.</param>
internal sealed class PackageUpdatePlanner(SaveRequest request, ResolvedPath target, ProductRoot product, SaveOptions options)
{
    private readonly AuxiliaryManifest? _targetManifest = product.HasManifest
        ? new AuxiliaryManifest(product.ReadManifest(request.ManifestLimits), request.ProductType)
        : null;

    private ProductIdentity? DocumentIdentity => request.Package?.Manifest?.Identity;

    private ProductIdentity? TargetIdentity => _targetManifest?.Identity;

    /// <param name="isTargetParentFolder">
    /// Whether the target is a folder that only contains the product. The caller may then have meant it as the place for a new file.
    /// </param>
    public WritePlan Plan(bool isTargetParentFolder)
    {
        if (TargetIdentity is { } existing && DocumentIdentity is { } own && existing.Name != own.Name)
        {
            return new RefusalPlan(target, $"it holds {existing.Name}, and this document is {own.Name}; remove it or choose another path");
        }

        string? dataName = _targetManifest?.DataLink is { } link ? link.Name : PackageReader.FindOnlyDataFile(product, []);
        if (dataName is null)
        {
            return new RefusalPlan(target, "it holds other things, and no data file of a package; choose another path");
        }

        if (product.LeadsOutside(dataName))
        {
            return new RefusalPlan(
                target,
                $"the package's {dataName} is a link that leads out of it; put the file itself there, or choose another path"
            );
        }

        (ResolvedPath? file, string member) = product.GetAddress(dataName);
        var address = new FileAddress(file!, member);
        if (isTargetParentFolder && !IsKnownToBeSameProduct(address))
        {
            return new RefusalPlan(
                target,
                $"it is a folder; to replace the data of the product in it, name '{product.GetDisplayPath("")}'"
            );
        }

        ReadOnlyMemory<byte> existingData = product.Contains(dataName) ? product.Read(dataName, ReadLimits.None) : default;
        if (FindIncompatibility(RootTag.ReadSkippingDoctype(existingData), dataName) is { } reason)
        {
            return new RefusalPlan(target, reason);
        }

        var warnings = new SaveWarningBuilder(target.DisplayPath, TargetIdentity?.Name ?? product.FolderName, options.Strict);
        return product.PlanReplacement(GetChangedFiles(dataName, existingData.Span)) with
        {
            DataAddress = address,
            Warnings =
            [
                .. request.History.FindConflict(target.DisplayPath, address, () => existingData),
                .. warnings.BuildForUpdate(request, address, existingData, _targetManifest, options.Overwrite),
            ],
        };
    }

    // If both identities are known, they are equal: different ones have been refused already.
    private bool IsKnownToBeSameProduct(FileAddress dataAddress) =>
        request.History.WasLoadedFrom(dataAddress) || (DocumentIdentity is not null && TargetIdentity is not null);

    /// <summary>Returns why the document cannot take the place of the package's data, or null if it can.</summary>
    private string? FindIncompatibility(RootTag existingRoot, string dataName)
    {
        if (request.HasSameRootElement(existingRoot))
        {
            // The package's XSDs are not replaced, so the version must stay the same.
            return request.HasSameSchemaVersion(existingRoot)
                ? null
                : $"its data and schemas are of another version; {request.NewProductAdvice}";
        }

        // Data that is missing or damaged may be replaced, but only in a package of the document's product type.
        bool hasSameProductType =
            request.ProductType is { } type
            && (_targetManifest is not null || dataName.EndsWith(ProductNames.GetDataFileSuffix(type), StringComparison.Ordinal));
        return hasSameProductType ? null : "it holds a product of another type; choose another path";
    }

    // Only files that differ are replaced, since packing an unchanged file again could change the bytes of an archive.
    private List<PackageFile> GetChangedFiles(string dataName, ReadOnlySpan<byte> existingData)
    {
        List<PackageFile> changed = [];
        if (!existingData.SequenceEqual(request.Xml.Span))
        {
            changed.Add(new PackageFile(dataName, request.Xml));
        }

        if (_targetManifest is not null)
        {
            byte[] updatedManifest = _targetManifest.UpdateSizeAndChecksum(request.Xml.Span);
            if (!_targetManifest.Xml.Bytes.Span.SequenceEqual(updatedManifest))
            {
                changed.Add(new PackageFile(product.ManifestName, updatedManifest));
            }
        }

        return changed;
    }
}

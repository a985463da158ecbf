using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>
/// Decides what saving a document to a path means: writing a standalone XML file, updating the package that is there, or creating a
/// copy of the document's own package. docs/files.md has the table of cases.
/// </summary>
internal sealed class SavePlanner(SaveRequest request, SaveOptions options)
{
    public WritePlan Plan(ResolvedPath target)
    {
        try
        {
            return ChoosePlan(target);
        }
        catch (DocumentFormatException unreadable)
        {
            bool isFolderWithoutProduct = unreadable.Cause.Rule == ArchiveRules.NoProduct && target.Kind == FileKind.Folder;
            string reason = isFolderWithoutProduct
                ? "it is a folder, and holds no product; name a file in it"
                : $"what is there cannot be updated: {unreadable.Cause}";
            return new RefusalPlan(target, reason);
        }
    }

    /// <summary>Plans the write of JSON, CSV or a picture, which must never replace a package or any file of one.</summary>
    public static WritePlan PlanExport(ResolvedPath target, ReadOnlyMemory<byte> content, FileHistory? history = null)
    {
        if (target.Kind is not (FileKind.File or FileKind.Missing))
        {
            return StandaloneFilePlanner.Plan(target, content, history);
        }

        var refusal = new RefusalPlan(
            target,
            "it is an archive, a package or part of one, which cannot hold this format; choose another path"
        );
        if (MayHoldPackage(target) || HasManifestName(target) || PackageCopyPlanner.HasPackageFolderName(target))
        {
            return refusal;
        }

        return OwningPackage.Find(target, SafeLayout.Naming) switch
        {
            { Role: PackageRole.Data or PackageRole.Support } => refusal,
            { Role: PackageRole.AccessDenied } package => RefuseForUnreadableManifest(target, package),
            { Role: PackageRole.Unknown } package when target.Kind == FileKind.File => RefuseForUnreadableManifest(target, package),
            _ => StandaloneFilePlanner.Plan(target, content, history),
        };
    }

    private static RefusalPlan RefuseSupportFile(ResolvedPath target) =>
        new(target, "it is part of a package, but not its data file; choose another path");

    private static RefusalPlan RefuseForUnreadableManifest(ResolvedPath target, OwningPackage package)
    {
        string cause =
            package.Role == PackageRole.AccessDenied ? "permission is denied to read it or a folder that it names" : "it is malformed";
        return new RefusalPlan(target, $"'{package.Manifest.DisplayPath}' may name this file, but {cause}; choose another path");
    }

    /// <summary>Whether the target is a folder with content, an archive or a manifest. A load would look for a package there.</summary>
    private static bool MayHoldPackage(ResolvedPath target)
    {
        if (target.Kind == FileKind.Folder)
        {
            return !target.IsEmptyFolder;
        }

        byte[] start = target.ReadFirstBytes();
        return ArchiveFormatDetector.IsSupportedArchive(start) || ManifestXml.IsManifest(start);
    }

    private static bool HasPackageName(ResolvedPath target) =>
        PackageCopyPlanner.HasPackageFolderName(target) || ArchiveFormatDetector.HasArchiveExtension(target.Name);

    private static bool HasManifestName(ResolvedPath target) => target.Name.Equals(SafeLayout.Manifest, StringComparison.OrdinalIgnoreCase);

    private WritePlan ChoosePlan(ResolvedPath target)
    {
        if (MayHoldPackage(target))
        {
            var locator = new ProductLocator<WritePlan>(
                request.Limits,
                product => PlanForProduct(target, product),
                file => PlanForArchiveMember(target, file)
            );
            return locator.Open(target);
        }

        if (target.Kind is FileKind.File or FileKind.Missing && OwningPackage.Find(target, SafeLayout.Naming) is { } package)
        {
            return PlanInPackageFolder(target, package);
        }

        return PlanNewPackageOrStandaloneFile(target);
    }

    private WritePlan PlanNewPackageOrStandaloneFile(ResolvedPath target)
    {
        if (HasPackageName(target))
        {
            return PackageCopyPlanner.Plan(request, target, options.Strict);
        }

        return HasManifestName(target)
            ? new RefusalPlan(target, "only a manifest can have that name")
            : StandaloneFilePlanner.Plan(target, request.Xml, request.History);
    }

    private WritePlan PlanInPackageFolder(ResolvedPath target, OwningPackage package) =>
        package.Role switch
        {
            PackageRole.Data => PlanForReferencedFile(target, new ProductRoot(new FolderTree(package.Folder)), package.NameInManifest!),
            PackageRole.Support => RefuseSupportFile(target),
            PackageRole.AccessDenied => RefuseForUnreadableManifest(target, package),

            // The manifest is malformed. A new file cannot destroy anything, but an existing one may belong to the package.
            _ when target.Kind == FileKind.Missing => PlanNewPackageOrStandaloneFile(target),
            _ => package.CheckPlan(PlanNewPackageOrStandaloneFile(target), request.Xml),
        };

    private WritePlan PlanForProduct(ResolvedPath target, ProductRoot product)
    {
        bool isTargetParentFolder = target.Kind == FileKind.Folder && !ProductFolderSearch.IsProduct(target);
        return new PackageUpdatePlanner(request, target, product, options).Plan(isTargetParentFolder);
    }

    /// <summary>Plans a save to a file that the product's manifest refers to. Only the data file may be replaced.</summary>
    private WritePlan PlanForReferencedFile(ResolvedPath target, ProductRoot product, string name)
    {
        var manifest = new AuxiliaryManifest(product.ReadManifest(request.ManifestLimits), request.ProductType);
        return manifest.DataLink?.Name == name
            ? new PackageUpdatePlanner(request, target, product, options).Plan(isTargetParentFolder: false)
            : RefuseSupportFile(target);
    }

    /// <summary>Plans a save to a single file in an archive, which may be part of a product there or a standalone XML file.</summary>
    private WritePlan PlanForArchiveMember(ResolvedPath target, StandaloneFile file)
    {
        List<Finding> warnings = [];
        bool isUnchanged = file.Content.Span.SequenceEqual(request.Xml.Span);
        foreach (ProductRoot product in file.FindEnclosingProducts())
        {
            string name = file.Name[product.Prefix.Length..];
            List<ManifestReference>? references = ManifestReferenceReader.Read(product.Read(product.ManifestName, request.ManifestLimits));
            if (references is null && !isUnchanged)
            {
                warnings.Add(OwningPackage.CreateStaleManifestWarning(target.DisplayPath, product.ManifestPath, PackageRole.Unknown));
            }
            else if (references?.Exists(reference => reference.Name == name) == true)
            {
                return PlanForReferencedFile(target, product, name);
            }
        }

        if (file.Archive is null || !request.HasSameRootElement(RootTag.ReadSkippingDoctype(file.Content)))
        {
            return new RefusalPlan(target, $"'{file.Path}' is not a file of type {request.TypeDisplayName}");
        }

        var address = new FileAddress(file.File!, file.MemberPath);
        return file.Archive.PlanReplacement(isUnchanged ? [] : [new PackageFile(file.Name, request.Xml)]) with
        {
            DataAddress = address,
            Warnings = [.. request.History.FindConflict(target.DisplayPath, address, () => file.Content), .. warnings],
        };
    }
}

using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>
/// Decides what saving a document's XML to a path means: a plain file, the data of a package there, or a copy of its own package.
/// </summary>
internal sealed class SavePlanner(Outgoing document, SaveOptions options)
{
    private ReadOnlyMemory<byte> Xml => document.Xml;

    public WritePlan Plan(Location target)
    {
        try
        {
            return Choose(target);
        }
        catch (DocumentFormatException unreadable)
        {
            return new Refuse(
                target,
                unreadable.Cause.Rule == ArchiveRules.NoProduct && target.Kind == FileKind.Folder
                    ? "it is a folder, and holds no product; name a file in it"
                    : $"what is there cannot be updated: {unreadable.Cause}"
            );
        }
    }

    /// <summary>For other formats than XML, which have no place in a package.</summary>
    public static WritePlan PlanOutsidePackages(Location target, ReadOnlyMemory<byte> content, Origin? origin = null)
    {
        if (target.Kind is not (FileKind.File or FileKind.Missing))
        {
            return PlainFiles.Plan(target, content, origin);
        }

        var refusal = new Refuse(target, "it is an archive, a package or part of one, and this would not be; choose another path");
        if (IsOpenedAsPackage(target) || NamesManifest(target) || PackageCopy.IsNamedAsFolder(target))
        {
            return refusal;
        }

        return OwningPackage.Find(target, SafeLayout.Naming) switch
        {
            { Role: PackageRole.Data or PackageRole.Support } => refusal,
            { Role: PackageRole.Denied } package => CannotTell(target, package),
            { Role: PackageRole.Unknown } package when target.Kind == FileKind.File => CannotTell(target, package),
            _ => PlainFiles.Plan(target, content, origin),
        };
    }

    private static Refuse NotTheDataFile(Location target) =>
        new(target, "it is part of a package, but not its data file; choose another path");

    private static Refuse CannotTell(Location target, OwningPackage package)
    {
        string cause = package.Role == PackageRole.Denied ? "permission is denied to read it or a folder that it names" : "it is malformed";
        return new Refuse(target, $"'{package.Manifest.Given}' may name this file, but {cause}; choose another path");
    }

    private static bool IsOpenedAsPackage(Location target) =>
        target.Kind == FileKind.Folder
            ? !target.IsEmpty
            : target.Peek() is var start && (FileSigns.IsArchive(start) || ManifestXml.IsManifest(start));

    private static bool NamesPackage(Location target) => PackageCopy.IsNamedAsFolder(target) || FileSigns.HasArchiveExtension(target.Name);

    private static bool NamesManifest(Location target) => target.Name.Equals(SafeLayout.Manifest, StringComparison.OrdinalIgnoreCase);

    private WritePlan Choose(Location target)
    {
        if (IsOpenedAsPackage(target))
        {
            var locator = new ProductLocator<WritePlan>(document.Limits, found => PlanFound(target, found), file => PlanEntry(target, file));
            return locator.Open(target);
        }

        if (target.Kind is FileKind.File or FileKind.Missing && OwningPackage.Find(target, SafeLayout.Naming) is { } package)
        {
            return PlanInside(target, package);
        }

        return PlanNewPackageOrFile(target);
    }

    private WritePlan PlanNewPackageOrFile(Location target)
    {
        if (NamesPackage(target))
        {
            return PackageCopy.Plan(document, target, options.Strict);
        }

        return NamesManifest(target)
            ? new Refuse(target, "only a manifest can have that name")
            : PlainFiles.Plan(target, Xml, document.Origin);
    }

    private WritePlan PlanInside(Location target, OwningPackage package) =>
        package.Role switch
        {
            PackageRole.Data => PlanMember(target, new ProductRoot(new FolderTree(package.Folder)), package.Name!),
            PackageRole.Support => NotTheDataFile(target),
            PackageRole.Denied => CannotTell(target, package),
            _ when target.Kind == FileKind.Missing => PlanNewPackageOrFile(target),
            _ => package.Guard(PlanNewPackageOrFile(target), Xml),
        };

    private WritePlan PlanFound(Location target, ProductRoot product)
    {
        bool isOnlyAround = target.Kind == FileKind.Folder && !FolderSearch.IsProduct(target);
        return new PackageUpdate(document, target, product, options).Plan(isOnlyAround);
    }

    private WritePlan PlanMember(Location target, ProductRoot product, string name) =>
        new ManifestFile(product.ReadManifest(document.ManifestLimits), document.ProductType).DataLink?.Name == name
            ? new PackageUpdate(document, target, product, options).Plan(isOnlyAround: false)
            : NotTheDataFile(target);

    private WritePlan PlanEntry(Location target, LooseFile file)
    {
        List<Finding> warnings = [];
        bool isSame = file.Content.Span.SequenceEqual(Xml.Span);
        foreach (ProductRoot product in file.ProductsAround())
        {
            string name = file.Name[product.Prefix.Length..];
            List<ManifestReference>? references = ManifestReferences.Read(product.Read(product.ManifestName, document.ManifestLimits));
            if (references is null && !isSame)
            {
                warnings.Add(OwningPackage.StaleManifest(target.Given, product.ManifestPath, PackageRole.Unknown));
            }
            else if (references?.Exists(reference => reference.Name == name) == true)
            {
                return PlanMember(target, product, name);
            }
        }

        if (file.Archive is null || !document.IsOfItsKind(RootTag.PastDoctype(file.Content)))
        {
            return new Refuse(target, $"'{file.Path}' is no {document.Kind} file");
        }

        var address = new FileAddress(file.File!, file.Member);
        return file.Archive.PlanToReplace(isSame ? [] : [new PackageFile(file.Name, Xml)]) with
        {
            DataAddress = address,
            Warnings = [.. document.Origin.FindConflict(target.Given, address, () => file.Content), .. warnings],
        };
    }
}

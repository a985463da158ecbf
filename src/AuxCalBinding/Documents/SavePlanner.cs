namespace AuxCalBinding;

/// <summary>
/// Decides what saving a document's XML to a path means: a plain file, the data of a package there, or a copy of its own package.
/// </summary>
internal sealed class SavePlanner(Outgoing document, bool isStrict)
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
    public static WritePlan PlanOutsidePackages(Location target, ReadOnlyMemory<byte> content, Origin? origin = null) =>
        target.Kind is FileKind.File or FileKind.Missing
        && (IsOpenedAsPackage(target) || NamesManifest(target) || PackageCopy.IsNamedAsFolder(target) || Enclosure.Of(target) is not null)
            ? new Refuse(target, "it is an archive, a package or part of one, and this would not be; choose another path")
            : PlainFiles.Plan(target, content, origin);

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

        if (target.Kind is FileKind.File or FileKind.Missing && Enclosure.Of(target) is { } enclosure)
        {
            return PlanMember(target, enclosure);
        }

        if (NamesPackage(target))
        {
            return PackageCopy.Plan(document, target, isStrict);
        }

        return NamesManifest(target)
            ? new Refuse(target, "only a manifest can have that name")
            : PlainFiles.Plan(target, Xml, document.Origin);
    }

    private WritePlan PlanFound(Location target, ProductRoot product)
    {
        bool isOnlyAround = target.Kind == FileKind.Folder && !FolderSearch.IsProduct(target);
        return new PackageUpdate(document, target, product, isStrict).Plan(isOnlyAround);
    }

    private WritePlan PlanMember(Location target, Enclosure enclosure) =>
        new ManifestFile(enclosure.Product.ReadManifest(ReadLimits.Default), document.ProductType).DataLink?.Name == enclosure.Name
            ? new PackageUpdate(document, target, enclosure.Product, isStrict).Plan(isOnlyAround: false)
            : new Refuse(target, "it is part of a package, but not its data file; choose another path");

    private WritePlan PlanEntry(Location target, LooseFile file)
    {
        if (file.Archive is { } archive && Enclosure.Of(archive, file.Name) is { } enclosure)
        {
            return PlanMember(target, enclosure);
        }

        if (file.Archive is null || !document.IsOfItsKind(RootTag.PastDoctype(file.Content)))
        {
            return new Refuse(target, $"'{file.Path}' is no {document.Kind} file");
        }

        bool isInPlace = document.Origin.IsAt(file.File!, file.Member);
        bool isSame = file.Content.Span.SequenceEqual(Xml.Span);
        return file.Archive.PlanToReplace(isSame ? [] : [new PackageFile(file.Name, Xml)]) with
        {
            IsInPlace = isInPlace,
            Warnings =
                isInPlace && !isSame && !file.Content.Span.SequenceEqual(document.Origin.Expected) ? [Origin.Changed(target.Given)] : [],
        };
    }
}

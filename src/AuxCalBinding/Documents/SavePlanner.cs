namespace AuxCalBinding;

/// <summary>Decides what saving a document's XML to a path means: a plain file, the data of a package there, or a copy of its own package.</summary>
internal sealed class SavePlanner(Outgoing document, bool isStrict)
{
    private ReadOnlyMemory<byte> Xml => document.Xml;

    private ProductIdentity? Ours => document.Package?.Manifest?.Identity;

    public WritePlan Plan(Location target)
    {
        try
        {
            return IsOpenedAsPackage(target)
                    ? new ProductLocator<WritePlan>(
                        document.Limits,
                        product => PlanFound(target, product),
                        file => PlanEntry(target, file)
                    ).Open(target)
                : target.Kind is FileKind.File or FileKind.Missing && Enclosure.Of(target) is { } enclosure ? PlanMember(target, enclosure)
                : NamesPackage(target) ? PlanCopy(target)
                : NamesManifest(target) ? new Refuse(target, "only a manifest can have that name")
                : PlainFiles.Plan(target, Xml, document.Origin);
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
        && (IsOpenedAsPackage(target) || NamesManifest(target) || IsNamedAsFolder(target) || Enclosure.Of(target) is not null)
            ? new Refuse(target, "it is an archive, a package or part of one, and this would not be; choose another path")
            : PlainFiles.Plan(target, content, origin);

    private static bool IsOpenedAsPackage(Location target) =>
        target.Kind == FileKind.Folder
            ? !target.IsEmpty
            : target.Peek() is var start && (FileSigns.IsArchive(start) || ManifestXml.IsManifest(start));

    private static bool IsNamedAsFolder(Location target) => target.Name.EndsWith(ProductNames.Extension, StringComparison.Ordinal);

    private static bool NamesPackage(Location target) => IsNamedAsFolder(target) || FileSigns.HasArchiveExtension(target.Name);

    private static bool NamesManifest(Location target) => target.Name.Equals(SafeLayout.Manifest, StringComparison.OrdinalIgnoreCase);

    // A folder that merely holds a product may have been meant as the place for a new file.
    private WritePlan PlanFound(Location target, ProductRoot product) =>
        PlanUpdate(target, product, isOnlyAround: target.Kind == FileKind.Folder && !FolderSearch.IsProduct(target));

    private WritePlan PlanMember(Location target, Enclosure enclosure) =>
        new ManifestFile(enclosure.Product.ReadManifest(ReadLimits.Default), document.ProductType).DataLink?.Name == enclosure.Name
            ? PlanUpdate(target, enclosure.Product)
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

    private WritePlan PlanUpdate(Location target, ProductRoot product, bool isOnlyAround = false)
    {
        ManifestFile? manifest = product.HasManifest
            ? new ManifestFile(product.ReadManifest(ReadLimits.Default), document.ProductType)
            : null;
        if (manifest?.Identity is { } there && Ours is { } ours && there.Name != ours.Name)
        {
            return new Refuse(target, $"it holds {there.Name}, and this document is {ours.Name}; remove it or choose another path");
        }

        string? dataName = manifest?.DataLink is { } link ? link.Name : PackageReader.OnlyDataFile(product, []);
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
        bool isInPlace = document.Origin.IsAt(file!, member);
        if (isOnlyAround && !isInPlace && (Ours is null || manifest?.Identity is null))
        {
            return new Refuse(target, $"it is a folder; to replace the data of the product in it, name '{product.PathOf("")}'");
        }

        ReadOnlyMemory<byte> old = product.Contains(dataName) ? product.Read(dataName, ReadLimits.None) : default;
        RootTag root = RootTag.PastDoctype(old);
        if (!document.IsOfItsKind(root) && !IsKnownToBeOfItsType(manifest, dataName))
        {
            return new Refuse(target, "it holds a product of another type; choose another path");
        }

        // The XSDs in the package are those of its present version.
        if (document.IsOfItsKind(root) && !document.IsOfItsVersion(root))
        {
            return new Refuse(target, $"its data and schemas are of another version; {document.Remedy}");
        }

        // Packing an archive again would change its bytes, so only the files that differ are replaced.
        List<PackageFile> changed = old.Span.SequenceEqual(Xml.Span) ? [] : [new PackageFile(dataName, Xml)];
        if (manifest?.WithData(Xml.Span) is { } patched && !product.Read(product.ManifestName, ReadLimits.None).Span.SequenceEqual(patched))
        {
            changed.Add(new PackageFile(product.ManifestName, patched));
        }

        var warnings = new SaveWarnings(target.Given, manifest?.Identity?.Name ?? product.FolderName, isStrict);
        WritePlan plan = product.PlanToReplace(changed) with
        {
            IsInPlace = isInPlace,
            Warnings = [.. warnings.OfUpdate(document, old, manifest, isInPlace)],
        };
        return plan;
    }

    // Data that is missing or damaged may be replaced, but only in a package of the document's type.
    private bool IsKnownToBeOfItsType(ManifestFile? manifest, string dataName) =>
        document.ProductType is { } type
        && (manifest is not null || dataName.EndsWith(ProductNames.DataSuffix(type), StringComparison.Ordinal));

    private WritePlan PlanCopy(Location target)
    {
        if (document.Package is not { Manifest: { Identity: { } identity } manifest } source)
        {
            return new Refuse(target, $"a package needs a manifest, and this document has none; {document.Remedy}, or save it as .xml");
        }

        if (ProductNames.Parse(target.Name, identity.Mission) is { } named && named != identity.Name)
        {
            return new Refuse(target, $"the name contradicts the manifest of {identity.Name}; {document.Remedy}");
        }

        PackageFile[] files = [new(SafeLayout.Manifest, manifest.WithData(Xml.Span)), new(source.DataName, Xml), .. source.OtherFiles];
        WritePlan plan = (target.Kind, IsNamedAsFolder(target)) switch
        {
            _ when PlainFiles.LackOfFolder(target) is { } homeless => homeless,
            (FileKind.Folder, true) => new FolderTree(target).PlanToReplace(files),
            (FileKind.Folder, false) => new Refuse(target, "it is a folder"),
            (FileKind.File or FileKind.Stream, true) => new Refuse(target, "it is a file, and a package of that name is a folder"),
            (FileKind.File, false) when target.Status.Length > 0 => new Refuse(
                target,
                "it is no archive that can be updated, and this would destroy it; move it away or choose another path"
            ),
            _ => new CreatePackage(target, ProductNames.FolderOf(identity, source.DataName), files, identity.Generation),
        };
        return plan is Refuse || manifest.Verify(Xml.Span).Count == 0
            ? plan
            : plan with
            {
                Warnings = [.. new SaveWarnings(target.Given, identity.Name, isStrict).OfCopy(document)],
            };
    }
}

namespace AuxCalBinding;

/// <summary>Puts a data file where a path says, and keeps the manifest of a package there true.</summary>
internal static class SaveTarget
{
    private const int EnoughForRootTag = 4096;

    private static readonly ReadLimits Unlimited = new() { MaxBytes = long.MaxValue };

    public static void Write(string path, ReadOnlyMemory<byte> xml, SourcePackage? source)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        try
        {
            if (IsExistingPackage(path))
            {
                new ProductLocator<bool>(
                    ReadLimits.Default,
                    product => Update(product, xml, source),
                    (_, _) => throw Refusal(path, "it holds no SAFE product")
                ).Open(path);
            }
            else if (
                ArchiveTree.HasArchiveExtension(path) || path.TrimEnd('/', '\\').EndsWith(ProductNames.Extension, StringComparison.Ordinal)
            )
            {
                WriteCopy(Path.TrimEndingDirectorySeparator(path), xml, source);
            }
            else if (PackageAround(path) is { } product)
            {
                Update(product, xml, source);
            }
            else
            {
                AtomicFile.Write(path, xml.Span);
            }
        }
        catch (DocumentFormatException unreadable)
        {
            throw new IOException($"Cannot write '{path}', because the package there cannot be updated: {unreadable.Cause}", unreadable);
        }
    }

    /// <summary>For writers of other formats, which would destroy a package.</summary>
    public static void EnsureNoPackage(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (IsExistingPackage(path) || PackageAround(path) is not null)
        {
            throw Refusal(path, "it is a package or part of one, which holds only XML; choose another path");
        }
    }

    private static IOException Refusal(string path, string cause) => new($"Cannot write '{path}': {cause}.");

    private static bool IsExistingPackage(string path)
    {
        if (Directory.Exists(path))
        {
            return Directory.EnumerateFileSystemEntries(path).Any() && FolderSearch.IsProduct(path);
        }

        if (ArchiveContents.SplitAtFile(path) is not var (file, _) || AtomicFile.MayBeDevice(file))
        {
            return false;
        }

        using FileStream stream = BoundedInput.OpenFile(file);
        byte[] start = ArchiveTree.Peek(stream, EnoughForRootTag);
        return ArchiveTree.IsArchive(start) || ManifestXml.IsManifest(start);
    }

    private static ProductRoot? PackageAround(string path)
    {
        string file = FolderTree.RealPath(path);
        if (Path.GetDirectoryName(Path.GetDirectoryName(file)) is not { } folder || !File.Exists(Path.Join(folder, SafeLayout.Manifest)))
        {
            return null;
        }

        try
        {
            var product = new ProductRoot(new FolderTree(folder));
            return new ManifestFile(product.ReadManifest(ReadLimits.Default), AuxCalSchema.ProductType).DataLink?.Name is { } name && product.PathOf(name) == file
                ? product
                : null;
        }
        catch (DocumentFormatException)
        {
            // A manifest that nobody can read makes no claim about this file.
            return null;
        }
    }

    private static bool Update(ProductRoot product, ReadOnlyMemory<byte> xml, SourcePackage? source)
    {
        ManifestFile? manifest = product.HasManifest ? new ManifestFile(product.ReadManifest(ReadLimits.Default), AuxCalSchema.ProductType) : null;
        if (manifest?.Identity is { } there && source?.Manifest?.Identity is { } ours && there.Name != ours.Name)
        {
            throw Refusal(
                product.PathOf(""),
                $"it holds {there.Name}, and this document is {ours.Name}; remove it or choose another path"
            );
        }

        string? dataName = manifest?.DataLink is { } link ? link.Name : PackageReader.OnlyDataFile(product, []);
        if (dataName is null || product.LeadsOutside(dataName))
        {
            throw Refusal(product.PathOf(""), "it names no data file inside the package");
        }

        // The XSDs in the package are those of its present version.
        ReadOnlyMemory<byte>? oldData = product.Contains(dataName) ? product.Read(dataName, Unlimited) : (ReadOnlyMemory<byte>?)null;
        if (
            oldData is { } present
            && RootTag.Of(SourceText.Decode(present)) is { IsCalibration: true } old
            && old.SuggestsVersion29 != RootTag.Of(SourceText.Decode(xml)).SuggestsVersion29
        )
        {
            throw Refusal(
                product.PathOf(""),
                "its data and schemas are of another version; use AuxCalPackage.Write (auxcal pack) to make a new product"
            );
        }

        // Packing an archive again would change its bytes, so only the files that differ are replaced.
        List<PackageFile> changed = [];
        if (oldData?.Span.SequenceEqual(xml.Span) != true)
        {
            changed.Add(new PackageFile(product.Prefix + dataName, xml));
        }

        if (manifest?.WithData(xml.Span) is { } patched && !product.Read(product.ManifestName, Unlimited).Span.SequenceEqual(patched))
        {
            changed.Add(new PackageFile(product.Prefix + product.ManifestName, patched));
        }

        if (changed.Count > 0)
        {
            product.Tree.Replace(changed);
        }

        return changed.Count > 0;
    }

    private static void WriteCopy(string path, ReadOnlyMemory<byte> xml, SourcePackage? source)
    {
        if (source?.Manifest is not { Identity: { } identity } manifest)
        {
            throw Refusal(
                path,
                "a package needs a manifest, and this document has none; use AuxCalPackage.Write (auxcal pack), or save it as .xml"
            );
        }

        if (ProductNames.Parse(Path.GetFileName(path)) is { } named && named != identity.Name)
        {
            throw Refusal(
                path,
                $"the name contradicts the manifest of {identity.Name}; use AuxCalPackage.Write (auxcal pack) to make a new product"
            );
        }

        PackageFile[] files = [new(SafeLayout.Manifest, manifest.WithData(xml.Span)), new(source.DataName, xml), .. source.OtherFiles];
        PackageWriter.Write(path, identity, files, overwrite: true);
    }
}

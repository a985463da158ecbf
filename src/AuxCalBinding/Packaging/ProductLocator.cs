using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>Tells by content what a path or some bytes hold, and keeps it open while the caller reads it or plans to write it.</summary>
/// <param name="limits">Bounds on what is read.</param>
/// <param name="onProduct">Handles a SAFE product.</param>
/// <param name="onFile">Handles any other file.</param>
internal sealed class ProductLocator<T>(ReadLimits limits, Func<ProductRoot, T> onProduct, Func<LooseFile, T> onFile)
{
    private const int MostListed = 20;

    /// <summary>Whether the handler of a file is done with its content when it returns.</summary>
    public bool LendsContent { get; init; }

    public T Open(string path) => Open(Location.Look(path));

    public T Open(Location location)
    {
        if (location.Kind == FileKind.Folder)
        {
            return OpenFolder(location);
        }

        Location file = location.Container;
        using Stream stream = file.OpenRead();
        if (stream.CanSeek && FileSigns.IsArchive(FileSigns.Peek(stream)))
        {
            using ArchiveTree archive = ArchiveTree.Open(stream, new ArchivePlace(file.Given, file), limits);
            return OpenArchive(archive, location.Inside);
        }

        if (location.Inside.Length > 0)
        {
            throw NoArchive(file.Given, location.Inside);
        }

        using RentedBuffers? pool = LendsContent ? new RentedBuffers() : null;
        ReadOnlyMemory<byte> bytes = BoundedInput.Read(stream, file.Given, limits, pool: pool);
        return file.Kind == FileKind.File && ManifestXml.IsManifest(bytes)
            ? onProduct(new ProductRoot(new FolderTree(file.Parent!), "", Path.GetFileName(file.RealPath)))
            : Open(new LooseFile(file.Given, bytes, file));
    }

    public T Open(LooseFile file, string inside = "")
    {
        BoundedInput.EnsureWithinLimit(file.Content.Length, file.Path, limits);
        if (!FileSigns.IsArchive(file.Content.Span))
        {
            return inside.Length == 0 ? onFile(file) : throw NoArchive(file.Path, inside);
        }

        using ArchiveTree archive = ArchiveTree.Open(file.Content, file.AsArchive, limits);
        return OpenArchive(archive, inside);
    }

    private static FileNotFoundException NoArchive(string? file, string inside) =>
        new($"Cannot open '{file}/{inside}': '{file}' is no folder or archive.", $"{file}/{inside}");

    private static DocumentFormatException NotExactlyOne(string? path, string kind, string[] names)
    {
        string rest = names.Length > MostListed ? $" and {names.Length - MostListed} more" : "";
        string listed = string.Join(", ", names.Take(MostListed).Select(name => Wording.OneLine(name.TrimEnd('/'))));
        return new DocumentFormatException(
            names.Length == 0
                ? Finding.InFile(path, ArchiveRules.NoProduct, $"the {kind} holds no SAFE product: it has no {SafeLayout.Manifest}")
                : Finding.InFile(
                    path,
                    PackageRules.SeveralProducts,
                    $"the {kind} holds {names.Length} products; add a slash and one of these to the path: {listed}{rest}"
                )
        );
    }

    private static DocumentFormatException ImageWithoutManifest(string? path) =>
        new(Finding.InFile(path, ArchiveRules.NoProduct, ImageLayout.MissingManifest));

    // Unpacking a zip often puts the product's folder inside another of the same name.
    private T OpenFolder(Location folder)
    {
        Location[] products = FolderSearch.IsProduct(folder) ? [folder] : [.. FolderSearch.FoldersIn(folder).Where(FolderSearch.IsProduct)];
        if (products.Length == 0 && ImageLayout.IsImage(new ProductRoot(new FolderTree(folder))))
        {
            throw ImageWithoutManifest(Path.TrimEndingDirectorySeparator(folder.Given));
        }

        return products is [Location only]
            ? onProduct(new ProductRoot(new FolderTree(only)) { Neighbours = ReferenceEquals(only, folder) ? [] : folder.List() })
            : throw NotExactlyOne(
                Path.TrimEndingDirectorySeparator(folder.Given),
                "folder",
                products.Length == 0
                    ? []
                    :
                    [
                        .. products
                            .Select(product => product.Name)
                            .Concat(folder.List().Where(ProductNames.IsArchiveOfProduct))
                            .Order(StringComparer.Ordinal),
                    ]
            );
    }

    private T OpenArchive(ArchiveTree archive, string inside)
    {
        if (archive.FileAlong(inside) is { } file)
        {
            return Path.GetFileName(file) == SafeLayout.Manifest && file == inside
                ? onProduct(new ProductRoot(archive, file[..^SafeLayout.Manifest.Length]))
                : Open(LooseFile.In(archive, file), inside[file.Length..].TrimStart('/'));
        }

        string folder = inside.Length == 0 ? "" : inside + "/";
        var contents = new ArchiveContents(archive.FilesBelow(folder));
        string? path = archive.Place.Path is null ? null : archive.PathOf(inside);
        return (contents.Products, contents.LooseFiles) switch
        {
            ([string only], _) when ArchiveContents.IsFolder(only) => onProduct(
                new ProductRoot(archive, only) { ArchiveName = folder.Length == 0 ? Path.GetFileName(archive.Place.Path) : null }
            ),
            ([string only], _) => Open(LooseFile.In(archive, only)),
            ([], string[] files) when ImageLayout.IsImage(files) => throw ImageWithoutManifest(path),
            ([], [string lone]) when ProductNames.IsXml(lone) => Open(LooseFile.In(archive, lone)),
            ([], []) when folder.Length > 0 => throw new FileNotFoundException(
                $"Cannot open '{archive.PathOf(inside)}': the archive has no such file or folder."
            ),
            _ => throw NotExactlyOne(path, "archive", Array.ConvertAll(contents.Products, product => product[folder.Length..])),
        };
    }
}

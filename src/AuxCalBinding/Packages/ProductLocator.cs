namespace AuxCalBinding;

/// <summary>Tells by content what a path or some bytes hold, and keeps it open while the caller reads it.</summary>
/// <param name="limits">Bounds on what is read.</param>
/// <param name="onProduct">Handles a SAFE product.</param>
/// <param name="onFile">Handles any other file, given its path and content.</param>
internal sealed class ProductLocator<T>(ReadLimits limits, Func<ProductRoot, T> onProduct, Func<string?, ReadOnlyMemory<byte>, T> onFile)
{
    private const int MostListed = 20;

    /// <summary>Whether the handler of a file is done with its content when it returns.</summary>
    public bool LendsContent { get; init; }

    public T Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path))
        {
            return OpenFolder(Path.TrimEndingDirectorySeparator(path));
        }

        (string file, string inside) =
            ArchiveContents.SplitAtFile(path)
            ?? throw new FileNotFoundException($"Cannot open '{path}': there is no such file or folder.", path);
        using FileStream stream = BoundedInput.OpenFile(file);
        if (stream.CanSeek && ArchiveTree.IsArchive(ArchiveTree.Peek(stream)))
        {
            using ArchiveTree archive = ArchiveTree.Open(stream, file, limits);
            return OpenArchive(archive, inside, depth: 1);
        }

        if (inside.Length > 0)
        {
            throw new FileNotFoundException($"Cannot open '{path}': '{file}' is no folder or archive.", path);
        }

        using MappedFile? mapped = LendsContent ? MappedFile.IfWanted(stream, limits) : null;
        using RentedBuffers? pool = LendsContent ? new RentedBuffers() : null;
        ReadOnlyMemory<byte> bytes = mapped?.Memory ?? BoundedInput.Read(stream, path, limits, pool: pool);
        return stream.CanSeek && ManifestXml.IsManifest(bytes)
            ? onProduct(new ProductRoot(new FolderTree(Path.GetDirectoryName(path) ?? ""), "", Path.GetFileName(path)))
            : Open(bytes, path);
    }

    public T Open(ReadOnlyMemory<byte> bytes, string? path, string inside = "", int depth = 0)
    {
        BoundedInput.EnsureWithinLimit(bytes.Length, path, limits);
        if (!ArchiveTree.IsArchive(bytes.Span))
        {
            return inside.Length == 0
                ? onFile(path, bytes)
                : throw new FileNotFoundException($"Cannot open '{path}/{inside}': '{path}' is no folder or archive.");
        }

        using ArchiveTree archive = ArchiveContents.OpenNested(bytes, path, limits, depth);
        return OpenArchive(archive, inside, depth + 1);
    }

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

    // Unpacking a zip often puts the product's folder inside another of the same name.
    private T OpenFolder(string path)
    {
        string[] products = FolderSearch.IsProduct(path)
            ? [path]
            : [.. Directory.EnumerateDirectories(path).Where(FolderSearch.IsProduct).Order(StringComparer.Ordinal)];
        return products is [string only]
            ? onProduct(new ProductRoot(new FolderTree(only)))
            : throw NotExactlyOne(path, "folder", Array.ConvertAll(products, product => Path.GetFileName(product)));
    }

    private T OpenArchive(ArchiveTree archive, string inside, int depth)
    {
        if (archive.Names.FirstOrDefault(name => (inside + "/").StartsWith(name + "/", StringComparison.Ordinal)) is { } file)
        {
            return Path.GetFileName(file) == SafeLayout.Manifest
                ? onProduct(new ProductRoot(archive, file[..^SafeLayout.Manifest.Length]))
                : OpenEntry(file, inside[file.Length..].TrimStart('/'));
        }

        string folder = inside.Length == 0 ? "" : inside + "/";
        string[] names = [.. archive.Names.Where(name => name.StartsWith(folder, StringComparison.Ordinal))];
        string[] products = ArchiveContents.ProductsAmong(names);
        return products switch
        {
            [string only] when ArchiveContents.IsFolder(only) => onProduct(
                new ProductRoot(archive, only) { ArchiveName = folder.Length == 0 ? Path.GetFileName(archive.Location) : null }
            ),
            [string only] => OpenEntry(only, ""),
            [] when names is [string lone] && lone.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) => OpenEntry(lone, ""),
            [] when names.Length == 0 && folder.Length > 0 => throw new FileNotFoundException(
                $"Cannot open '{archive.PathOf(inside)}': the archive has no such file or folder."
            ),
            _ => throw NotExactlyOne(
                archive.Location is null ? null : archive.PathOf(inside),
                "archive",
                Array.ConvertAll(products, product => product[folder.Length..])
            ),
        };

        T OpenEntry(string name, string rest) => Open(archive.Read(name, limits), archive.PathOf(name), rest, depth);
    }
}

using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Finds the one product or standalone file that a path or some bytes hold, and passes it to a handler. The input is recognised by its
/// content, not by its name. Any archive stays open while the handler reads the product or plans a write to it.
/// </summary>
/// <param name="limits">The limits on what is read.</param>
/// <param name="onProduct">Handles a SAFE product.</param>
/// <param name="onFile">Handles any other file.</param>
internal sealed class ProductLocator<T>(ReadLimits limits, Func<ProductRoot, T> onProduct, Func<StandaloneFile, T> onFile)
{
    private const int MaxListedProducts = 20;

    /// <summary>
    /// Whether a standalone file is read into a pooled buffer. Set it only if the handler does not keep the file's content after it
    /// returns.
    /// </summary>
    public bool UsesPooledBuffers { get; init; }

    public T Open(string path) => Open(ResolvedPath.Resolve(path));

    public T Open(ResolvedPath location)
    {
        if (location.Kind == FileKind.Folder)
        {
            return OpenFolder(location);
        }

        ResolvedPath file = location.FileOnDisk;
        using Stream stream = file.OpenRead();
        if (stream.CanSeek && ArchiveFormatDetector.IsSupportedArchive(ArchiveFormatDetector.ReadFirstBytes(stream)))
        {
            using ArchiveTree archive = ArchiveTree.Open(stream, new ArchiveLocation(file.DisplayPath, file), limits);
            return OpenArchive(archive, location.PathInArchive);
        }

        if (location.PathInArchive.Length > 0)
        {
            throw CreateNotAnArchiveException(file.DisplayPath, location.PathInArchive);
        }

        using RentedBuffers? pool = UsesPooledBuffers ? new RentedBuffers() : null;
        ReadOnlyMemory<byte> bytes = BoundedStreamReader.Read(stream, file.DisplayPath, limits, pool: pool);
        return file.Kind == FileKind.File && ManifestXml.IsManifest(bytes)
            ? onProduct(new ProductRoot(new FolderTree(file.Parent!), "", Path.GetFileName(file.RealPath)))
            : Open(new StandaloneFile(file.DisplayPath, bytes, file));
    }

    /// <summary>
    /// Opens a file that is already in memory. If it is an archive, <paramref name="innerPath"/> may select something inside it.
    /// </summary>
    public T Open(StandaloneFile file, string innerPath = "")
    {
        BoundedStreamReader.EnsureWithinLimit(file.Content.Length, file.Path, limits);
        if (!ArchiveFormatDetector.IsSupportedArchive(file.Content.Span))
        {
            if (innerPath.Length > 0)
            {
                throw CreateNotAnArchiveException(file.Path, innerPath);
            }

            return onFile(file);
        }

        using ArchiveTree archive = ArchiveTree.Open(file.Content, file.LocationAsArchive, limits);
        return OpenArchive(archive, innerPath);
    }

    private static FileNotFoundException CreateNotAnArchiveException(string? file, string innerPath) =>
        new($"Cannot open '{file}/{innerPath}': '{file}' is not a folder or an archive.", $"{file}/{innerPath}");

    private static DocumentFormatException CreateProductCountException(string? path, string kind, string[] names)
    {
        if (names.Length == 0)
        {
            return new(
                Finding.CreateFatalForFile(
                    path,
                    ArchiveRules.NoProduct,
                    $"the {kind} holds no SAFE product: it has no {SafeLayout.Manifest}"
                )
            );
        }

        string listed = string.Join(", ", names.Take(MaxListedProducts).Select(name => MessageText.ToPrintableLine(name.TrimEnd('/'))));
        string rest = names.Length > MaxListedProducts ? $" and {names.Length - MaxListedProducts} more" : "";
        string message = $"the {kind} holds {names.Length} products; add a slash and one of these to the path: {listed}{rest}";
        return new(Finding.CreateFatalForFile(path, PackageRules.SeveralProducts, message));
    }

    private static DocumentFormatException CreateMissingImageManifestException(string? path) =>
        new(Finding.CreateFatalForFile(path, ArchiveRules.NoProduct, ImageProductDetector.MissingManifestMessage));

    private T OpenFolder(ResolvedPath folder)
    {
        if (ProductFolderSearch.IsProduct(folder))
        {
            return onProduct(new ProductRoot(new FolderTree(folder)));
        }

        // Unpacking a zip often puts the product's folder inside another folder, so the direct subfolders are searched too.
        ResolvedPath[] products = [.. ProductFolderSearch.ListSubfolders(folder).Where(ProductFolderSearch.IsProduct)];
        if (products.Length == 1)
        {
            return onProduct(new ProductRoot(new FolderTree(products[0])) { NamesInParentFolder = folder.ListNames() });
        }

        string path = Path.TrimEndingDirectorySeparator(folder.DisplayPath);
        if (products.Length == 0)
        {
            bool isImage = ImageProductDetector.IsImage(new ProductRoot(new FolderTree(folder)));
            throw isImage ? CreateMissingImageManifestException(path) : CreateProductCountException(path, "folder", []);
        }

        IEnumerable<string> archives = folder.ListNames().Where(ProductNames.IsProductArchive);
        string[] names = [.. products.Select(product => product.Name).Concat(archives).Order(StringComparer.Ordinal)];
        throw CreateProductCountException(path, "folder", names);
    }

    private T OpenArchive(ArchiveTree archive, string innerPath)
    {
        if (archive.FindFileOnPath(innerPath) is { } file)
        {
            return Path.GetFileName(file) == SafeLayout.Manifest && file == innerPath
                ? onProduct(new ProductRoot(archive, file[..^SafeLayout.Manifest.Length]))
                : Open(StandaloneFile.ReadFromArchive(archive, file), innerPath[file.Length..].TrimStart('/'));
        }

        string folder = innerPath.Length == 0 ? "" : innerPath + "/";
        var contents = new ArchiveContents(archive.ListFilesRecursively(folder));
        string? path = archive.ArchiveLocation.Path is null ? null : archive.GetDisplayPath(innerPath);
        if (contents.Products is [string product])
        {
            string? archiveName = folder.Length == 0 ? Path.GetFileName(archive.ArchiveLocation.Path) : null;
            return ArchiveContents.IsFolder(product)
                ? onProduct(new ProductRoot(archive, product) { ArchiveName = archiveName })
                : Open(StandaloneFile.ReadFromArchive(archive, product));
        }

        if (contents.Products.Length == 0)
        {
            if (ImageProductDetector.IsImage(contents.StandaloneFiles))
            {
                throw CreateMissingImageManifestException(path);
            }

            if (contents.StandaloneFiles is [string onlyFile] && ProductNames.HasXmlExtension(onlyFile))
            {
                return Open(StandaloneFile.ReadFromArchive(archive, onlyFile));
            }

            if (contents.StandaloneFiles.Length == 0 && folder.Length > 0)
            {
                throw new FileNotFoundException(
                    $"Cannot open '{archive.GetDisplayPath(innerPath)}': the archive has no such file or folder."
                );
            }
        }

        throw CreateProductCountException(path, "archive", Array.ConvertAll(contents.Products, name => name[folder.Length..]));
    }
}

using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Accounts for everything in a candidate: each product, XML file, failure and thing passed over, with the path that opens it.
/// One that fails does not stop the others.
/// </summary>
internal abstract class ProductVisitor(string productType, ReadLimits limits)
{
    public const string OfAnotherType = "its name is that of another product type";

    protected ReadLimits Limits => limits;

    public void Visit(Candidate candidate)
    {
        Location location = candidate.Location;
        string path = Path.TrimEndingDirectorySeparator(location.Given);
        if (candidate.ReasonToPassOver is { } reason)
        {
            OnPassedOver(path, reason);
        }
        else
        {
            Try(
                path,
                isPromising: location.Kind == FileKind.Folder || candidate.Failure is UnauthorizedAccessException || Promises(path),
                () => Visit(candidate.Failure is { } failure ? throw failure : location, path)
            );
        }
    }

    protected abstract void OnProduct(string path, ProductRoot product);

    /// <summary>Handles an XML file in a folder.</summary>
    protected virtual void OnXmlFile(Location file) { }

    /// <summary>Handles an XML file that is in an archive but in no product.</summary>
    protected virtual void OnXmlEntry(ArchiveTree archive, string name) { }

    protected virtual void OnPassedOver(string path, string reason) { }

    protected abstract void OnFailure(string path, Exception failure);

    private static bool IsNamedAsProduct(string path) =>
        ProductNames.Parse(Path.GetFileName(path)) is not null && path.Contains(".SAFE.", StringComparison.Ordinal);

    private static bool Promises(string path) =>
        FileSigns.HasArchiveExtension(path) || ProductNames.IsSafeFolder(path) || IsNamedAsProduct(path);

    // Any file may be a renamed archive, but only one whose name promises something can disappoint, unless the system fails.
    private void Try(string path, bool isPromising, Action visit)
    {
        try
        {
            visit();
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            if (isPromising || failure is DiskException)
            {
                OnFailure(path, failure);
            }
            else
            {
                OnPassedOver(
                    path,
                    $"its name promises no product, and {(failure as DocumentFormatException)?.Cause.Message ?? "it cannot be opened"}"
                );
            }
        }
    }

    private void Visit(Location location, string path)
    {
        if (location.Kind == FileKind.Folder)
        {
            OnProduct(path, new ProductRoot(new FolderTree(location)));
        }
        else if (ProductNames.IsXml(path))
        {
            Try(path, isPromising: true, () => OnXmlFile(location));
        }
        else
        {
            using Stream stream = location.OpenRead();
            Visit(stream, new ArchivePlace(path, location));
        }
    }

    private void Visit(Stream stream, ArchivePlace place)
    {
        string path = place.Path!;
        byte[] start = FileSigns.Peek(stream);
        if (FileSigns.IsArchive(start))
        {
            using ArchiveTree archive = ArchiveTree.Open(stream, place, limits);
            Visit(archive, path);
        }
        else if (FileSigns.HasArchiveExtension(path))
        {
            throw new DocumentFormatException(
                Finding.InFile(
                    path,
                    FileSigns.IsOtherArchive(start) ? ArchiveRules.UnsupportedArchive : ArchiveRules.DamagedArchive,
                    $"this is no zip or tar: {ForeignContent.Describe(start) ?? "it looks like XML"}"
                )
            );
        }
        else
        {
            OnPassedOver(
                path,
                FileSigns.IsOtherArchive(start) ? "it is an archive of an unsupported kind"
                    : path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? "JSON is read only if it is named"
                    : "it is no archive, and is not named as XML"
            );
        }
    }

    private void Visit(ArchiveTree archive, string path)
    {
        var contents = new ArchiveContents(archive.FilesBelow(""));
        if (contents.Products.Length == 0 && !contents.LooseFiles.Any(ProductNames.IsXml))
        {
            string text = $"the archive holds no SAFE product: it has no {SafeLayout.Manifest}";
            OnPassedOver(
                path,
                IsNamedAsProduct(path) ? throw new DocumentFormatException(Finding.InFile(path, ArchiveRules.NoProduct, text)) : text
            );
            return;
        }

        foreach (string product in contents.Products)
        {
            bool isOnly = contents.Products.Length == 1 && ArchiveContents.IsFolder(product);
            string place = isOnly ? path : archive.PathOf(product);
            Try(place, isPromising: true, () => Visit(archive, product, place, isOnly ? Path.GetFileName(path) : null));
        }

        foreach (string name in contents.LooseFiles)
        {
            if (ProductNames.IsXml(name))
            {
                Try(archive.PathOf(name), Promises(path), () => OnXmlEntry(archive, name));
            }
            else
            {
                OnPassedOver(archive.PathOf(name), "it is in no product, and is not named as XML");
            }
        }
    }

    private void Visit(ArchiveTree archive, string product, string path, string? archiveName)
    {
        if (ProductNames.IsOfAnotherType(Path.GetFileName(product.TrimEnd('/')), productType))
        {
            OnPassedOver(archive.PathOf(product), OfAnotherType);
        }
        else if (ArchiveContents.IsFolder(product))
        {
            OnProduct(path, new ProductRoot(archive, product) { ArchiveName = archiveName });
        }
        else
        {
            Visit(Streams.Over(archive.Read(product, limits)), archive.PlaceOf(product));
        }
    }
}

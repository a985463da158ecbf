using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Opens a <see cref="Candidate"/> and reports everything in it to a subclass: each product, XML file, failure and skipped item, with the
/// path that opens it. A failure in one item does not stop the others.
/// </summary>
internal abstract class ProductVisitor(string productType, ReadLimits limits)
{
    /// <summary>The reason that is given for skipping a product of another type.</summary>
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
            bool isProductExpected =
                location.Kind == FileKind.Folder || candidate.Failure is UnauthorizedAccessException || NameSuggestsProduct(path);
            VisitAndReportFailure(path, isProductExpected, () => VisitFileOrFolder(candidate, path));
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

    private static bool NameSuggestsProduct(string path) =>
        FileSigns.HasArchiveExtension(path) || ProductNames.IsSafeFolder(path) || IsNamedAsProduct(path);

    /// <summary>
    /// Runs a visit and reports its failure. Every file is opened, because it may be a renamed archive. But a file that cannot be read
    /// counts as a failure only if a product was expected there, or if the disk failed. Otherwise it is reported as skipped.
    /// </summary>
    private void VisitAndReportFailure(string path, bool isProductExpected, Action visit)
    {
        try
        {
            visit();
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            if (isProductExpected || failure is DiskException)
            {
                OnFailure(path, failure);
            }
            else
            {
                string cause = (failure as DocumentFormatException)?.Cause.Message ?? "it cannot be opened";
                OnPassedOver(path, $"its name does not suggest a product, and {cause}");
            }
        }
    }

    private void VisitFileOrFolder(Candidate candidate, string path)
    {
        if (candidate.Failure is { } failure)
        {
            throw failure;
        }

        Location location = candidate.Location;
        if (location.Kind == FileKind.Folder)
        {
            OnProduct(path, new ProductRoot(new FolderTree(location)));
        }
        else if (ProductNames.IsXml(path))
        {
            VisitAndReportFailure(path, isProductExpected: true, () => OnXmlFile(location));
        }
        else
        {
            using Stream stream = location.OpenRead();
            VisitStream(stream, new ArchivePlace(path, location));
        }
    }

    private void VisitStream(Stream stream, ArchivePlace location)
    {
        string path = location.Path!;
        byte[] start = FileSigns.Peek(stream);
        if (FileSigns.IsArchive(start))
        {
            using ArchiveTree archive = ArchiveTree.Open(stream, location, limits);
            VisitArchive(archive, path);
        }
        else if (FileSigns.HasArchiveExtension(path))
        {
            throw new DocumentFormatException(
                Finding.InFile(
                    path,
                    FileSigns.IsOtherArchive(start) ? ArchiveRules.UnsupportedArchive : ArchiveRules.DamagedArchive,
                    $"this is not a zip or a tar: {ForeignContent.Describe(start) ?? "it looks like XML"}"
                )
            );
        }
        else if (FileSigns.IsOtherArchive(start))
        {
            OnPassedOver(path, "it is an archive of an unsupported kind");
        }
        else
        {
            bool isJson = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            OnPassedOver(path, isJson ? "JSON is read only if its own path is given" : "it is not an archive, and is not named as XML");
        }
    }

    private void VisitArchive(ArchiveTree archive, string path)
    {
        var contents = new ArchiveContents(archive.FilesBelow(""));
        if (contents.Products.Length == 0 && !contents.LooseFiles.Any(ProductNames.IsXml))
        {
            string message = $"the archive holds no SAFE product: it has no {SafeLayout.Manifest}";
            if (IsNamedAsProduct(path))
            {
                throw new DocumentFormatException(Finding.InFile(path, ArchiveRules.NoProduct, message));
            }

            OnPassedOver(path, message);
            return;
        }

        foreach (string product in contents.Products)
        {
            bool isOnlyProduct = contents.Products.Length == 1 && ArchiveContents.IsFolder(product);
            string productPath = isOnlyProduct ? path : archive.PathOf(product);
            string? archiveName = isOnlyProduct ? Path.GetFileName(path) : null;
            VisitAndReportFailure(
                productPath,
                isProductExpected: true,
                () => VisitProductInArchive(archive, product, productPath, archiveName)
            );
        }

        foreach (string name in contents.LooseFiles)
        {
            if (ProductNames.IsXml(name))
            {
                VisitAndReportFailure(archive.PathOf(name), NameSuggestsProduct(path), () => OnXmlEntry(archive, name));
            }
            else
            {
                OnPassedOver(archive.PathOf(name), "it is in no product, and is not named as XML");
            }
        }
    }

    private void VisitProductInArchive(ArchiveTree archive, string product, string path, string? archiveName)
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
            VisitStream(Streams.Over(archive.Read(product, limits)), archive.PlaceOf(product));
        }
    }
}

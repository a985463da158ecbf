using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Opens a <see cref="ProductCandidate"/> and reports everything in it to a subclass: each product, XML file, failure and skipped item, with the
/// path that opens it. A failure in one item does not stop the others.
/// </summary>
internal abstract class ProductVisitor(string productType, ReadLimits limits)
{
    /// <summary>The reason that is given for skipping a product of another type.</summary>
    public const string OtherProductTypeReason = "its name is that of another product type";

    protected ReadLimits Limits => limits;

    public void Visit(ProductCandidate candidate)
    {
        ResolvedPath location = candidate.Location;
        string path = Path.TrimEndingDirectorySeparator(location.DisplayPath);
        if (candidate.SkipReason is { } reason)
        {
            OnSkipped(path, reason);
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
    protected virtual void OnXmlFile(ResolvedPath file) { }

    /// <summary>Handles an XML file that is in an archive but in no product.</summary>
    protected virtual void OnXmlEntry(ArchiveTree archive, string name) { }

    protected virtual void OnSkipped(string path, string reason) { }

    protected abstract void OnFailure(string path, Exception failure);

    private static bool HasProductArchiveName(string path) =>
        ProductNames.Parse(Path.GetFileName(path)) is not null && path.Contains(".SAFE.", StringComparison.Ordinal);

    private static bool NameSuggestsProduct(string path) =>
        ArchiveFormatDetector.HasArchiveExtension(path) || ProductNames.IsSafeFolder(path) || HasProductArchiveName(path);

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
                OnSkipped(path, $"its name does not suggest a product, and {cause}");
            }
        }
    }

    private void VisitFileOrFolder(ProductCandidate candidate, string path)
    {
        if (candidate.Failure is { } failure)
        {
            throw failure;
        }

        ResolvedPath location = candidate.Location;
        if (location.Kind == FileKind.Folder)
        {
            OnProduct(path, new ProductRoot(new FolderTree(location)));
        }
        else if (ProductNames.HasXmlExtension(path))
        {
            VisitAndReportFailure(path, isProductExpected: true, () => OnXmlFile(location));
        }
        else
        {
            using Stream stream = location.OpenRead();
            VisitStream(stream, new ArchiveLocation(path, location));
        }
    }

    private void VisitStream(Stream stream, ArchiveLocation location)
    {
        string path = location.Path!;
        byte[] firstBytes = ArchiveFormatDetector.ReadFirstBytes(stream);
        if (ArchiveFormatDetector.IsSupportedArchive(firstBytes))
        {
            using ArchiveTree archive = ArchiveTree.Open(stream, location, limits);
            VisitArchive(archive, path);
        }
        else if (ArchiveFormatDetector.HasArchiveExtension(path))
        {
            throw new DocumentFormatException(
                Finding.CreateFatalForFile(
                    path,
                    ArchiveFormatDetector.IsUnsupportedArchive(firstBytes) ? ArchiveRules.UnsupportedArchive : ArchiveRules.DamagedArchive,
                    $"this is not a zip or a tar: {NonXmlDetector.Describe(firstBytes) ?? "it looks like XML"}"
                )
            );
        }
        else if (ArchiveFormatDetector.IsUnsupportedArchive(firstBytes))
        {
            OnSkipped(path, "it is an archive of an unsupported kind");
        }
        else
        {
            bool isJson = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            OnSkipped(path, isJson ? "JSON is read only if its own path is given" : "it is not an archive, and is not named as XML");
        }
    }

    private void VisitArchive(ArchiveTree archive, string path)
    {
        var contents = new ArchiveContents(archive.ListFilesRecursively(""));
        if (contents.Products.Length == 0 && !contents.StandaloneFiles.Any(ProductNames.HasXmlExtension))
        {
            string message = $"the archive holds no SAFE product: it has no {SafeLayout.Manifest}";
            if (HasProductArchiveName(path))
            {
                throw new DocumentFormatException(Finding.CreateFatalForFile(path, ArchiveRules.NoProduct, message));
            }

            OnSkipped(path, message);
            return;
        }

        foreach (string productEntry in contents.Products)
        {
            bool isOnlyProduct = contents.Products.Length == 1 && ArchiveContents.IsFolder(productEntry);
            string productPath = isOnlyProduct ? path : archive.GetDisplayPath(productEntry);
            string? archiveName = isOnlyProduct ? Path.GetFileName(path) : null;
            VisitAndReportFailure(productPath, isProductExpected: true, () =>
                VisitProductInArchive(archive, productEntry, productPath, archiveName)
            );
        }

        foreach (string name in contents.StandaloneFiles)
        {
            if (ProductNames.HasXmlExtension(name))
            {
                VisitAndReportFailure(archive.GetDisplayPath(name), NameSuggestsProduct(path), () => OnXmlEntry(archive, name));
            }
            else
            {
                OnSkipped(archive.GetDisplayPath(name), "it is in no product, and is not named as XML");
            }
        }
    }

    private void VisitProductInArchive(ArchiveTree archive, string productEntry, string path, string? archiveName)
    {
        if (ProductNames.IsOtherProductType(Path.GetFileName(productEntry.TrimEnd('/')), productType))
        {
            OnSkipped(archive.GetDisplayPath(productEntry), OtherProductTypeReason);
        }
        else if (ArchiveContents.IsFolder(productEntry))
        {
            OnProduct(path, new ProductRoot(archive, productEntry) { ArchiveName = archiveName });
        }
        else
        {
            VisitStream(StreamHelpers.FromMemory(archive.Read(productEntry, limits)), archive.GetNestedLocation(productEntry));
        }
    }
}

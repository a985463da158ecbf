namespace AuxCalBinding;

/// <summary>Hands over each product in a candidate, with the path that opens it. One that fails does not stop the others.</summary>
internal sealed class ProductVisitor(string productType, ReadLimits limits, Action<string, ProductRoot> onProduct, Action<string, Exception> onFailure)
{
    public void Visit(Candidate candidate)
    {
        if (candidate.Failure is null)
        {
            Try(candidate.Path, () => VisitPath(candidate.Path));
        }
        else
        {
            onFailure(candidate.Path, candidate.Failure);
        }
    }

    private void Try(string path, Action visit)
    {
        try
        {
            visit();
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            // Any file may be a renamed archive, but only one whose name promises something can disappoint.
            if (
                ArchiveTree.HasArchiveExtension(path)
                || ProductNames.IsSafeFolder(path)
                || IsNamedAsProduct(path)
                || Directory.Exists(path)
                || !File.Exists(path)
            )
            {
                onFailure(path, failure);
            }
        }
    }

    private void VisitPath(string path)
    {
        if (Directory.Exists(path))
        {
            onProduct(path, new ProductRoot(new FolderTree(path)));
        }
        else if (AtomicFile.MayBeDevice(path))
        {
            VisitStream(new MemoryStream(), path, depth: 0);
        }
        else
        {
            using FileStream stream = BoundedInput.OpenFile(path);
            VisitStream(stream, path, depth: 0);
        }
    }

    private static bool IsNamedAsProduct(string path) =>
        ProductNames.Parse(Path.GetFileName(path)) is not null && path.Contains(".SAFE.", StringComparison.Ordinal);

    private void VisitStream(Stream stream, string path, int depth)
    {
        byte[] start = ArchiveTree.Peek(stream);
        if (ArchiveTree.IsArchive(start))
        {
            using ArchiveTree archive =
                depth == 0
                    ? ArchiveTree.Open(stream, path, limits)
                    : ArchiveContents.OpenNested(BoundedInput.Read(stream, path, limits), path, limits, depth);
            VisitArchive(archive, path, depth + 1);
        }
        else if (ArchiveTree.HasArchiveExtension(path))
        {
            throw new DocumentFormatException(
                Finding.InFile(
                    path,
                    ArchiveRules.DamagedArchive,
                    $"this is no archive: {ForeignContent.Describe(start) ?? "it looks like XML"}"
                )
            );
        }
    }

    private void VisitArchive(ArchiveTree archive, string path, int depth)
    {
        string[] products = ArchiveContents.ProductsAmong(archive.Names);
        if (products.Length == 0 && IsNamedAsProduct(path))
        {
            throw new DocumentFormatException(
                Finding.InFile(path, ArchiveRules.NoProduct, $"the archive holds no SAFE product: it has no {SafeLayout.Manifest}")
            );
        }

        foreach (string product in products.Where(product => !ProductNames.IsOfAnotherType(Path.GetFileName(product.TrimEnd('/')), productType)))
        {
            if (!ArchiveContents.IsFolder(product))
            {
                Try(
                    archive.PathOf(product),
                    () => VisitStream(new MemoryStream(archive.Read(product, limits).ToArray()), archive.PathOf(product), depth)
                );
            }
            else if (products.Length == 1)
            {
                TryProduct(path, new ProductRoot(archive, product) { ArchiveName = Path.GetFileName(path) });
            }
            else
            {
                TryProduct(archive.PathOf(product), new ProductRoot(archive, product));
            }
        }
    }

    private void TryProduct(string path, ProductRoot product)
    {
        try
        {
            onProduct(path, product);
        }
        catch (DocumentFormatException failure)
        {
            onFailure(path, failure);
        }
    }
}

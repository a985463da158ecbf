namespace AuxCalBinding;

/// <summary>A product of any type whose manifest names a file, so that the file cannot be written by itself.</summary>
/// <param name="Product">The product.</param>
/// <param name="Name">The manifest's name for the file.</param>
internal sealed record Enclosure(ProductRoot Product, string Name)
{
    /// <summary>Finds the product around a file on the disk, which need not exist, or around a link that leads to it.</summary>
    public static Enclosure? Of(Location file) =>
        file.FoldersAround()
            .Select(root => Among(new ProductRoot(new FolderTree(root)), name => root.Below(name).IsSameName(file)))
            .FirstOrDefault(found => found is not null);

    public static Enclosure? Of(ArchiveTree archive, string file) =>
        file.Index()
            .Where(letter => letter.Item == '/')
            .Select(slash => slash.Index + 1)
            .Prepend(0)
            .Reverse()
            .Select(end => Among(new ProductRoot(archive, file[..end]), name => name == file[end..]))
            .FirstOrDefault(found => found is not null);

    private static Enclosure? Among(ProductRoot product, Func<string, bool> isMeant)
    {
        try
        {
            return
                product.HasManifest
                && ManifestLink
                    .AllIn(product.ReadManifest(ReadLimits.Default).Root)
                    .Select(link => link.Name)
                    .OfType<string>()
                    .FirstOrDefault(isMeant)
                    is { } name
                ? new Enclosure(product, name)
                : null;
        }
        catch (DocumentFormatException)
        {
            // A manifest that nobody can read makes no claim about any file.
            return null;
        }
    }
}

using System.Formats.Tar;
using System.IO.Compression;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>A path in a <see cref="RandomTree"/> that a test can write to.</summary>
/// <param name="Path">The path, relative to the tree's folder.</param>
/// <param name="Scope">The file or the product folder that a write to the path may change.</param>
/// <param name="CanLoad">Whether a document can be loaded from the path.</param>
internal sealed record TreePath(string Path, string Scope, bool CanLoad);

/// <summary>Fills a folder with a random mixture of files, products, folders around products, archives and symbolic links.</summary>
internal sealed class RandomTree
{
    /// <summary>The content of the files that belong to no product, and that no write may change.</summary>
    public static readonly byte[] UserContent = "mine"u8.ToArray();

    private const int ItemCount = 6;

    // Archives are listed twice, so that they are chosen twice as often.
    private static readonly ItemKind[] TopLevelKinds = [.. Enum.GetValues<ItemKind>(), ItemKind.Archive];
    private static readonly string[] NewFileExtensions = [".xml", ".json", ".csv", ".svg", ".SAFE", ".zip", ".tgz", ".tar", ".xml.gz"];

    private readonly TempFolder _folder;
    private readonly Random _random;
    private readonly string[] _products;

    public RandomTree(TempFolder folder, Random random, string[] products)
    {
        _folder = folder;
        _random = random;
        _products = products;
        for (int index = 0; index < ItemCount; index++)
        {
            string stem = $"{Pick("", "a/", "a/b/")}{index}";

            // The first item ensures that there is something to load.
            ItemKind kind = index == 0 ? ItemKind.XmlFile : Pick(TopLevelKinds);
            foreach ((string name, byte[] bytes) in CreateItem(stem, kind, Paths, depth: 0))
            {
                folder.Write(name, bytes);
            }
        }

        foreach (string extension in random.GetItems(NewFileExtensions, 4))
        {
            Paths.Add(new TreePath("new" + extension, "new" + extension, CanLoad: false));
        }

        if (!OperatingSystem.IsWindows())
        {
            AddLinks();
        }
    }

    private enum ItemKind
    {
        XmlFile,
        SafeFolderWithoutProduct,
        Product,
        ProductInFolderOfSameName,
        SafeFolderWithSeveralProducts,
        Archive,
    }

    public List<TreePath> Paths { get; } = [];

    public T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>Returns the files of an item, and adds the paths by which it can be written to a list.</summary>
    private (string Name, byte[] Bytes)[] CreateItem(string stem, ItemKind kind, List<TreePath> paths, int depth)
    {
        string product = Pick(_products);
        switch (kind)
        {
            case ItemKind.XmlFile:
                paths.Add(new TreePath(stem + ".xml", stem + ".xml", CanLoad: true));
                return [(stem + ".xml", File.ReadAllBytes(Examples.Case(Pick("clean.xml", "crlf.xml"))))];
            case ItemKind.SafeFolderWithoutProduct:
                paths.Add(new TreePath(stem + ".SAFE", stem + ".SAFE", CanLoad: false));
                return [(stem + ".SAFE/notes.txt", UserContent)];
            case ItemKind.Product:
                return CreateProduct(product, $"{stem}/{product}", paths);
            case ItemKind.ProductInFolderOfSameName:
                string outerFolder = $"{stem}/{product}";
                paths.Add(new TreePath(outerFolder, $"{outerFolder}/{product}", CanLoad: true));
                return [.. CreateProduct(product, $"{outerFolder}/{product}", paths), ($"{outerFolder}/notes.txt", UserContent)];
            case ItemKind.SafeFolderWithSeveralProducts:
                paths.Add(new TreePath(stem + ".SAFE", Scope: "nothing", CanLoad: false));
                return [.. _products.SelectMany(name => CreateProduct(name, $"{stem}.SAFE/{name}", paths))];
            default:
                return [CreateArchive(stem, paths, depth)];
        }
    }

    private (string Name, byte[] Bytes)[] CreateProduct(string product, string folder, List<TreePath> paths)
    {
        (string Name, byte[] Bytes)[] files = FileTestBase.GetProductFiles(product, folder + "/");
        string file = Pick(files).Name;
        paths.Add(new TreePath(folder, folder, CanLoad: true));
        paths.Add(new TreePath(file, folder, CanLoad: !file.EndsWith(".xsd", StringComparison.Ordinal)));
        return [.. files, (folder + "/report.pdf", UserContent)];
    }

    private (string Name, byte[] Bytes) CreateArchive(string stem, List<TreePath> paths, int depth)
    {
        List<TreePath> innerPaths = [];
        List<(string Name, byte[] Bytes)> members = [];
        int itemCount = _random.Next(1, 4);
        for (int index = 0; index < itemCount; index++)
        {
            ItemKind kind = depth == 0 ? Pick(ItemKind.Product, ItemKind.Product, ItemKind.XmlFile, ItemKind.Archive) : ItemKind.Product;
            members.AddRange(CreateItem($"in{index}", kind, innerPaths, depth + 1));
        }

        (string Name, byte[] Bytes)[] files = [.. members];
        _random.Shuffle(files);
        (string name, byte[] bytes) = _random.Next(6) switch
        {
            0 => (stem + ".zip", Archives.Zip(files)),
            1 => (stem + ".zip", Archives.Zip(files, CompressionLevel.NoCompression)),
            2 => (stem + ".zip", Archives.StreamedZip(files)),
            3 => (stem + ".tar", Archives.Tar(files, TarEntryFormat.Ustar)),
            4 => (stem + ".tgz", Archives.Gzip(Archives.Tar(files, TarEntryFormat.Pax))),
            _ => (stem + ".tgz", Archives.Tgz(files)),
        };
        paths.Add(new TreePath(name, name, CanLoad: false));
        paths.AddRange(innerPaths.Select(inner => new TreePath($"{name}/{inner.Path}", $"{name}/{inner.Scope}", inner.CanLoad)));
        return (name, bytes);
    }

    // The links are relative, and their folder is itself reached through a link from another depth. So treating ".." as text would
    // lead to the wrong file.
    private void AddLinks()
    {
        Directory.CreateDirectory(_folder["links/deep"]);
        Directory.CreateSymbolicLink(_folder["current"], "links/deep");
        TreePath[] existing = [.. Paths.Where(path => Path.Exists(_folder[path.Path]))];
        foreach ((int index, TreePath target) in _random.GetItems(existing, 3).Index())
        {
            string name = $"{index}{Path.GetExtension(target.Path)}";
            File.CreateSymbolicLink(_folder[$"links/deep/{name}"], "../../" + target.Path);
            Paths.Add(target with { Path = $"current/{name}" });
            Paths.Add(target with { Path = $"current/../../{target.Path}" });
        }
    }
}

using System.Formats.Tar;
using System.IO.Compression;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>A path, and the part of the tree that writing to it may change: a file, or the folder of a product.</summary>
internal sealed record CallSite(string Path, string Scope, bool Loads);

/// <summary>Fills a folder from a seed with files, products, wrappers, links and archives.</summary>
internal sealed class RandomTree
{
    private readonly TempFolder _folder;
    private readonly Random _random;
    private readonly string[] _products;

    public RandomTree(TempFolder folder, Random random, string[] products)
    {
        (_folder, _random, _products) = (folder, random, products);
        foreach (int index in Enumerable.Range(0, 6))
        {
            string place = $"{Pick("", "a/", "a/b/")}{index}";
            foreach ((string name, byte[] bytes) in Item(place, index == 0 ? 0 : random.Next(7), Sites, depth: 0))
            {
                folder.Write(name, bytes);
            }
        }

        string[] fresh =
        [
            .. ((string[])[".xml", ".json", ".csv", ".svg", ".SAFE", ".zip", ".tgz", ".tar", ".xml.gz"]).Select(end => "new" + end),
        ];
        Sites.AddRange(random.GetItems(fresh, 4).Select(name => new CallSite(name, name, Loads: false)));
        if (!OperatingSystem.IsWindows())
        {
            AddLinks();
        }
    }

    public List<CallSite> Sites { get; } = [];

    public T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private (string Name, byte[] Bytes)[] Item(string place, int kind, List<CallSite> sites, int depth)
    {
        string product = Pick(_products);
        switch (kind)
        {
            case 0:
                sites.Add(new CallSite(place + ".xml", place + ".xml", Loads: true));
                return [(place + ".xml", File.ReadAllBytes(Examples.Case(Pick("clean.xml", "crlf.xml"))))];
            case 1:
                sites.Add(new CallSite(place + ".SAFE", place + ".SAFE", Loads: false));
                return [(place + ".SAFE/notes.txt", "mine"u8.ToArray())];
            case 2:
                return Product(product, $"{place}/{product}", sites);
            case 3:
                sites.Add(new CallSite($"{place}/{product}", $"{place}/{product}/{product}", Loads: true));
                return [.. Product(product, $"{place}/{product}/{product}", sites), ($"{place}/{product}/notes.txt", "mine"u8.ToArray())];
            case 4:
                sites.Add(new CallSite(place + ".SAFE", "nothing", Loads: false));
                return [.. _products.SelectMany(each => Product(each, $"{place}.SAFE/{each}", sites))];
            default:
                return [Archive(place, sites, depth)];
        }
    }

    private (string Name, byte[] Bytes)[] Product(string product, string place, List<CallSite> sites)
    {
        (string Name, byte[] Bytes)[] files = [.. FileTests.FilesOf(product, place + "/"), (place + "/report.pdf", "mine"u8.ToArray())];
        string file = Pick(files[..^1]).Name;
        sites.AddRange([
            new CallSite(place, place, Loads: true),
            new CallSite(file, place, Loads: !file.EndsWith(".xsd", StringComparison.Ordinal)),
        ]);
        return files;
    }

    private (string Name, byte[] Bytes) Archive(string place, List<CallSite> sites, int depth)
    {
        List<CallSite> inner = [];
        (string Name, byte[] Bytes)[] files =
        [
            .. Enumerable
                .Range(0, _random.Next(1, 4))
                .SelectMany(index => Item($"in{index}", depth == 0 ? Pick(2, 2, 0, 5) : 2, inner, depth + 1)),
        ];
        _random.Shuffle(files);
        (string name, byte[] bytes) = _random.Next(6) switch
        {
            0 => (place + ".zip", Archives.Zip(files)),
            1 => (place + ".zip", Archives.Zip(files, CompressionLevel.NoCompression)),
            2 => (place + ".zip", Archives.StreamedZip(files)),
            3 => (place + ".tar", Archives.Tar(files, TarEntryFormat.Ustar)),
            4 => (place + ".tgz", Archives.Gzip(Archives.Tar(files, TarEntryFormat.Pax))),
            _ => (place + ".tgz", Archives.Tgz(files)),
        };
        sites.Add(new CallSite(name, name, Loads: false));
        sites.AddRange(inner.Select(site => new CallSite($"{name}/{site.Path}", $"{name}/{site.Scope}", site.Loads)));
        return (name, bytes);
    }

    // Relative links, in a folder that is itself reached through a link from another depth.
    private void AddLinks()
    {
        Directory.CreateDirectory(_folder["links/deep"]);
        Directory.CreateSymbolicLink(_folder["current"], "links/deep");
        foreach ((int index, CallSite site) in _random.GetItems(Sites.FindAll(site => Path.Exists(_folder[site.Path])).ToArray(), 3).Index())
        {
            string name = $"{index}{Path.GetExtension(site.Path)}";
            File.CreateSymbolicLink(_folder[$"links/deep/{name}"], "../../" + site.Path);
            Sites.AddRange([site with { Path = $"current/{name}" }, site with { Path = $"current/../../{site.Path}" }]);
        }
    }
}

namespace AuxCalBinding;

internal sealed class FolderTree(string location) : FileTree(location)
{
    private const int MostLinks = 40;

    private readonly string _root = Path.GetFullPath(location.Length == 0 ? "." : location);

    public string Name => Path.GetFileName(Path.TrimEndingDirectorySeparator(_root));

    /// <summary>The absolute path with every symbolic link resolved.</summary>
    public static string RealPath(string path, int linksLeft = MostLinks)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = RealPath(parent, linksLeft);
        path = Path.Join(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target ? RealPath(Path.Combine(parent, target), linksLeft - 1) : path;
    }

    public override string PathOf(string name) => Path.Join(Location, name.Replace('/', Path.DirectorySeparatorChar));

    public override bool Contains(string name) => File.Exists(PathOf(name));

    public override IEnumerable<string> FilesIn(string folder) =>
        Directory.Exists(Path.Join(_root, folder))
            ? Directory
                .EnumerateFiles(Path.Join(_root, folder))
                .Select(path => folder + Path.GetFileName(path))
                .Where(name => !ArchiveTree.IsLitter(name))
                .Order(StringComparer.Ordinal)
            : [];

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        BoundedInput.ReadFile(PathOf(name), limits, pool);

    public override bool LeadsOutside(string name) =>
        !RealPath(Path.Join(_root, name))
            .StartsWith(Path.Join(RealPath(_root), Path.DirectorySeparatorChar.ToString()), StringComparison.Ordinal);

    public override void Replace(IReadOnlyList<PackageFile> files)
    {
        List<AtomicFile> staged = [];
        try
        {
            foreach (PackageFile file in files)
            {
                staged.Add(new AtomicFile(PathOf(file.Name), file.Content.Span));
            }

            staged.ForEach(file => file.Commit());
        }
        finally
        {
            staged.ForEach(file => file.Dispose());
        }
    }
}

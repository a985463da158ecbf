using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>The files of a folder on the disk. Listings leave out macOS metadata and our own temporary and lock files.</summary>
internal sealed class FolderTree(ResolvedPath root) : FileTree
{
    public ResolvedPath Root => root;

    public override string GetDisplayPath(string name) => Path.Join(root.DisplayPath, name.Replace('/', Path.DirectorySeparatorChar));

    public override (ResolvedPath? File, string Member) GetAddress(string name) => (root.ResolveChild(name), "");

    public override bool Contains(string name) => root.ResolveChild(name) is { Kind: FileKind.File, PathInArchive: "" };

    public override IEnumerable<string> ListFiles(string folder) => ListNames(folder).Where(Contains);

    public override IEnumerable<string> ListFilesRecursively(string folder) => SortNames(Walk(folder, []));

    // A subfolder without any of the files is not searched, because a manifest may be at the top of a very large tree.
    public override IEnumerable<string> ListEntriesExcept(string folder, HashSet<string> files)
    {
        List<string> entries = [];
        foreach (string name in ListIfAllowed(folder).Where(name => !files.Contains(name)))
        {
            string subfolder = name + "/";
            if (files.Any(file => file.StartsWith(subfolder, StringComparison.Ordinal)))
            {
                entries.AddRange(ListEntriesExcept(subfolder, files));
            }
            else
            {
                entries.AddRange(ToListedEntries(name));
            }
        }

        return entries;
    }

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        root.ResolveChild(name).ReadAllBytes(limits, pool);

    public override bool LeadsOutside(string name) => !root.ResolveChild(name).IsWithin(root);

    public override WritePlan PlanReplacement(IReadOnlyList<PackageFile> files) => new ReplaceFolderMembersPlan(root, files);

    private IEnumerable<string> ListNames(string folder) =>
        root.ResolveChild(folder) is { Kind: FileKind.Folder } found
            ? found
                .ListNames()
                .Where(name => !IsMacOSMetadata(name) && !HiddenFileNames.IsTemporaryOrLock(name))
                .Select(name => folder + name)
            : [];

    /// <summary>
    /// Lists a folder, or returns nothing if that is not permitted. A product can be read from a folder that cannot be listed.
    /// </summary>
    private IEnumerable<string> ListIfAllowed(string folder)
    {
        try
        {
            return ListNames(folder);
        }
        catch (UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>
    /// Returns the name to list for an entry, with a final slash for a folder. An empty folder is not listed, because a copy loses nothing
    /// without it. A name that cannot be resolved is listed as it is.
    /// </summary>
    private string[] ToListedEntries(string name)
    {
        try
        {
            ResolvedPath entry = root.ResolveChild(name);
            if (entry.Kind != FileKind.Folder)
            {
                return [name];
            }

            return entry.IsEmptyFolder ? [] : [name + "/"];
        }
        catch (Exception unreachable) when (unreachable is (IOException and not DiskException) or UnauthorizedAccessException)
        {
            return [name];
        }
    }

    /// <summary>Lists the files in a folder and its subfolders, without following links to folders outside the tree.</summary>
    private IEnumerable<string> Walk(string folder, HashSet<string> visitedFolders)
    {
        // A symbolic link can lead back to a parent folder, so each folder is listed only once.
        bool isFirstVisit = visitedFolders.Add(root.ResolveChild(folder).RealPath);
        if (!isFirstVisit)
        {
            yield break;
        }

        foreach (string name in ListNames(folder))
        {
            if (Contains(name))
            {
                yield return name;
            }
            else if (!LeadsOutside(name))
            {
                foreach (string inner in Walk(name + "/", visitedFolders))
                {
                    yield return inner;
                }
            }
        }
    }
}

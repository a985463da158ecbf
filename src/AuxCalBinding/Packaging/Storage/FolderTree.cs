using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>The files of a folder on the disk. Listings leave out macOS metadata and our own temporary and lock files.</summary>
internal sealed class FolderTree(Location root) : FileTree
{
    public Location Root => root;

    public override string PathOf(string name) => Path.Join(root.Given, name.Replace('/', Path.DirectorySeparatorChar));

    public override (Location? File, string Member) AddressOf(string name) => (root.Below(name), "");

    public override bool Contains(string name) => root.Below(name) is { Kind: FileKind.File, Inside: "" };

    public override IEnumerable<string> FilesIn(string folder) => ListNames(folder).Where(Contains);

    public override IEnumerable<string> FilesBelow(string folder) => Walk(folder, []).Order(StringComparer.Ordinal);

    // A subfolder without any of the files is not searched, because a manifest may be at the top of a very large tree.
    public override IEnumerable<string> EntriesOtherThan(string folder, HashSet<string> files)
    {
        List<string> entries = [];
        foreach (string name in ListIfAllowed(folder).Where(name => !files.Contains(name)))
        {
            string subfolder = name + "/";
            if (files.Any(file => file.StartsWith(subfolder, StringComparison.Ordinal)))
            {
                entries.AddRange(EntriesOtherThan(subfolder, files));
            }
            else
            {
                entries.AddRange(ToListedEntries(name));
            }
        }

        return entries;
    }

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        root.Below(name).Read(limits, pool);

    public override bool LeadsOutside(string name) => !root.Below(name).IsWithin(root);

    public override WritePlan PlanToReplace(IReadOnlyList<PackageFile> files) => new ReplaceFolderMembers(root, files);

    private IEnumerable<string> ListNames(string folder) =>
        root.Below(folder) is { Kind: FileKind.Folder } found
            ? found.List().Where(name => !IsLitter(name) && !HiddenNames.IsOurs(name)).Select(name => folder + name)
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
            Location entry = root.Below(name);
            if (entry.Kind != FileKind.Folder)
            {
                return [name];
            }

            return entry.IsEmpty ? [] : [name + "/"];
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
        bool isFirstVisit = visitedFolders.Add(root.Below(folder).RealPath);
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

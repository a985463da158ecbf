using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

internal sealed class FolderTree(Location root) : FileTree
{
    public Location Root => root;

    public override string PathOf(string name) => Path.Join(root.Given, name.Replace('/', Path.DirectorySeparatorChar));

    public override (Location? File, string Member) AddressOf(string name) => (root.Below(name), "");

    public override bool Contains(string name) => root.Below(name) is { Kind: FileKind.File, Inside: "" };

    public override IEnumerable<string> FilesIn(string folder) => NamesIn(folder).Where(Contains);

    public override IEnumerable<string> FilesBelow(string folder) => Walk(folder, []).Order(StringComparer.Ordinal);

    // Other subfolders are not walked, since a manifest may lie at the top of a large tree.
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
                entries.AddRange(AsEntry(name));
            }
        }

        return entries;
    }

    public override ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null) =>
        root.Below(name).Read(limits, pool);

    public override bool LeadsOutside(string name) => !root.Below(name).IsWithin(root);

    public override WritePlan PlanToReplace(IReadOnlyList<PackageFile> files) => new ReplaceFolderMembers(root, files);

    private IEnumerable<string> NamesIn(string folder) =>
        root.Below(folder) is { Kind: FileKind.Folder } found
            ? found.List().Where(name => !IsLitter(name) && !HiddenNames.IsOurs(name)).Select(name => folder + name)
            : [];

    // A product can be read from a folder that may be entered but not listed.
    private IEnumerable<string> ListIfAllowed(string folder)
    {
        try
        {
            return NamesIn(folder);
        }
        catch (UnauthorizedAccessException)
        {
            return [];
        }
    }

    // An empty folder is no loss. A name that cannot be followed is listed as it is.
    private string[] AsEntry(string name)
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

    // A link can lead back to a folder above.
    private IEnumerable<string> Walk(string folder, HashSet<string> visited)
    {
        foreach (string name in visited.Add(root.Below(folder).RealPath) ? NamesIn(folder) : [])
        {
            if (Contains(name))
            {
                yield return name;
            }
            else if (!LeadsOutside(name))
            {
                foreach (string inner in Walk(name + "/", visited))
                {
                    yield return inner;
                }
            }
        }
    }
}

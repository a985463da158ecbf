using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// The files of a folder or an archive, behind one interface. File names are relative, use forward slashes, and have no "." segments.
/// </summary>
internal abstract class FileTree
{
    /// <summary>Returns the path to show for a file in messages.</summary>
    public abstract string GetDisplayPath(string name);

    /// <summary>
    /// Returns where a file is stored. <c>File</c> is the file on the disk, or null for a stream. <c>Member</c> is the name within that
    /// file if it is an archive, and is otherwise empty.
    /// </summary>
    public abstract (ResolvedPath? File, string Member) GetAddress(string name);

    public abstract bool Contains(string name);

    /// <summary>The files in a folder and its subfolders, in ordinal order. The folder's name is empty or ends with a slash.</summary>
    public abstract IEnumerable<string> ListFilesRecursively(string folder);

    /// <summary>The files directly in a folder, in ordinal order.</summary>
    public virtual IEnumerable<string> ListFiles(string folder) =>
        ListFilesRecursively(folder).Where(name => !name.AsSpan(folder.Length).Contains('/'));

    /// <summary>
    /// Lists everything below a folder except the given files. A subfolder that contains none of them may be listed as a single name with a
    /// final slash.
    /// </summary>
    public virtual IEnumerable<string> ListEntriesExcept(string folder, HashSet<string> files) =>
        ListFilesRecursively(folder).Where(name => !files.Contains(name));

    public abstract ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null);

    /// <summary>Reads a file. If that is slow, because the file is inflated, a callback repeatedly receives the bytes read so far.</summary>
    public virtual ReadOnlyMemory<byte> ReadWithProgress(
        string name,
        ReadLimits limits,
        RentedBuffers? pool,
        Action<ReadOnlyMemory<byte>>? onProgress
    ) => Read(name, limits, pool);

    /// <summary>Whether a name leads out of the tree through a symbolic link.</summary>
    public virtual bool LeadsOutside(string name) => false;

    /// <summary>Plans a write that replaces or adds the given files and leaves everything else unchanged.</summary>
    public abstract WritePlan PlanReplacement(IReadOnlyList<PackageFile> files);

    /// <summary>Returns names in ordinal order. LINQ's sort would be compiled during a program's first load.</summary>
    public static string[] SortNames(IEnumerable<string> names)
    {
        string[] sorted = [.. names];
        Array.Sort(sorted, StringComparer.Ordinal);
        return sorted;
    }

    /// <summary>Lists the folders in a file's name, outermost first. For "a/b/c.xml" they are "a/" and "a/b/".</summary>
    public static IEnumerable<string> GetParentFolders(string name)
    {
        for (int slash = name.IndexOf('/'); slash >= 0; slash = name.IndexOf('/', slash + 1))
        {
            yield return name[..(slash + 1)];
        }
    }

    /// <summary>Whether a file is one of the metadata files that macOS adds to folders and archives.</summary>
    public static bool IsMacOSMetadata(string name) =>
        name.Split('/').Any(segment => segment is "__MACOSX" or ".DS_Store" || segment.StartsWith("._", StringComparison.Ordinal));
}

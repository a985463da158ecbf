using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>A folder or an archive. Names are relative, with forward slashes and no dots for steps.</summary>
internal abstract class FileTree
{
    /// <summary>What messages call a file in it.</summary>
    public abstract string PathOf(string name);

    /// <summary>Where a file in it is kept: the file on the disk, or null for a stream, and the name within that if it is an archive.</summary>
    public abstract (Location? File, string Member) AddressOf(string name);

    public abstract bool Contains(string name);

    /// <summary>The files in a folder and its subfolders, in ordinal order. The folder's name is empty or ends with a slash.</summary>
    public abstract IEnumerable<string> FilesBelow(string folder);

    /// <summary>The files directly in a folder, in ordinal order.</summary>
    public virtual IEnumerable<string> FilesIn(string folder) =>
        FilesBelow(folder).Where(name => !name.AsSpan(folder.Length).Contains('/'));

    /// <summary>All that a folder holds besides some files. A subfolder without any of those may be given as one name, with a final slash.</summary>
    public virtual IEnumerable<string> EntriesOtherThan(string folder, HashSet<string> files) =>
        FilesBelow(folder).Where(name => !files.Contains(name));

    public abstract ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null);

    /// <summary>Whether the name leads out of the tree through a symbolic link.</summary>
    public virtual bool LeadsOutside(string name) => false;

    /// <summary>Plans to give some files new content, or to add them, and to leave all else as it is.</summary>
    public abstract WritePlan PlanToReplace(IReadOnlyList<PackageFile> files);

    /// <summary>Whether a file is one that macOS leaves beside the real ones.</summary>
    public static bool IsLitter(string name) =>
        Array.Exists(name.Split('/'), step => step is "__MACOSX" or ".DS_Store" || step.StartsWith("._", StringComparison.Ordinal));
}

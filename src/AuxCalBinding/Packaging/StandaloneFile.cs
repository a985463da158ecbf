using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>A file that is opened on its own, rather than as the data file of a SAFE product. It may be an entry of an archive.</summary>
/// <param name="Path">The path to show in messages, or null for a stream.</param>
/// <param name="Content">The file's bytes.</param>
/// <param name="File">The file itself on the disk, or the outermost archive that contains it. Null for a stream.</param>
internal sealed record StandaloneFile(string? Path, ReadOnlyMemory<byte> Content, ResolvedPath? File = null)
{
    /// <summary>The archive that contains the file, or null. It is open only while the handler of the file runs.</summary>
    public ArchiveTree? Archive { get; private init; }

    /// <summary>The file's name in <see cref="Archive"/>.</summary>
    public string Name { get; private init; } = "";

    /// <summary>The file's path within <see cref="File"/>, including any nested archives. Empty if it is not in an archive.</summary>
    public string MemberPath => Archive?.GetAddress(Name).Member ?? "";

    /// <summary>The location to use if the file turns out to be an archive itself.</summary>
    public ArchiveLocation LocationAsArchive => Archive?.GetNestedLocation(Name) ?? new ArchiveLocation(Path, File);

    public static StandaloneFile ReadFromArchive(ArchiveTree archive, string name) =>
        new(archive.GetDisplayPath(name), archive.Read(name, archive.Limits), archive.ArchiveLocation.File)
        {
            Archive = archive,
            Name = name,
        };

    /// <summary>Lists the file's parent folders in its archive that have a manifest, the nearest first.</summary>
    public IEnumerable<ProductRoot> FindEnclosingProducts()
    {
        if (Archive is not { } archive)
        {
            return [];
        }

        IEnumerable<string> folders = FileTree.GetParentFolders(Name);
        return folders.Prepend("").Reverse().Select(folder => new ProductRoot(archive, folder)).Where(product => product.HasManifest);
    }
}

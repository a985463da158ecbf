namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Where a document's content is kept.</summary>
/// <param name="File">The file on the disk, which need not exist yet.</param>
/// <param name="Member">The name within that file if it is an archive, and otherwise empty.</param>
internal sealed record FileAddress(Location File, string Member = "");

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Where a document's content is stored: a file on the disk, or a member of an archive on the disk.</summary>
/// <param name="File">The file on the disk, which need not exist yet.</param>
/// <param name="ArchiveMember">The name of the member if the file is an archive, and otherwise empty.</param>
internal sealed record FileAddress(ResolvedPath File, string ArchiveMember = "");

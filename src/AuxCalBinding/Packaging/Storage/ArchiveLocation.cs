using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>Identifies an archive, which may be a file on the disk, a stream, or an entry of another archive.</summary>
/// <param name="Path">The path to show in messages, or null for a stream.</param>
/// <param name="File">The outermost file on the disk, or null for a stream.</param>
/// <param name="Prefix">The archive's name within the outermost file, with a final slash. Empty if it is not nested.</param>
/// <param name="Depth">How many archives enclose this one.</param>
internal sealed record ArchiveLocation(string? Path, ResolvedPath? File = null, string Prefix = "", int Depth = 0);

namespace AuxCalBinding.Runtime;

/// <summary>Where a document came from and what was there, so that a save can tell its own data from another's.</summary>
/// <param name="file">The file on the disk, or null for a stream.</param>
/// <param name="member">The name within that file, if it is an archive.</param>
/// <param name="loaded">The bytes that were read.</param>
internal sealed class Origin(Location? file, string member, ReadOnlyMemory<byte> loaded)
{
    private byte[]? _savedInPlace;
    private byte[]? _savedLast;

    /// <summary>What was at the origin when the document last read or wrote it.</summary>
    public ReadOnlySpan<byte> Expected => _savedInPlace ?? loaded.Span;

    // It is looked at again, since every save gives the name a new file.
    public bool IsAt(Location target, string targetMember = "") =>
        file is { Kind: FileKind.File } && member == targetMember && Present()?.IsSameName(target) == true;

    /// <summary>Whether a path is the file that was read, under any name.</summary>
    public bool IsIn(Location target) => file is { Kind: FileKind.File } && Present()?.IsSameFile(target) == true;

    /// <summary>Whether the document read or wrote these very bytes.</summary>
    public bool Knows(ReadOnlySpan<byte> content) =>
        content.SequenceEqual(loaded.Span) || content.SequenceEqual(Expected) || content.SequenceEqual(_savedLast);

    public void NoteSaved(ReadOnlySpan<byte> content, bool isInPlace)
    {
        _savedLast = content.ToArray();
        _savedInPlace = isInPlace ? _savedLast : _savedInPlace;
    }

    public static Finding Changed(string path) =>
        WriteRules.Warning(path, WriteRules.TargetChanged, "it changed after it was loaded, and saving undoes that change; load it again");

    private Location? Present()
    {
        try
        {
            return file!.Again();
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

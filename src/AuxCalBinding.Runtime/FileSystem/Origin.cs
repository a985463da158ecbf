using System.Collections.Concurrent;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// What a document loaded from its file, and what it last saved to each target. A save compares the target with that, to tell
/// whether another writer has changed it.
/// </summary>
/// <param name="file">The file on the disk, or null for a stream.</param>
/// <param name="member">The name within that file, if it is an archive.</param>
/// <param name="loaded">The bytes that were read.</param>
internal sealed class Origin(Location? file, string member, ReadOnlyMemory<byte> loaded)
{
    private ConcurrentDictionary<string, ContentDigest> LastSaved { get; init; } = [];

    private Origin? ValuesOrigin { get; init; }

    /// <summary>For a document with this origin's text and another's values, so that both files are watched for changes.</summary>
    public Origin WithValuesFrom(Origin other) => new(file, member, loaded) { LastSaved = LastSaved, ValuesOrigin = other };

    /// <summary>Whether the document was loaded from an address.</summary>
    public bool IsAt(FileAddress target)
    {
        if (file is not { Kind: FileKind.File } || member != target.Member)
        {
            return false;
        }

        // The paths are compared first, because another writer can replace the file between two looks at its identity.
        return file.RealPath == target.File.RealPath || Present()?.IsSameName(target.File) == true;
    }

    /// <summary>Whether a path is the file that was read, under any name.</summary>
    public bool IsIn(Location target) => file is { Kind: FileKind.File } && Present()?.IsSameFile(target) == true;

    /// <summary>Whether the document was loaded from an address, or has been saved to it.</summary>
    public bool HasUsed(FileAddress target) => IsAt(target) || LastSaved.ContainsKey(KeyOf(target));

    /// <summary>Whether the document loaded these very bytes, or last saved them to some target.</summary>
    public bool Knows(ReadOnlySpan<byte> content) =>
        content.SequenceEqual(loaded.Span) || LastSaved.Values.Contains(ContentDigest.Of(content));

    /// <summary>
    /// Gives a warning if the target no longer holds what the document loaded or last saved there. What is about to be saved plays
    /// no part: two writers that each add 1 dB produce the same bytes, and one edit would be lost.
    /// </summary>
    /// <param name="path">What the message calls the target.</param>
    /// <param name="target">Where the document is to be saved.</param>
    /// <param name="readPresent">Reads the target. It is called only if there is something to compare it with.</param>
    public Finding[] FindConflict(string path, FileAddress target, Func<ReadOnlyMemory<byte>> readPresent)
    {
        const string Text = "it has changed since this document loaded or last saved it; load it again, so that no edit is lost";
        return HasChanged(target, readPresent) ? [WriteRules.Warning(path, WriteRules.TargetChanged, Text)] : [];
    }

    /// <summary>Gives the step that records a save. The disk is looked at beforehand, so that nothing can fail after the commit.</summary>
    public Action PrepareToRecord(FileAddress target, ReadOnlyMemory<byte> content)
    {
        string key = KeyOf(target);
        return () => LastSaved[key] = ContentDigest.Of(content.Span);
    }

    private bool HasChanged(FileAddress target, Func<ReadOnlyMemory<byte>> readPresent)
    {
        // A program may move or delete its own output and then save again, which loses nothing.
        if (target.File.Kind == FileKind.Missing)
        {
            return IsAt(target);
        }

        if (LastSaved.TryGetValue(KeyOf(target), out ContentDigest saved))
        {
            return ContentDigest.Of(readPresent().Span) != saved;
        }

        if (IsAt(target))
        {
            return !readPresent().Span.SequenceEqual(loaded.Span);
        }

        return ValuesOrigin?.HasChanged(target, readPresent) == true;
    }

    // The loaded file has one key under all its paths, such as those through a bind mount.
    private string KeyOf(FileAddress target)
    {
        string path = IsAt(target) ? file!.RealPath : target.File.RealPath;
        bool ignoresCase = Platform.Current.NameComparison == StringComparison.OrdinalIgnoreCase;
        return $"{(ignoresCase ? path.ToUpperInvariant() : path)}\0{target.Member}";
    }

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

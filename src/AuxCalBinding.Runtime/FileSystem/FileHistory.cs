using System.Collections.Concurrent;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// Remembers which file a document was loaded from, what that file held, and what the document last saved to each target. A save
/// compares its target with this history, to detect that another writer has changed it.
/// </summary>
/// <param name="sourceFile">The file on the disk that the document was loaded from, or null for a stream.</param>
/// <param name="sourceMember">The name of the member if that file is an archive, and otherwise empty.</param>
/// <param name="loadedContent">The bytes that were loaded.</param>
internal sealed class FileHistory(ResolvedPath? sourceFile, string sourceMember, ReadOnlyMemory<byte> loadedContent)
{
    private ConcurrentDictionary<string, ContentDigest> LastSavedByTarget { get; init; } = [];

    /// <summary>The history of another document that this document took its values from, if any.</summary>
    private FileHistory? ValuesSourceHistory { get; init; }

    /// <summary>
    /// Returns the history for a document that combines this document's text with another's values. It detects changes to the files
    /// of both, and shares its record of saves with this history.
    /// </summary>
    public FileHistory WithValuesFrom(FileHistory other) =>
        new(sourceFile, sourceMember, loadedContent) { LastSavedByTarget = LastSavedByTarget, ValuesSourceHistory = other };

    /// <summary>Whether a save to this address would replace the content that the document was loaded from.</summary>
    public bool WasLoadedFrom(FileAddress address)
    {
        if (sourceFile is not { Kind: FileKind.File } || sourceMember != address.ArchiveMember)
        {
            return false;
        }

        // The paths are compared first, because another writer can replace the file between two readings of its ID.
        return sourceFile.RealPath == address.File.RealPath || TryResolveSourceAgain()?.IsSameDirectoryEntry(address.File) == true;
    }

    /// <summary>Whether a path leads to the file on the disk that the document was loaded from, even through another hard link.</summary>
    public bool WasLoadedFromFile(ResolvedPath path) =>
        sourceFile is { Kind: FileKind.File } && TryResolveSourceAgain()?.IsSameFile(path) == true;

    public bool WasLoadedFromOrSavedTo(FileAddress address) => WasLoadedFrom(address) || LastSavedByTarget.ContainsKey(GetKey(address));

    /// <summary>Whether the document loaded exactly these bytes, or last saved them to some target.</summary>
    public bool HasLoadedOrSaved(ReadOnlySpan<byte> content) =>
        content.SequenceEqual(loadedContent.Span) || LastSavedByTarget.Values.Contains(ContentDigest.Compute(content));

    /// <summary>
    /// Returns a warning if the target no longer holds what the document loaded or last saved there. That is so even if the target
    /// holds what is about to be saved: two writers that each add 1 dB produce the same bytes, and yet one edit would be lost.
    /// </summary>
    /// <param name="displayPath">The target's path, to show in the warning.</param>
    /// <param name="target">Where the document is to be saved.</param>
    /// <param name="readTarget">Reads the target's current content. It is called only if there is something to compare that with.</param>
    public Finding[] FindConflict(string displayPath, FileAddress target, Func<ReadOnlyMemory<byte>> readTarget)
    {
        const string Message = "it has changed since this document loaded or last saved it; load it again, so that no edit is lost";
        return HasChanged(target, readTarget) ? [WriteRules.CreateWarning(displayPath, WriteRules.TargetChanged, Message)] : [];
    }

    /// <summary>
    /// Returns an action that records a save, to run after the commit. The disk is accessed now, so that the action cannot fail.
    /// </summary>
    public Action PrepareToRecordSave(FileAddress target, ReadOnlyMemory<byte> content)
    {
        string key = GetKey(target);
        return () => LastSavedByTarget[key] = ContentDigest.Compute(content.Span);
    }

    private bool HasChanged(FileAddress target, Func<ReadOnlyMemory<byte>> readTarget)
    {
        // A program may move or delete its own output and then save again, which loses nothing. Only a missing source is a change.
        if (target.File.Kind == FileKind.Missing)
        {
            return WasLoadedFrom(target);
        }

        if (LastSavedByTarget.TryGetValue(GetKey(target), out ContentDigest? saved))
        {
            return ContentDigest.Compute(readTarget().Span) != saved;
        }

        if (WasLoadedFrom(target))
        {
            return !readTarget().Span.SequenceEqual(loadedContent.Span);
        }

        return ValuesSourceHistory?.HasChanged(target, readTarget) == true;
    }

    // The source file gets the same key under all its paths, such as those through a bind mount.
    private string GetKey(FileAddress target)
    {
        string path = WasLoadedFrom(target) ? sourceFile!.RealPath : target.File.RealPath;
        if (Platform.Current.PathComparison == StringComparison.OrdinalIgnoreCase)
        {
            path = path.ToUpperInvariant();
        }

        return $"{path}\0{target.ArchiveMember}";
    }

    private ResolvedPath? TryResolveSourceAgain()
    {
        try
        {
            return sourceFile!.ResolveAgain();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

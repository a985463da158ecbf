using System.Diagnostics;
using System.Text;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// A hidden file that stands beside one that is being refilled, and names the copies of its old and its new content. Half of each
/// can be well-formed XML, so nothing else would show that the writer was killed.
/// </summary>
internal static class RefillNote
{
    private const int LongestNote = 256;
    private const int PauseInMilliseconds = 20;

    // Time for a writer that is alive to finish.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public static void Write(string file, string old, string next)
    {
        string path = HiddenNames.NoteOf(file);
        using DiskStream note = Platform.Create(path, isPrivate: false);
        note.Write(Encoding.UTF8.GetBytes($"{Path.GetFileName(old)}\n{Path.GetFileName(next)}\n"));
        Platform.Current.ShareWithAll(note);
        Platform.Current.SyncAndClose(note);
        Platform.Current.SyncName(path);
    }

    public static void WriteIfMissing(string file, string old, string next)
    {
        if (!Exists(HiddenNames.NoteOf(file)))
        {
            Write(file, old, next);
        }
    }

    public static void Remove(string file)
    {
        string path = HiddenNames.NoteOf(file);
        if (Exists(path))
        {
            try
            {
                Platform.Current.Delete(path);
            }
            catch (UnauthorizedAccessException denied)
            {
                throw new IOException($"permission is denied to remove '{path}'", denied);
            }

            Platform.Current.SyncName(path);
        }
    }

    /// <exception cref="IOException">The file may be half written. The message says how to get the old content back.</exception>
    public static void EnsureWhole(Location file)
    {
        string path = HiddenNames.NoteOf(file.RealPath);
        if (Exists(path))
        {
            EnsureWhole(file, path);
        }
    }

    private static void EnsureWhole(Location file, string path)
    {
        // A note that is cut short was never followed by a write.
        string[]? copies = CopiesIn(path);
        if (copies is [] || Array.Exists(copies ?? [], copy => IsCopyOf(file, copy)))
        {
            return;
        }

        for (long start = Stopwatch.GetTimestamp(); Exists(path); Thread.Sleep(PauseInMilliseconds))
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                throw new DiskException(
                    $"Cannot open '{file.Given}': a save was interrupted or is still running, so it may be half written. "
                        + $"Its old content is in {(copies is null ? "a hidden .tmp file beside it" : $"'{copies[0]}'")}; "
                        + $"copy that over it, and remove '{path}'.",
                    Errno.InputOutput
                );
            }
        }
    }

    // A sandbox may show one file and nothing beside it. No note could have been made there, nor under too long a path.
    private static bool Exists(string path)
    {
        try
        {
            return Platform.Current.StatusAt(path).Kind == FileKind.File;
        }
        catch (Exception hidden) when (hidden is UnauthorizedAccessException || hidden.HResult == Errno.NameTooLong)
        {
            return false;
        }
    }

    private static string[]? CopiesIn(string path)
    {
        string[]? copies = null;
        DiskException.IfPossible(() =>
        {
            using DiskStream note = Platform.Current.OpenRead(path, path);
            byte[] text = new byte[LongestNote];
            copies =
                Encoding.UTF8.GetString(text, 0, note.ReadAtLeast(text, LongestNote, throwOnEndOfStream: false)).Split('\n')
                    is [string old, string next, ""]
                && HiddenNames.IsTemporary(old)
                && HiddenNames.IsTemporary(next)
                    ? [Path.Join(Path.GetDirectoryName(path), old), Path.Join(Path.GetDirectoryName(path), next)]
                    : [];
        });
        return copies;
    }

    private static bool IsCopyOf(Location file, string copy)
    {
        bool isSame = false;
        return DiskException.IfPossible(() => isSame = Platform.Current.HoldTheSame(file.RealPath, copy)) && isSame;
    }
}

using System.Diagnostics;
using System.Text;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The hidden ".unfinished" file that exists beside a file during an <see cref="InPlaceOverwrite"/>. Its two lines name the copies of
/// the old and the new content. A mixture of old and new content can be well-formed XML, so without the marker nothing would show
/// that the writer was killed.
/// </summary>
internal static class OverwriteMarker
{
    private const int MaxContentLength = 256;
    private const int PollIntervalMilliseconds = 20;

    // How long a reader gives a running writer to finish.
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(1);

    /// <summary>Creates the marker for a target, and returns when it is on the disk.</summary>
    public static void Create(string targetPath, string backupPath, string stagedPath)
    {
        string markerPath = HiddenFileNames.GetOverwriteMarkerPath(targetPath);
        using DiskStream marker = Platform.CreateNewFile(markerPath, isPrivate: false);
        marker.Write(Encoding.UTF8.GetBytes($"{Path.GetFileName(backupPath)}\n{Path.GetFileName(stagedPath)}\n"));
        Platform.Current.GrantReadToEveryone(marker);
        Platform.Current.SyncAndClose(marker);
        Platform.Current.SyncDirectoryEntry(markerPath);
    }

    public static void CreateIfMissing(string targetPath, string backupPath, string stagedPath)
    {
        if (!Exists(HiddenFileNames.GetOverwriteMarkerPath(targetPath)))
        {
            Create(targetPath, backupPath, stagedPath);
        }
    }

    /// <summary>Removes the target's marker, if it has one.</summary>
    public static void Remove(string targetPath)
    {
        string markerPath = HiddenFileNames.GetOverwriteMarkerPath(targetPath);
        if (!Exists(markerPath))
        {
            return;
        }

        try
        {
            Platform.Current.Delete(markerPath);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new IOException($"permission is denied to remove '{markerPath}'", exception);
        }

        Platform.Current.SyncDirectoryEntry(markerPath);
    }

    /// <summary>Checks that a file has no marker, or that it holds the complete old or new content in spite of one.</summary>
    /// <exception cref="IOException">The file may be half written. The message says how to get the old content back.</exception>
    public static void EnsureNotHalfWritten(ResolvedPath file)
    {
        string markerPath = HiddenFileNames.GetOverwriteMarkerPath(file.RealPath);
        if (Exists(markerPath))
        {
            InspectMarkedFile(file, markerPath);
        }
    }

    private static void InspectMarkedFile(ResolvedPath file, string markerPath)
    {
        string? content = TryReadContent(markerPath);
        string backupDescription = "a hidden .tmp file beside it";
        if (content is not null)
        {
            // The overwrite starts only when the marker is complete. So if the marker is truncated, the file is untouched.
            bool isComplete = TryParse(content, Path.GetDirectoryName(markerPath), out string backupPath, out string stagedPath);
            if (!isComplete || IsIdenticalTo(file, backupPath) || IsIdenticalTo(file, stagedPath))
            {
                return;
            }

            backupDescription = $"'{backupPath}'";
        }

        if (!WaitForRemoval(markerPath))
        {
            throw new DiskException(
                $"Cannot open '{file.DisplayPath}': a save was interrupted or is still running, so it may be half written. "
                    + $"Its old content is in {backupDescription}; copy that over it, and remove '{markerPath}'.",
                Errno.InputOutput
            );
        }
    }

    private static bool WaitForRemoval(string markerPath)
    {
        long start = Stopwatch.GetTimestamp();
        while (Exists(markerPath))
        {
            if (Stopwatch.GetElapsedTime(start) > MaxWait)
            {
                return false;
            }

            Thread.Sleep(PollIntervalMilliseconds);
        }

        return true;
    }

    private static bool Exists(string markerPath)
    {
        try
        {
            return Platform.Current.GetStatus(markerPath).Kind == FileKind.File;
        }
        catch (Exception exception) when (exception is UnauthorizedAccessException || exception.HResult == Errno.NameTooLong)
        {
            // A sandbox may give access to one file and to nothing beside it, or the marker's path may be too long. In both cases
            // no marker can have been created.
            return false;
        }
    }

    private static string? TryReadContent(string markerPath)
    {
        string? content = null;
        BestEffort.Run(() =>
        {
            using DiskStream marker = Platform.Current.OpenRead(markerPath, markerPath);
            byte[] bytes = new byte[MaxContentLength];
            int length = marker.ReadAtLeast(bytes, MaxContentLength, throwOnEndOfStream: false);
            content = Encoding.UTF8.GetString(bytes, 0, length);
        });
        return content;
    }

    private static bool TryParse(string content, string? folder, out string backupPath, out string stagedPath)
    {
        if (
            content.Split('\n') is [string backup, string staged, ""]
            && HiddenFileNames.IsTemporary(backup)
            && HiddenFileNames.IsTemporary(staged)
        )
        {
            backupPath = Path.Join(folder, backup);
            stagedPath = Path.Join(folder, staged);
            return true;
        }

        backupPath = "";
        stagedPath = "";
        return false;
    }

    /// <summary>Whether a file has the same content as a copy. It is false if either cannot be read.</summary>
    private static bool IsIdenticalTo(ResolvedPath file, string copyPath)
    {
        bool isIdentical = false;
        BestEffort.Run(() => isIdentical = ReadBackCheck.HaveSameContent(file.RealPath, copyPath));
        return isIdentical;
    }
}

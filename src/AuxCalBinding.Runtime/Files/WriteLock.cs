using System.Diagnostics;

namespace AuxCalBinding.Runtime;

/// <summary>Lets one writer at a time have a path, in this process or another, by a hidden file beside it that goes when it is closed.</summary>
internal static class WriteLock
{
    private const int LongestName = 60;
    private const int PauseInMilliseconds = 10;

    // Windows denies access to a file in the moment when it is being deleted.
    private const int DenialsToSitOut = 10;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    /// <summary>Waits for the lock. It gives null if none can be made there; a write then fails by itself, or needs none.</summary>
    /// <param name="guarded">The real path.</param>
    /// <param name="given">What messages call it.</param>
    /// <param name="attempt">Runs each try, so that what it gives is known to whoever cleans up.</param>
    public static FileStream? Take(string guarded, string given, Func<Func<FileStream>, FileStream> attempt)
    {
        string name = Path.GetFileName(guarded).ToLowerInvariant();
        string path = Path.Join(Path.GetDirectoryName(guarded), $".{name[..Math.Min(name.Length, LongestName)]}.writing-lock");
        long start = Stopwatch.GetTimestamp();
        for (int denials = 0; denials < DenialsToSitOut; Thread.Sleep(PauseInMilliseconds))
        {
            try
            {
                // Another user's lock may be open only to reading, which serves too except on NFS.
                FileAccess access = denials == 0 ? FileAccess.ReadWrite : FileAccess.Read;
                return attempt(() => new FileStream(path, FileMode.OpenOrCreate, access, FileShare.None, 0, FileOptions.DeleteOnClose));
            }
            catch (IOException held) when (IsHeld(held))
            {
                if (Stopwatch.GetElapsedTime(start) > LongestWait)
                {
                    throw new IOException($"Cannot write '{given}': another program has been writing it for ten minutes.", held);
                }
            }
            catch (UnauthorizedAccessException)
            {
                denials++;
            }
            catch (IOException)
            {
                return null;
            }
        }

        return null;
    }

    // A sharing violation, or EWOULDBLOCK.
    private static bool IsHeld(IOException failure) =>
        failure.HResult
        == (
            OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
            : OperatingSystem.IsLinux() ? 11
            : 35
        );
}

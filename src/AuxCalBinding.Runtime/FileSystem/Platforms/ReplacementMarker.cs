using System.Diagnostics;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// A hidden file that exists while a file is being replaced on Windows. Windows replaces a file with two renames, and between them
/// the path does not exist. The marker tells readers and other writers to wait, instead of concluding that the file is missing.
/// </summary>
internal static class ReplacementMarker
{
    private const int PollIntervalMilliseconds = 5;

    // This is longer than a writer waits for a virus scanner. A marker that lasts even longer was left behind by a power cut.
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Creates the marker for a file. Closing the stream deletes it. Returns null if that fails, which need not stop the write.
    /// </summary>
    public static FileStream? TryCreate(string path)
    {
        FileStream? marker = null;
        BestEffort.Run(() =>
            marker = new FileStream(
                HiddenFileNames.GetReplacementMarkerPath(path),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            )
        );
        return marker;
    }

    /// <summary>Waits while a file is being replaced. Returns true if a replacement was in progress and has now finished.</summary>
    public static bool WaitForReplacement(string path)
    {
        string markerPath = HiddenFileNames.GetReplacementMarkerPath(path);
        if (!File.Exists(markerPath))
        {
            return false;
        }

        long start = Stopwatch.GetTimestamp();
        while (File.Exists(markerPath))
        {
            if (Stopwatch.GetElapsedTime(start) > MaxWait)
            {
                return false;
            }

            Thread.Sleep(PollIntervalMilliseconds);
        }

        return true;
    }
}

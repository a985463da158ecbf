using System.Diagnostics;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// Windows replaces a file in two renames, and between them its name leads nowhere. A writer marks that moment, so that others
/// do not take the file for missing.
/// </summary>
internal static class ReplacementGap
{
    private const int PauseInMilliseconds = 5;

    // Longer than a writer waits for a scanner. Only a power cut leaves a mark behind.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>Gives null if no mark can be made, which need not stop the write.</summary>
    public static FileStream? Mark(string path)
    {
        FileStream? mark = null;
        DiskException.IfPossible(() =>
            mark = new FileStream(
                HiddenNames.GapOf(path),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            )
        );
        return mark;
    }

    /// <summary>Tells whether a replacement was under way, and is over.</summary>
    public static bool WaitOut(string path)
    {
        string mark = HiddenNames.GapOf(path);
        if (!File.Exists(mark))
        {
            return false;
        }

        for (long start = Stopwatch.GetTimestamp(); File.Exists(mark); Thread.Sleep(PauseInMilliseconds))
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                return false;
            }
        }

        return true;
    }
}

namespace AuxCalBinding.Threading;

/// <summary>
/// Runs optional work beside the caller. The work gets a thread of its own, because the thread pool is slow to start, and may be busy
/// with the caller's other jobs.
/// </summary>
internal static class SecondCore
{
    /// <summary>Starts a background thread, or returns null if there is only one core or the process may have no more threads.</summary>
    public static Thread? TryStart(ThreadStart work)
    {
        if (Environment.ProcessorCount == 1)
        {
            return null;
        }

        try
        {
            var thread = new Thread(work) { IsBackground = true };
            thread.UnsafeStart();
            return thread;
        }
        catch (Exception failure) when (failure is OutOfMemoryException or ThreadStartException or PlatformNotSupportedException)
        {
            return null;
        }
    }
}

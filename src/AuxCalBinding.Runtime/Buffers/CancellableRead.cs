namespace AuxCalBinding.Runtime.Buffers;

/// <summary>Runs synchronous code that reads files or unpacks archives as a task that can be cancelled.</summary>
internal static class CancellableRead
{
    /// <summary>
    /// Runs <paramref name="read"/> on the thread pool, with limits that stop it at its next read once the token is cancelled. The task
    /// is cancelled at once, even while the operating system blocks that thread, as it does for a pipe without a writer.
    /// </summary>
    /// <param name="read">Reads the input. A document must not keep the limits that this is given, since they hold the token.</param>
    /// <param name="limits">The caller's limits, or null for the defaults.</param>
    /// <param name="cancellationToken">Cancels the read.</param>
    public static async Task<T> RunAsync<T>(Func<ReadLimits, T> read, ReadLimits? limits, CancellationToken cancellationToken)
    {
        ReadLimits cancellable = (limits ?? ReadLimits.Default) with { CancellationToken = cancellationToken };
        return await Task.Run(() => read(cancellable), cancellationToken).WaitAsync(cancellationToken).ConfigureAwait(false);
    }
}

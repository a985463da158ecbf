namespace AuxCalBinding.Features.Fetching;

/// <summary>The getting of one product.</summary>
/// <param name="Name">The product, if that is known beforehand.</param>
/// <param name="Run">Does it.</param>
internal sealed record FetchJob(string? Name, Func<CancellationToken, Task<FetchResult>> Run)
{
    public static FetchJob Failed(Exception failure) => new(null, _ => Task.FromException<FetchResult>(failure));
}

/// <summary>Runs jobs a few at a time, and reports them in their order. One that fails does not stop the others.</summary>
internal sealed class FetchQueue(FetchOptions options)
{
    private const int MostAtOnce = 4;

    // The caller's handlers never run at the same time.
    private readonly Lock _reporting = new();
    private FetchProgress _progress;

    public void CountBytes(int count) => Advance(0, 0, count);

    public async Task<IReadOnlyList<FetchResult>> RunAsync(IReadOnlyList<FetchJob> jobs, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var places = new SemaphoreSlim(MostAtOnce);
        Advance(0, jobs.Count, 0);
        Task<FetchResult>[] running = [.. jobs.Select(job => RunAsync(job, places, stop.Token))];
        try
        {
            List<FetchResult> results = [];
            foreach (Task<FetchResult> job in running)
            {
                results.Add(await job.ConfigureAwait(false));
                lock (_reporting)
                {
                    options.OnResult?.Invoke(results[^1]);
                }
            }

            return results;
        }
        finally
        {
            // Nothing may be written after the call has ended.
            await stop.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll((Task[])running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<FetchResult> RunAsync(FetchJob job, SemaphoreSlim places, CancellationToken cancellationToken)
    {
        await places.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        FetchResult result;
        try
        {
            result = await job.Run(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            result = new FetchResult { Name = job.Name, Failure = failure };
        }
        finally
        {
            places.Release();
        }

        Advance(1, 0, 0);
        return result;
    }

    private void Advance(int done, int total, int bytes)
    {
        lock (_reporting)
        {
            _progress = new FetchProgress(_progress.Done + done, _progress.Total + total, _progress.Bytes + bytes);
            options.OnProgress?.Invoke(_progress);
        }
    }
}

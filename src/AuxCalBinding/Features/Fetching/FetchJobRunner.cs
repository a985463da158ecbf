namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Runs fetch jobs a few at a time, and reports their progress and their results. Results are reported in the order of the jobs, and a
/// job that fails does not stop the others.
/// </summary>
internal sealed class FetchJobRunner(FetchOptions options)
{
    private const int MaxConcurrentJobs = 4;

    // This lock guards _progress, and keeps the caller's callbacks from running at the same time.
    private readonly Lock _callbackLock = new();
    private FetchProgress _progress;

    public void ReportBytesReceived(int count) => AddProgress(bytes: count);

    public async Task<IReadOnlyList<FetchResult>> RunAsync(IReadOnlyList<FetchJob> jobs, CancellationToken cancellationToken)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var throttle = new SemaphoreSlim(MaxConcurrentJobs);
        AddProgress(total: jobs.Count);
        Task<FetchResult>[] tasks = [.. jobs.Select(job => RunJobAsync(job, throttle, cancellation.Token))];
        try
        {
            List<FetchResult> results = [];
            foreach (Task<FetchResult> job in tasks)
            {
                FetchResult result = await job.ConfigureAwait(false);
                results.Add(result);
                lock (_callbackLock)
                {
                    options.OnResult?.Invoke(result);
                }
            }

            return results;
        }
        finally
        {
            // No job may write a file after this method has ended, so any that still run are cancelled and awaited.
            await cancellation.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll((Task[])tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<FetchResult> RunJobAsync(FetchJob job, SemaphoreSlim throttle, CancellationToken cancellationToken)
    {
        // Yielding moves the job to the thread pool, so that its synchronous part does not delay the start of the others.
        await throttle.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        FetchResult result;
        try
        {
            result = await job.RunAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            result = new FetchResult { Name = job.ProductName, Failure = failure };
        }
        finally
        {
            throttle.Release();
        }

        AddProgress(done: 1);
        return result;
    }

    private void AddProgress(int done = 0, int total = 0, int bytes = 0)
    {
        lock (_callbackLock)
        {
            _progress = new FetchProgress(_progress.Done + done, _progress.Total + total, _progress.Bytes + bytes);
            options.OnProgress?.Invoke(_progress);
        }
    }
}

using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Downloads over HTTP, and retries with growing delays after a transient failure. One instance serves all requests of a call to
/// <see cref="ProductFetcher"/>, so that it can give up on a server that is down, or on a proxy that refuses the login.
/// </summary>
internal sealed class RetryingDownloader(HttpClient client, FetchOptions options, Action<int> onBytesReceived)
{
    private const int MaxAttempts = 4;

    // After this many downloads in a row have been given up, the server is assumed to be down.
    private const int MaxConsecutiveFailures = 4;

    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan MaxDelay = TimeSpan.FromMinutes(1);

    private readonly HttpDownloader _http = new(client, options, onBytesReceived);
    private readonly TaskCompletionSource _firstAttemptEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _attemptsStarted;
    private int _consecutiveFailures;
    private volatile bool _isProxyLoginRefused;

    /// <exception cref="FetchException">The download has failed for good.</exception>
    public async Task<DownloadedContent> GetAsync(Uri address, string acceptedMediaTypes, CancellationToken cancellationToken)
    {
        if (Volatile.Read(ref _consecutiveFailures) >= MaxConsecutiveFailures)
        {
            throw new FetchException(address, $"it was not tried, since the last {MaxConsecutiveFailures} requests failed");
        }

        for (int attempt = 1; ; attempt++)
        {
            try
            {
                DownloadedContent content = await AttemptAsync(address, acceptedMediaTypes, cancellationToken).ConfigureAwait(false);
                Volatile.Write(ref _consecutiveFailures, 0);
                return content;
            }
            catch (TransientFetchException failure)
            {
                TimeSpan delay = GetDelay(attempt, failure.RetryAfter);
                if (attempt == MaxAttempts || delay > MaxDelay)
                {
                    Interlocked.Increment(ref _consecutiveFailures);
                    string reasonToStop =
                        delay > MaxDelay
                            ? $"it asks for a pause of {MessageText.FormatNumber(Math.Ceiling(delay.TotalSeconds))} s, so try again later"
                            : $"it was tried {MaxAttempts} times";
                    throw new FetchException(address, $"{failure.Message}; {reasonToStop}", failure.InnerException);
                }

                await options.DelayAsync(delay, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Returns a delay that doubles with each attempt, or the delay that the server asked for if that is longer.</summary>
    private static TimeSpan GetDelay(int attempt, TimeSpan? retryAfter)
    {
        TimeSpan backoff = FirstDelay * (1 << (attempt - 1));
        return retryAfter > backoff ? retryAfter.Value : backoff;
    }

    /// <summary>
    /// Makes one attempt. A few wrong proxy logins can lock a user's account, so all requests wait until the very first has ended, and
    /// none is sent after a login has been refused.
    /// </summary>
    private async Task<DownloadedContent> AttemptAsync(Uri address, string acceptedMediaTypes, CancellationToken cancellationToken)
    {
        bool isFirst = Interlocked.Increment(ref _attemptsStarted) == 1;
        if (!isFirst)
        {
            await _firstAttemptEnded.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
        }

        if (_isProxyLoginRefused)
        {
            throw new FetchException(address, "it was not tried, since the proxy has refused the login");
        }

        try
        {
            return await _http.GetAsync(address, acceptedMediaTypes, cancellationToken).ConfigureAwait(false);
        }
        catch (FetchException failure) when (failure.IsProxyLoginRefused)
        {
            _isProxyLoginRefused = true;
            throw;
        }
        finally
        {
            _firstAttemptEnded.TrySetResult();
        }
    }
}

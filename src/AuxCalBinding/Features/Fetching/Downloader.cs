using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Asks again after a setback, a few times. One serves all requests of a call, so that it can give up on a server that is down,
/// and on a proxy that refuses the login.
/// </summary>
internal sealed class Downloader(HttpClient client, FetchOptions options, Action<int> onBytes)
{
    private const int MostTries = 4;
    private const int MostLostInARow = 4;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly Transfer _transfer = new(client, options, onBytes);
    private readonly TaskCompletionSource _firstTryEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _triesStarted;
    private int _lostInARow;
    private volatile bool _isProxyLoginRefused;

    /// <exception cref="IOException">Its message is one line, with the address.</exception>
    public async Task<Answer> GetAsync(Uri address, string mediaTypes, CancellationToken cancellationToken)
    {
        if (Volatile.Read(ref _lostInARow) >= MostLostInARow)
        {
            throw new FetchFailure(address, $"it was not tried, since the last {MostLostInARow} requests failed");
        }

        for (int tries = 1; ; tries++)
        {
            try
            {
                Answer answer = await TryAsync(address, mediaTypes, cancellationToken).ConfigureAwait(false);
                Volatile.Write(ref _lostInARow, 0);
                return answer;
            }
            catch (Setback setback)
            {
                TimeSpan usual = FirstPause * (1 << (tries - 1));
                TimeSpan pause = setback.RetryAfter > usual ? setback.RetryAfter.Value : usual;
                if (tries == MostTries || pause > LongestPause)
                {
                    Interlocked.Increment(ref _lostInARow);
                    string ending =
                        pause > LongestPause
                            ? $"it asks for a pause of {Wording.Number(Math.Ceiling(pause.TotalSeconds))} s, so try again later"
                            : $"it was tried {MostTries} times";
                    throw new FetchFailure(address, $"{setback.Message}; {ending}", setback.InnerException);
                }

                await options.Pause(pause, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    // A few wrong logins can lock an account. So the first request goes alone, and no request follows a refused login.
    private async Task<Answer> TryAsync(Uri address, string mediaTypes, CancellationToken cancellationToken)
    {
        bool isFirst = Interlocked.Increment(ref _triesStarted) == 1;
        if (!isFirst)
        {
            await _firstTryEnded.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
        }

        if (_isProxyLoginRefused)
        {
            throw new FetchFailure(address, "it was not tried, since the proxy has refused the login");
        }

        try
        {
            return await _transfer.RunAsync(address, mediaTypes, cancellationToken).ConfigureAwait(false);
        }
        catch (FetchFailure failure) when (failure.IsProxyLoginRefused)
        {
            _isProxyLoginRefused = true;
            throw;
        }
        finally
        {
            _firstTryEnded.TrySetResult();
        }
    }
}

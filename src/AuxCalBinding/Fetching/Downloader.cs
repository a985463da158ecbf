namespace AuxCalBinding;

/// <summary>
/// Asks again after a setback, a few times. One serves all requests of a call, so that it can give up on a server that is down.
/// </summary>
internal sealed class Downloader(HttpClient client, FetchOptions options, Action<int> onBytes)
{
    private const int MostTries = 4;
    private const int MostLostInARow = 4;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly Transfer _transfer = new(client, options, onBytes);
    private int _lostInARow;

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
                Answer answer = await _transfer.RunAsync(address, mediaTypes, cancellationToken).ConfigureAwait(false);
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
}

namespace AuxCalBinding.Features.Fetching;

/// <summary>A failure of one request that may pass, so that it is worth asking again.</summary>
internal sealed class Setback(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>How long the server asked us to wait.</summary>
    public TimeSpan? RetryAfter { get; init; }
}

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// A request has failed in a way that a retry may fix. <see cref="RetryingDownloader"/> catches it, so no caller sees it.
/// </summary>
internal sealed class TransientFetchException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>The delay that the server's Retry-After header asks for, or null.</summary>
    public TimeSpan? RetryAfter { get; init; }
}

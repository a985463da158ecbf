namespace AuxCalBinding.Features.Fetching;

/// <summary>The work of fetching one product, which <see cref="FetchJobRunner"/> starts.</summary>
/// <param name="ProductName">The name to report if the job fails, or null if it is not known in advance.</param>
/// <param name="RunAsync">Fetches the product.</param>
internal sealed record FetchJob(string? ProductName, Func<CancellationToken, Task<FetchResult>> RunAsync)
{
    /// <summary>Creates a job that only fails, so that an early failure is reported in its place among the other results.</summary>
    public static FetchJob FromException(Exception failure) => new(ProductName: null, _ => Task.FromException<FetchResult>(failure));
}

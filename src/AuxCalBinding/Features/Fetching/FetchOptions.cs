using AuxCalBinding.Documents;
using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding;

/// <summary>
/// Options that say which types of product a <see cref="ProductFetcher"/> downloads, from where, and within which limits.
/// </summary>
public sealed record FetchOptions
{
    internal const int MaxTimeoutSeconds = 86_400;

    internal static string[] SupportedTypes => [AuxCalSchema.ProductType, "AUX_PP1", "AUX_INS"];

    /// <summary>The address of the archive's API. The default is that of ESA's SAR Mission Performance Cluster.</summary>
    /// <exception cref="ArgumentException">The value is not an absolute HTTP or HTTPS address.</exception>
    public Uri Source
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            if (!HttpUrls.IsHttpOrHttps(value))
            {
                string redacted = UrlCredentialMasker.MaskUrl(value.OriginalString);
                throw new ArgumentException($"The source '{redacted}' does not begin with https:// or http://.");
            }

            field = value;
        }
    } = new("https://sar-mpc.eu/api/v1/");

    /// <summary>
    /// The product types to fetch for an image or a satellite: any of AUX_CAL, AUX_PP1 and AUX_INS. The default is AUX_CAL alone.
    /// </summary>
    /// <exception cref="ArgumentException">The list is empty, or contains another type.</exception>
    public IReadOnlyList<string> Types
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Count == 0 || !value.All(SupportedTypes.Contains))
            {
                throw new ArgumentException($"The types must be one or more of {string.Join(", ", SupportedTypes)}.");
            }

            field = [.. value.Distinct()];
        }
    } = [AuxCalSchema.ProductType];

    /// <summary>Limits on the size of each HTTP response, and on the total size that a zip unpacks to.</summary>
    public ReadLimits Limits { get; init; } = ReadLimits.Default;

    /// <summary>
    /// How long to wait for a response to begin, and then for each 16 KiB of it. The default is 60 seconds, and the maximum is a day.
    /// </summary>
    public TimeSpan Timeout
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, TimeSpan.FromSeconds(MaxTimeoutSeconds));
            field = value;
        }
    } = TimeSpan.FromSeconds(60);

    /// <summary>Receives each result in order, as soon as it and all earlier ones are ready. It may be called on any thread.</summary>
    public Action<FetchResult>? OnResult { get; init; }

    /// <summary>
    /// Receives the progress as bytes and products arrive. It may be called on any thread, but never while another call of it or of
    /// <see cref="OnResult"/> is running.
    /// </summary>
    public Action<FetchProgress>? OnProgress { get; init; }

    /// <summary>Waits before a retry. Tests replace it with a function that records the delay and returns at once.</summary>
    internal Func<TimeSpan, CancellationToken, Task> DelayAsync { get; init; } = Task.Delay;
}

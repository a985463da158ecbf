using AuxCalBinding.Documents;
using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding;

/// <summary>What a <see cref="ProductFetcher"/> gets, and from where.</summary>
public sealed record FetchOptions
{
    internal const int LongestTimeoutSeconds = 86_400;

    internal static string[] KnownTypes => [AuxCalSchema.ProductType, "AUX_PP1", "AUX_INS"];

    /// <summary>The address of the archive's API. The default is that of ESA's SAR Mission Performance Cluster.</summary>
    /// <exception cref="ArgumentException">It is no absolute HTTP or HTTPS address.</exception>
    public Uri Source
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            field = Addresses.IsOfTheWeb(value)
                ? value
                : throw new ArgumentException(
                    $"The source '{UrlPasswords.HideInAddress(value.OriginalString)}' does not begin with https:// or http://."
                );
        }
    } = new("https://sar-mpc.eu/api/v1/");

    /// <summary>The types to get for an image or a satellite: any of AUX_CAL, AUX_PP1 and AUX_INS. The default is AUX_CAL alone.</summary>
    /// <exception cref="ArgumentException">It is empty, or has another type.</exception>
    public IReadOnlyList<string> Types
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            field =
                value.Count > 0 && value.All(KnownTypes.Contains)
                    ? [.. value.Distinct()]
                    : throw new ArgumentException($"The types must be one or more of {string.Join(", ", KnownTypes)}.");
        }
    } = [AuxCalSchema.ProductType];

    /// <summary>Bounds on each answer, and on what a zip unpacks to.</summary>
    public ReadLimits Limits { get; init; } = ReadLimits.Default;

    /// <summary>
    /// How long to wait for an answer to begin, and then for each 16 KiB of it. The default is 60 seconds, and the most is a day.
    /// </summary>
    public TimeSpan Timeout
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, TimeSpan.FromSeconds(LongestTimeoutSeconds));
            field = value;
        }
    } = TimeSpan.FromSeconds(60);

    /// <summary>Receives each result when it and those before it are ready, on any thread.</summary>
    public Action<FetchResult>? OnResult { get; init; }

    /// <summary>Is told as bytes and products arrive, on any thread, but never during another call of it or of <see cref="OnResult"/>.</summary>
    public Action<FetchProgress>? OnProgress { get; init; }

    /// <summary>Waits between tries. Tests note the time instead.</summary>
    internal Func<TimeSpan, CancellationToken, Task> Pause { get; init; } = Task.Delay;
}

using static System.FormattableString;

namespace AuxCalBinding.Features.Publishing;

/// <summary>
/// Finds implausible validity and generation times of a new product. A wrong time makes a product apply to the wrong images, or to none.
/// </summary>
internal static class ProductTimeRules
{
    // Published validities begin up to a few days before the launch.
    private static readonly TimeSpan MaxValidityBeforeLaunch = TimeSpan.FromDays(30);
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromMinutes(10);

    /// <summary>Returns one message for each implausible time.</summary>
    /// <param name="product">The new identity.</param>
    /// <param name="source">The product that the identity is inherited from, if any.</param>
    /// <param name="valuesSource">The product that the values come from, if any.</param>
    /// <param name="now">The current time, in UTC.</param>
    public static IEnumerable<string> DescribeImplausibleTimes(
        AuxCalManifest product,
        AuxCalManifest? source,
        AuxCalManifest? valuesSource,
        DateTime now
    )
    {
        DateTime launch = GetLaunchDate(product.Mission);
        if (product.Validity < launch - MaxValidityBeforeLaunch && product.Validity != (source ?? valuesSource)?.Validity)
        {
            yield return Invariant(
                $"the validity {product.Validity:s} is long before the launch of {product.Mission} on {launch:yyyy-MM-dd}"
            );
        }

        if (product.Generation > now + ClockTolerance)
        {
            yield return Invariant(
                $"the generation {product.Generation:s} is in the future, so it would outrank later corrections; times are UTC"
            );
        }

        // Product names and the command's default generation time have whole seconds, so a smaller difference is ignored.
        AuxCalManifest?[] sources = [source, valuesSource];
        AuxCalManifest? later = Array.Find(sources, other => other?.Generation - product.Generation >= TimeSpan.FromSeconds(1));
        if (later is not null)
        {
            yield return Invariant($"the generation {product.Generation:s} is before that of its source, {later.ProductName}");
        }
    }

    private static DateTime GetLaunchDate(Mission mission) =>
        mission switch
        {
            Mission.S1A => new(2014, 4, 3),
            Mission.S1B => new(2016, 4, 25),
            Mission.S1C => new(2024, 12, 5),
            _ => new(2025, 11, 4),
        };
}

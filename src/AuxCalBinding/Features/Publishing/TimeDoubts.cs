using static System.FormattableString;

namespace AuxCalBinding.Features.Publishing;

/// <summary>Finds the times of a new product that cannot be right. A wrong one makes it apply to the wrong images, or to none.</summary>
internal static class TimeDoubts
{
    // Published validities begin up to some days before the launch.
    private static readonly TimeSpan LongestLead = TimeSpan.FromDays(30);
    private static readonly TimeSpan ClockError = TimeSpan.FromMinutes(10);

    /// <param name="product">The new identity.</param>
    /// <param name="source">The product that it inherits from, if any.</param>
    /// <param name="measured">The product that its values come from, if any.</param>
    /// <param name="now">The time, in UTC.</param>
    public static IEnumerable<string> Of(AuxCalManifest product, AuxCalManifest? source, AuxCalManifest? measured, DateTime now)
    {
        DateTime launch = LaunchOf(product.Mission);
        if (product.Validity < launch - LongestLead && product.Validity != (source ?? measured)?.Validity)
        {
            yield return Invariant(
                $"the validity {product.Validity:s} is long before the launch of {product.Mission} on {launch:yyyy-MM-dd}"
            );
        }

        if (product.Generation > now + ClockError)
        {
            yield return Invariant(
                $"the generation {product.Generation:s} is in the future, so it would outrank later corrections; times are UTC"
            );
        }

        // Names, and the command's default, have whole seconds.
        if (Array.Find([source, measured], other => other?.Generation - product.Generation >= TimeSpan.FromSeconds(1)) is { } later)
        {
            yield return Invariant($"the generation {product.Generation:s} is before that of its source, {later.ProductName}");
        }
    }

    private static DateTime LaunchOf(Mission mission) =>
        mission switch
        {
            Mission.S1A => new(2014, 4, 3),
            Mission.S1B => new(2016, 4, 25),
            Mission.S1C => new(2024, 12, 5),
            _ => new(2025, 11, 4),
        };
}

using AuxCalBinding.Features.Comparison;

namespace AuxCalBinding.Features.Succession;

/// <summary>The largest differences between two patterns, without their signs.</summary>
/// <param name="GainDb">The largest difference of gain, in dB.</param>
/// <param name="Phase">The largest difference of phase in radians, or 0 if the phases are not known.</param>
internal readonly record struct ChangeSize(double GainDb, double Phase)
{
    // A change of exactly the tolerance must not fail because of a rounding error.
    private const double Rounding = 1e-9;

    public static ChangeSize Of(IEnumerable<double> gainChangesDb, IEnumerable<double>? phaseChanges) =>
        new(MaxMagnitude(gainChangesDb), MaxMagnitude(phaseChanges ?? []));

    /// <summary>Whether the gain differs by more than a tolerance, or the phase by more than the same relative amount.</summary>
    public bool Exceeds(double toleranceDb) =>
        GainDb > toleranceDb + Rounding || Phase > (toleranceDb * PatternComparer.RadiansPerDb) + Rounding;

    // Changes of NaN are ignored. A new NaN is reported by another rule, and the repair of an old NaN has no size.
    private static double MaxMagnitude(IEnumerable<double> changes) =>
        changes.Where(change => !double.IsNaN(change)).Select(Math.Abs).DefaultIfEmpty().Max();
}

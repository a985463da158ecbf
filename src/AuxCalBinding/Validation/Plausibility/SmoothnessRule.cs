using System.Numerics;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns of a step, a spike or noise in the gain or the phase, within the part of a pattern that images use. It measures the bend at
/// each value, which is the second difference: the step after the value minus the step before it.
/// </summary>
internal static class SmoothnessRule
{
    private const double MaxBendDb = 0.4;
    private const double MaxPhaseBendRadians = 0.15;
    private const double MaxPhaseSlopeRadiansPerDegree = 5;

    // A smooth pattern bends more in a coarse table, so the limits grow by these factors times (increment / lobe width)^2. A parabolic
    // lobe that falls by 6 dB at its edges bends by 48 dB times that, and three times as much is allowed.
    private const double CoarseBendFactorDb = 3 * 48;
    private const double CoarsePhaseBendFactor = 20;

    /// <summary>Gives a warning if the pattern is not smooth within a range, and otherwise null.</summary>
    /// <param name="pattern">The pattern, whose values must be finite.</param>
    /// <param name="curve">The gains of the pattern.</param>
    /// <param name="range">The part to check, in degrees from the centre.</param>
    public static Diagnostic? Check(AntennaPattern pattern, GainCurve curve, AngleRange range)
    {
        AngleGrid grid = pattern.Grid;
        int[] indexes = [.. Enumerable.Range(1, Math.Max(grid.Length - 2, 0)).Where(HasBothNeighboursInRange)];
        if (indexes.Length == 0)
        {
            return null;
        }

        double coarseness = Math.Pow(grid.Increment / curve.LobeWidth, 2);
        int worst = indexes.MaxBy(BendAt);
        if (BendAt(worst) > MaxBendDb + (CoarseBendFactorDb * coarseness))
        {
            const string Mistake = "a value may be mistyped, or a correction may end abruptly or be noisy";
            return CreateWarning(worst, grid, $"found a jump of {BendAt(worst):G3} dB, expected a smooth gain", Mistake);
        }

        return pattern is ElevationAntennaPattern { HasPhase: true } complex ? CheckPhase(complex.Values, indexes, grid, coarseness) : null;

        bool HasBothNeighboursInRange(int index) => grid[index - 1] >= range.From && grid[index + 1] <= range.To;

        double BendAt(int index) => Math.Abs(curve[index + 1] - (2 * curve[index]) + curve[index - 1]);
    }

    private static Diagnostic? CheckPhase(Complex[] values, int[] indexes, AngleGrid grid, double coarseness)
    {
        const string Mistake = "a value may have the wrong sign, or phases in degrees were taken for radians";
        foreach (int index in indexes)
        {
            double step = Math.Abs(StepBefore(index));
            if (step > MaxPhaseSlopeRadiansPerDegree * grid.Increment)
            {
                return CreateWarning(index, grid, $"found a jump in phase of {step:G3} rad, expected a smooth phase", Mistake);
            }
        }

        int worst = indexes.MaxBy(BendAt);
        return BendAt(worst) > MaxPhaseBendRadians + (CoarsePhaseBendFactor * coarseness)
            ? CreateWarning(worst, grid, $"found a bend in phase of {BendAt(worst):G3} rad, expected a smooth phase", Mistake)
            : null;

        double StepBefore(int index) => Math.IEEERemainder(values[index].Phase - values[index - 1].Phase, Math.Tau);

        double BendAt(int index) => Math.Abs(StepBefore(index + 1) - StepBefore(index));
    }

    private static Diagnostic CreateWarning(int index, AngleGrid grid, FormattableString observation, string mistake)
    {
        Diagnostic warning = PlausibilityRules.CreateWarning(PlausibilityRules.ImplausibleGain, observation, mistake);
        return warning with { ArrayItem = MessageText.DescribeItem(index, grid.Length) };
    }
}

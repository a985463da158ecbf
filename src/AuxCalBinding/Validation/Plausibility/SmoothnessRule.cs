using System.Numerics;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Where a pattern makes images, its gain and its phase have no step, spike or noise.</summary>
internal static class SmoothnessRule
{
    // A bend is the difference of two successive steps.
    private const double LargestBendDb = 0.4;
    private const double LargestPhaseBend = 0.15;

    // In radians for each degree.
    private const double SteepestPhase = 5;

    // A parabola that falls by 6 dB within a width w bends by 48 (step / w)^2. Three times that leaves room for a coarse table.
    private const double NaturalBendDb = 3 * 48;
    private const double NaturalPhaseBend = 20;

    /// <param name="pattern">Its values are finite.</param>
    /// <param name="curve">Its gains.</param>
    /// <param name="range">The part to judge, in degrees from the centre.</param>
    public static Fault? Find(AntennaPattern pattern, GainCurve curve, AngleRange range)
    {
        AngleGrid grid = pattern.Grid;
        int[] inner =
        [
            .. Enumerable.Range(1, Math.Max(grid.Length - 2, 0)).Where(at => grid[at - 1] >= range.From && grid[at + 1] <= range.To),
        ];
        if (inner.Length == 0)
        {
            return null;
        }

        double coarseness = Math.Pow(grid.Increment / curve.LobeWidth, 2);
        int worst = inner.MaxBy(Bend);
        if (Bend(worst) > LargestBendDb + (NaturalBendDb * coarseness))
        {
            const string Mistake = "a value may be mistyped, or a correction may end abruptly or be noisy";
            return At(worst, grid, $"found a jump of {Bend(worst):G3} dB, expected a smooth gain", Mistake);
        }

        return pattern is ElevationAntennaPattern { HasPhase: true } complex ? OfPhase(complex.Values, inner, grid, coarseness) : null;

        double Bend(int at) => Math.Abs(curve[at + 1] - (2 * curve[at]) + curve[at - 1]);
    }

    private static Fault? OfPhase(Complex[] values, int[] inner, AngleGrid grid, double coarseness)
    {
        const string Mistake = "a value may have the wrong sign, or phases in degrees were taken for radians";
        int steep = Array.Find(inner, at => Math.Abs(Turn(at)) > SteepestPhase * grid.Increment);
        int worst = inner.MaxBy(Bend);
        return steep > 0 ? At(steep, grid, $"found a jump in phase of {Math.Abs(Turn(steep)):G3} rad, expected a smooth phase", Mistake)
            : Bend(worst) > LargestPhaseBend + (NaturalPhaseBend * coarseness)
                ? At(worst, grid, $"found a bend in phase of {Bend(worst):G3} rad, expected a smooth phase", Mistake)
            : null;

        double Turn(int to) => Math.IEEERemainder(values[to].Phase - values[to - 1].Phase, Math.Tau);

        double Bend(int at) => Math.Abs(Turn(at + 1) - Turn(at));
    }

    private static Fault At(int index, AngleGrid grid, FormattableString observation, string mistake) =>
        PlausibilityRules.Warning(PlausibilityRules.Gain, observation, mistake) with
        {
            Item = Wording.Item(index, grid.Length),
        };
}

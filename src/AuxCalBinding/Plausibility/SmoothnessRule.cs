using System.Numerics;

namespace AuxCalBinding;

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
        Fault? fault = Worst(
            at => curve[at + 1] - (2 * curve[at]) + curve[at - 1],
            LargestBendDb + (NaturalBendDb * coarseness),
            bend => $"found a jump of {bend:G3} dB, expected a smooth gain",
            "a value may be mistyped, or a correction may end abruptly or be noisy"
        );
        if (fault is not null || pattern is not ElevationAntennaPattern { HasPhase: true, Values: Complex[] values })
        {
            return fault;
        }

        return Worst(
                at => Turn(at + 1) - Turn(at),
                LargestPhaseBend + (NaturalPhaseBend * coarseness),
                bend => $"found a jump in phase of {Math.Min(bend, Math.PI):G3} rad, expected a smooth phase",
                "a value may have the wrong sign, or phases in degrees were taken for radians"
            )
            ?? Worst(
                at => Turn(at) / grid.Increment,
                SteepestPhase,
                slope => $"found a phase that turns by {slope:G3} rad for each degree, expected at most {SteepestPhase}",
                "phases in degrees seem to have been taken for radians"
            );

        double Turn(int to) => Math.IEEERemainder(values[to].Phase - values[to - 1].Phase, Math.Tau);

        Fault? Worst(Func<int, double> measure, double bound, Func<double, FormattableString> observation, string mistake)
        {
            int worst = inner.MaxBy(at => Math.Abs(measure(at)));
            double size = Math.Abs(measure(worst));
            return size > bound
                ? PlausibilityRules.Warning(PlausibilityRules.Gain, observation(size), mistake) with
                {
                    Item = Wording.Item(worst, grid.Length),
                }
                : null;
        }
    }
}

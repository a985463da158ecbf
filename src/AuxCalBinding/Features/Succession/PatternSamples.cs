using AuxCalBinding.Features.Comparison;

namespace AuxCalBinding.Features.Succession;

/// <summary>A pattern sampled at a list of angles, so that it can be compared with others at the same angles.</summary>
/// <param name="GainsDb">The gains in dB.</param>
/// <param name="Phases">The phases in radians, or null if they are not known.</param>
internal sealed record PatternSamples(double[] GainsDb, double[]? Phases)
{
    // The rounding error of a pattern that was written with four significant digits, as a root mean square in dB.
    private const double RoundingDb = 0.002;

    // A smaller difference from the baseline counts as no change.
    private const double MinChangeDb = 1e-6;

    // A candidate must fit this many times better than the baseline to count as an exact or an approximate match.
    private const double ExactMatchRatio = 20;
    private const double ApproximateMatchRatio = 10;

    // An approximate match may differ from its candidate only as much as an ordinary update differs from the product before it. ESA's
    // updates of S1A change a gain by up to 0.6 dB and a phase by up to 0.07 rad, apart from the new beam of WV2.
    private const double MaxUpdateDb = 1;
    private const double MaxUpdateRadians = 0.1;

    /// <summary>Samples a pattern. It gives null if the pattern is missing, is a placeholder, or does not cover all the angles.</summary>
    public static PatternSamples? TrySample(AntennaPattern? pattern, double[] angles)
    {
        if (
            pattern is not { HasValues: true, IsPlaceholder: false, Grid.CanInterpolate: true }
            || !Array.TrueForAll(angles, angle => Math.Abs(angle) <= pattern.MaxAngle)
        )
        {
            return null;
        }

        double[] gains = Array.ConvertAll(angles, pattern.GainDbAt);
        double[]? phases = pattern is ElevationAntennaPattern { HasPhase: true } complex ? Array.ConvertAll(angles, complex.PhaseAt) : null;
        return new PatternSamples(gains, phases);
    }

    /// <summary>Converts each gain in dB, and leaves out the phases.</summary>
    public PatternSamples ConvertGains(Converter<double, double> convert) => new(Array.ConvertAll(GainsDb, convert), Phases: null);

    /// <summary>Converts each phase. It gives null if there are no phases.</summary>
    public PatternSamples? ConvertPhases(Converter<double, double> convert) =>
        Phases is null ? null : this with { Phases = Array.ConvertAll(Phases, convert) };

    /// <summary>Gives the largest differences from other samples.</summary>
    public ChangeSize MeasureChangeFrom(PatternSamples other) => ChangeSize.Of(GainDifferences(other), PhaseDifferences(other));

    /// <summary>Whether these samples are as close to others, at every angle, as an ordinary update would leave them.</summary>
    public bool CouldBeUpdateOf(PatternSamples other) => MeasureChangeFrom(other) is { GainDb: <= MaxUpdateDb, Phase: <= MaxUpdateRadians };

    /// <summary>
    /// Whether these samples equal a candidate, and differ from a baseline, in their gain, their shape or their phase. One of the three
    /// is enough, because a deliberate correction may have been applied on top of a mistake.
    /// </summary>
    public bool MatchesExactly(PatternSamples candidate, PatternSamples baseline) =>
        IsExactMatch(GainDistance(candidate), GainDistance(baseline))
        || IsExactMatch(ShapeDistance(candidate), ShapeDistance(baseline))
        || IsExactMatch(PhaseDistance(candidate), PhaseDistance(baseline));

    /// <summary>
    /// Gives how many times closer these samples are to a candidate than to a baseline, or null unless the candidate explains most of
    /// the difference and leaves no more than an ordinary update. Such a match is good enough to name the cause of a warning, but not to
    /// raise one.
    /// </summary>
    public double? ScoreApproximateMatch(PatternSamples candidate, PatternSamples baseline)
    {
        // Phases count only if all three have them. Constant offsets of gain and phase are left out, because ESA's updates make them too.
        // A phase that is nearly flat would otherwise match any mistake that happens to turn it by the same angle.
        bool comparesPhase = Phases is not null && candidate.Phases is not null && baseline.Phases is not null;
        double ratio = DistanceTo(baseline) / (DistanceTo(candidate) + RoundingDb);
        return ratio > ApproximateMatchRatio && CouldBeUpdateOf(candidate) ? ratio : null;

        double DistanceTo(PatternSamples other) => double.Hypot(ShapeDistance(other), comparesPhase ? PhaseShapeDistance(other) : 0);
    }

    private static bool IsExactMatch(double? toCandidate, double? toBaseline) =>
        toCandidate <= RoundingDb && toBaseline > MinChangeDb && ExactMatchRatio * toCandidate < toBaseline;

    private static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private IEnumerable<double> GainDifferences(PatternSamples other) => GainsDb.Zip(other.GainsDb, (gain, otherGain) => gain - otherGain);

    private double GainDistance(PatternSamples other) => RootMeanSquare(GainDifferences(other));

    // The distance in shape ignores a constant offset of the gain.
    private double ShapeDistance(PatternSamples other)
    {
        double offset = GainDifferences(other).Average();
        return RootMeanSquare(GainDifferences(other).Select(difference => difference - offset));
    }

    // The distance in phase is converted to dB, so that it has the same scale as the other two.
    private double? PhaseDistance(PatternSamples other) =>
        PhaseDifferences(other) is { } differences ? RootMeanSquare(differences) / PatternComparer.RadiansPerDb : null;

    // This distance ignores a constant offset of the phase. Both patterns must have phases.
    private double PhaseShapeDistance(PatternSamples other)
    {
        double[] differences = [.. PhaseDifferences(other)!];
        double offset = Math.Atan2(differences.Sum(Math.Sin), differences.Sum(Math.Cos));
        IEnumerable<double> withoutOffset = differences.Select(difference => Math.IEEERemainder(difference - offset, Math.Tau));
        return RootMeanSquare(withoutOffset) / PatternComparer.RadiansPerDb;
    }

    private IEnumerable<double>? PhaseDifferences(PatternSamples other) =>
        Phases is null || other.Phases is null
            ? null
            : Phases.Zip(other.Phases, (phase, otherPhase) => Math.IEEERemainder(phase - otherPhase, Math.Tau));
}

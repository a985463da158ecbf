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

    /// <summary>Multiplies the gains in dB by a factor, and leaves out the phases.</summary>
    public PatternSamples ScaleGains(double factor) => new(Array.ConvertAll(GainsDb, gain => gain * factor), Phases: null);

    /// <summary>Converts each phase. It gives null if there are no phases.</summary>
    public PatternSamples? ConvertPhases(Converter<double, double> convert) =>
        Phases is null ? null : this with { Phases = Array.ConvertAll(Phases, convert) };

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
    /// the difference. Such a match is good enough to name the cause of a warning, but not to raise one.
    /// </summary>
    public double? ScoreApproximateMatch(PatternSamples candidate, PatternSamples baseline)
    {
        // Phases count only if all three have them.
        bool comparesPhase = Phases is not null && candidate.Phases is not null && baseline.Phases is not null;
        double ratio = DistanceTo(baseline) / (DistanceTo(candidate) + RoundingDb);
        return ratio > ApproximateMatchRatio ? ratio : null;

        double DistanceTo(PatternSamples other) => double.Hypot(ShapeDistance(other), comparesPhase ? PhaseDistance(other)!.Value : 0);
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
    private double? PhaseDistance(PatternSamples other)
    {
        if (Phases is null || other.Phases is null)
        {
            return null;
        }

        IEnumerable<double> differences = Phases.Zip(other.Phases, (phase, otherPhase) => Math.IEEERemainder(phase - otherPhase, Math.Tau));
        return RootMeanSquare(differences) / PatternComparer.RadiansPerDb;
    }
}

using System.Numerics;

namespace AuxCalBinding.Features.Comparison;

/// <summary>The change between two patterns, as new minus old, at each of a list of angles.</summary>
/// <param name="Angles">The angles, in degrees from the centre.</param>
/// <param name="OldGainsDb">The gain of the old pattern at each angle.</param>
/// <param name="GainChangesDb">The change of gain at each angle.</param>
/// <param name="PhaseChanges">The change of phase at each angle in radians, or null unless both patterns are complex.</param>
internal sealed record PatternChanges(double[] Angles, double[] OldGainsDb, double[] GainChangesDb, double[]? PhaseChanges)
{
    // Scaling a complex value changes the last bits of its phase, and rotating it those of its gain. Such changes count as zero.
    private const double RoundingNoise = 1e-12;

    /// <summary>Measures the change at every angle of either table that lies within both tables.</summary>
    public static PatternChanges MeasureWholeTable(AntennaPattern before, AntennaPattern after) =>
        Measure(before, after, before.Grid.Equals(after.Grid) ? null : GetSharedAngles(before, after));

    /// <summary>
    /// Measures the change at the two ends of a beam that both tables cover, and at every angle of either table between them.
    /// </summary>
    public static PatternChanges MeasureBeam(AngleRange beam, AntennaPattern before, AntennaPattern after)
    {
        // The azimuth pattern of a notch beam has a deep null between two main lobes. The angles in that null are left out.
        double minGainDb = before is ElevationAntennaPattern ? double.NegativeInfinity : before.MainLobeThresholdDb;
        double[] inside = Array.FindAll(GetSharedAngles(before, after), angle => angle > beam.From && angle < beam.To && !IsInNull(angle));
        return Measure(before, after, beam.From == beam.To ? [beam.From] : [beam.From, .. inside, beam.To]);

        bool IsInNull(double angle) => minGainDb > double.NegativeInfinity && before.GainDbAt(angle) < minGainDb;
    }

    // The angles are null if both patterns have the same grid. Their values are then compared index by index, without interpolation,
    // which works even if the increment is invalid.
    private static PatternChanges Measure(AntennaPattern before, AntennaPattern after, double[]? angles)
    {
        double[] oldGains = GetGains(before, angles);
        double[] gainChanges = CompareByIndex(oldGains, GetGains(after, angles), GainChange);
        bool comparesStoredDecibels = angles is null && before.StoredDecibels is not null && after.StoredDecibels is not null;
        if (!comparesStoredDecibels)
        {
            gainChanges = Array.ConvertAll(gainChanges, WithoutNoise);
        }

        double[]? phaseChanges = null;
        if (before is ElevationAntennaPattern { HasPhase: true } old && after is ElevationAntennaPattern { HasPhase: true } current)
        {
            phaseChanges = Array.ConvertAll(CompareByIndex(GetValues(old, angles), GetValues(current, angles), PhaseChange), WithoutNoise);
        }

        return new PatternChanges(angles ?? before.GetAngles(), oldGains, gainChanges, phaseChanges);
    }

    // LINQ over numbers is not precompiled, and would take most of the time of a history's comparisons.
    private static double[] CompareByIndex<T>(T[] old, T[] current, Func<T, T, double> getChange)
    {
        double[] changes = new double[old.Length];
        for (int index = 0; index < changes.Length; index++)
        {
            changes[index] = getChange(old[index], current[index]);
        }

        return changes;
    }

    private static double WithoutNoise(double change) => Math.Abs(change) < RoundingNoise ? 0 : change;

    private static double[] GetSharedAngles(AntennaPattern before, AntennaPattern after)
    {
        if (!before.Grid.CanInterpolate || !after.Grid.CanInterpolate)
        {
            return [];
        }

        double reach = Math.Min(before.MaxAngle, after.MaxAngle);
        double[] angles = before.Grid.Equals(after.Grid) ? before.GetAngles() : MergeSorted(before.GetAngles(), after.GetAngles());
        return Array.FindAll(angles, angle => Math.Abs(angle) <= reach);
    }

    // An angle that is in both arrays appears once in the result.
    private static double[] MergeSorted(double[] one, double[] other)
    {
        List<double> merged = new(one.Length + other.Length);
        int inOne = 0;
        int inOther = 0;
        while (inOne < one.Length || inOther < other.Length)
        {
            bool isOneNext = inOther == other.Length || (inOne < one.Length && one[inOne] <= other[inOther]);
            double angle = isOneNext ? one[inOne++] : other[inOther++];
            if (merged.Count == 0 || merged[^1] != angle)
            {
                merged.Add(angle);
            }
        }

        return merged.ToArray();
    }

    private static double[] GetGains(AntennaPattern pattern, double[]? angles) =>
        angles is null ? pattern.GetGainsDb() : Array.ConvertAll(angles, pattern.GainDbAt);

    private static Complex[] GetValues(ElevationAntennaPattern pattern, double[]? angles) =>
        angles is null ? pattern.Values : Array.ConvertAll(angles, pattern.ValueAt);

    // Equals makes a NaN or an infinity that both patterns have count as no change.
    private static double GainChange(double old, double current) => old.Equals(current) ? 0 : current - old;

    // A complex zero has no phase, so a change to or from zero is only a change of gain.
    private static double PhaseChange(Complex old, Complex current) =>
        old.Equals(current) || old == Complex.Zero || current == Complex.Zero ? 0 : Math.IEEERemainder(current.Phase - old.Phase, Math.Tau);
}

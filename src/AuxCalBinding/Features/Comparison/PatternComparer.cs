using System.Runtime.InteropServices;

namespace AuxCalBinding.Features.Comparison;

/// <summary>Compares two versions of one pattern, and decides whether they differ by more than a tolerance.</summary>
internal static class PatternComparer
{
    // Interpolating one table at the angles of another is not exact, so even a tolerance of zero allows this much.
    private const double RoundingDb = 1e-9;

    /// <summary>The change of phase that moves a complex value by the same relative amount as a change of gain of 1 dB.</summary>
    public static readonly double RadiansPerDb = Math.Log(10) / 10;

    /// <summary>Gives the difference between two patterns, or null if they are the same within the tolerance.</summary>
    public static PatternDifference? Compare(string field, AntennaPattern before, AntennaPattern after, DifferenceOptions options)
    {
        bool isSameValueType = (before.StoredDecibels is null) == (after.StoredDecibels is null);
        bool isSameLayout = isSameValueType && before.Grid.Equals(after.Grid);
        if (isSameLayout && AreEqual(before.StoredNumbers, after.StoredNumbers))
        {
            return null;
        }

        // With the same layout, some stored number is known to differ. Without a tolerance that counts, however small the change.
        bool isKnownToDiffer = before.Length != after.Length || (options.ToleranceDb == 0 && isSameLayout);
        if (options.IsForSummaryOnly && isKnownToDiffer && !options.InBeamOnly)
        {
            BeamDifference? inBeam = before is ElevationAntennaPattern ? BeamDifference.Between(before, after, options.Roll) : null;
            return new PatternDifference(field, before.Length, after.Length) { InBeam = inBeam };
        }

        var changes = PatternChanges.MeasureWholeTable(before, after);
        double mainLobeThreshold = before.MainLobeThresholdDb;
        var difference = new PatternDifference(field, before.Length, after.Length)
        {
            InBeam = BeamDifference.Between(before, after, options.Roll),
            InImagedAngles = BeamDifference.InImagedAngles(before, after, options.Roll),
            GainDb = FindLargest(changes.GainChangesDb, changes.Angles, _ => true),
            MainLobeGainDb = FindLargest(changes.GainChangesDb, changes.Angles, IsInMainLobe),
            Phase = FindLargest(changes.PhaseChanges, changes.Angles, _ => true),
            MainLobePhase = FindLargest(changes.PhaseChanges, changes.Angles, IsInMainLobe),
        };
        return IsSignificant(difference, isKnownToDiffer, options) ? difference : null;

        bool IsInMainLobe(int index) => changes.OldGainsDb[index] >= mainLobeThreshold;
    }

    /// <summary>
    /// Whether two lists hold equal numbers. Comparing the bytes is much faster and settles most cases, but equal numbers may differ in
    /// their bytes, as 0 and -0 do.
    /// </summary>
    public static bool AreEqual(ReadOnlySpan<double> one, ReadOnlySpan<double> other) =>
        MemoryMarshal.AsBytes(one).SequenceEqual(MemoryMarshal.AsBytes(other)) || one.SequenceEqual(other);

    private static bool IsSignificant(PatternDifference difference, bool isKnownToDiffer, DifferenceOptions options)
    {
        double toleranceDb = options.ToleranceDb;
        if (options.InBeamOnly && difference.InBeam is { } beam)
        {
            return !IsWithin(toleranceDb, beam.MinDb, beam.MinPhase) || !IsWithin(toleranceDb, beam.MaxDb, beam.MaxPhase);
        }

        return isKnownToDiffer || !IsWithin(toleranceDb, difference.GainDb?.Change, difference.Phase?.Change);
    }

    // A change of NaN is not within any tolerance.
    private static bool IsWithin(double toleranceDb, double? gainChangeDb, double? phaseChange)
    {
        double allowedDb = Math.Max(toleranceDb, RoundingDb);
        return Math.Abs(gainChangeDb ?? 0) <= allowedDb && Math.Abs(phaseChange ?? 0) <= allowedDb * RadiansPerDb;
    }

    // A NaN ranks above any number. Among changes of equal size, the one nearest to the centre is chosen.
    private static PatternChange? FindLargest(double[]? changes, double[] angles, Func<int, bool> includesIndex)
    {
        if (changes is null)
        {
            return null;
        }

        int largest = -1;
        for (int index = 0; index < changes.Length; index++)
        {
            if (includesIndex(index) && (largest < 0 || RanksAbove(index, largest)))
            {
                largest = index;
            }
        }

        return largest < 0 ? null : new PatternChange(changes[largest], angles[largest]);

        bool RanksAbove(int one, int other)
        {
            if (double.IsNaN(changes[one]) != double.IsNaN(changes[other]))
            {
                return double.IsNaN(changes[one]);
            }

            int sizeOrder = Math.Abs(changes[one]).CompareTo(Math.Abs(changes[other]));
            return sizeOrder == 0 ? Math.Abs(angles[one]) < Math.Abs(angles[other]) : sizeOrder > 0;
        }
    }
}

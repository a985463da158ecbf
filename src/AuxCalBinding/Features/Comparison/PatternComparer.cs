namespace AuxCalBinding.Features.Comparison;

internal static class PatternComparer
{
    // Interpolating one table at the angles of another is not exact.
    private const double RoundingDb = 1e-9;

    /// <summary>The change of phase that moves a value as far as 1 dB does.</summary>
    public static readonly double RadiansPerDb = Math.Log(10) / 10;

    /// <summary>Gives null if the patterns are the same within the tolerance.</summary>
    public static PatternDifference? Compare(string field, AntennaPattern before, AntennaPattern after, DifferenceOptions options)
    {
        bool isSameShape = before.Grid.Equals(after.Grid) && before.Decibels is null == after.Decibels is null;
        if (isSameShape && before.Numbers.SequenceEqual(after.Numbers, EqualityComparer<double>.Default))
        {
            return null;
        }

        var changes = PatternChanges.Everywhere(before, after);
        double floor = before.MainLobeFloor;
        var difference = new PatternDifference(field, before.Length, after.Length)
        {
            InBeam = BeamDifference.Between(before, after, options.Roll),
            GainDb = Largest(changes.GainsDb, changes.Angles, _ => true),
            MainLobeGainDb = Largest(changes.GainsDb, changes.Angles, IsInMainLobe),
            Phase = Largest(changes.Phases, changes.Angles, _ => true),
            MainLobePhase = Largest(changes.Phases, changes.Angles, IsInMainLobe),
        };

        bool isDifferent =
            options.InBeamOnly && difference.InBeam is { } beam
                ? Exceeds(beam.MinDb, beam.MinPhase) || Exceeds(beam.MaxDb, beam.MaxPhase)
                : before.Length != after.Length
                    || (options.ToleranceDb == 0 && isSameShape)
                    || Exceeds(difference.GainDb?.Change, difference.Phase?.Change);
        return isDifferent ? difference : null;

        bool IsInMainLobe(int index) => changes.OldGainsDb[index] >= floor;

        bool Exceeds(double? db, double? phase)
        {
            double allowed = Math.Max(options.ToleranceDb, RoundingDb);
            return !(Math.Abs(db ?? 0) <= allowed && Math.Abs(phase ?? 0) <= allowed * RadiansPerDb);
        }
    }

    private static PatternChange? Largest(double[]? changes, double[] angles, Func<int, bool> include) =>
        Enumerable
            .Range(0, changes?.Length ?? 0)
            .Where(include)
            .Select(index => (PatternChange?)new PatternChange(changes![index], angles[index]))
            .MaxBy(change => (double.IsNaN(change!.Value.Change), Math.Abs(change.Value.Change), -Math.Abs(change.Value.Angle)));
}

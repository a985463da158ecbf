using System.Numerics;

namespace AuxCalBinding;

internal static class PatternComparer
{
    private const double MainLobeDepthDb = 6;

    // Interpolating one table at the angles of another is not exact.
    private const double RoundingDb = 1e-9;

    private static readonly double RadiansPerDb = Math.Log(10) / 10;

    /// <summary>Gives null if the patterns are the same within the tolerance.</summary>
    public static PatternDifference? Compare(string field, AntennaPattern before, AntennaPattern after, double toleranceDb)
    {
        bool isSameGrid = before.Grid.Equals(after.Grid);
        bool isSameKind = before.Decibels is null == after.Decibels is null;
        if (isSameGrid && isSameKind && before.Numbers.SequenceEqual(after.Numbers, EqualityComparer<double>.Default))
        {
            return null;
        }

        double[]? sharedAngles = isSameGrid ? null : SharedAngles(before, after);
        double[] angles = sharedAngles ?? before.GetAngles();
        double[] oldGains = Gains(before, sharedAngles);
        double[] gainChanges = [.. oldGains.Zip(Gains(after, sharedAngles), (old, current) => old.Equals(current) ? 0 : current - old)];
        double[]? phaseChanges =
            before is ElevationAntennaPattern { HasPhase: true } from && after is ElevationAntennaPattern { HasPhase: true } to
                ? [.. Values(from, sharedAngles).Zip(Values(to, sharedAngles), PhaseChange)]
                : null;
        double peak = before.GetGainsDb().Where(double.IsFinite).DefaultIfEmpty().Max();
        var difference = new PatternDifference(field, before.Length, after.Length)
        {
            GainDb = Largest(gainChanges, angles, _ => true),
            MainLobeGainDb = Largest(gainChanges, angles, IsInMainLobe),
            Phase = Largest(phaseChanges, angles, _ => true),
            MainLobePhase = Largest(phaseChanges, angles, IsInMainLobe),
        };

        double allowed = Math.Max(toleranceDb, RoundingDb);
        bool isDifferent =
            before.Length != after.Length
            || (toleranceDb == 0 && isSameGrid && isSameKind)
            || !(Math.Abs(difference.GainDb?.Change ?? 0) <= allowed)
            || !(Math.Abs(difference.Phase?.Change ?? 0) <= allowed * RadiansPerDb);
        return isDifferent ? difference : null;

        bool IsInMainLobe(int index) => oldGains[index] >= peak - MainLobeDepthDb;
    }

    private static double[] SharedAngles(AntennaPattern before, AntennaPattern after)
    {
        double reach = Math.Min(before.MaxAngle, after.MaxAngle);
        return before.Grid.CanInterpolate && after.Grid.CanInterpolate
            ? [.. before.GetAngles().Union(after.GetAngles()).Where(angle => Math.Abs(angle) <= reach).Order()]
            : [];
    }

    // On one grid the values are compared as they stand, so that a faulty increment does not matter.
    private static double[] Gains(AntennaPattern pattern, double[]? angles) =>
        angles is null ? pattern.GetGainsDb() : Array.ConvertAll(angles, pattern.GainDbAt);

    private static Complex[] Values(ElevationAntennaPattern pattern, double[]? angles) =>
        angles is null ? pattern.Values : Array.ConvertAll(angles, pattern.ValueAt);

    // Zero has no phase.
    private static double PhaseChange(Complex old, Complex current) =>
        old.Equals(current) || old == Complex.Zero || current == Complex.Zero ? 0 : Math.IEEERemainder(current.Phase - old.Phase, Math.Tau);

    private static PatternChange? Largest(double[]? changes, double[] angles, Func<int, bool> include) =>
        Enumerable
            .Range(0, changes?.Length ?? 0)
            .Where(include)
            .Select(index => (PatternChange?)new PatternChange(changes![index], angles[index]))
            .MaxBy(change => (double.IsNaN(change!.Value.Change), Math.Abs(change.Value.Change), -Math.Abs(change.Value.Angle)));
}

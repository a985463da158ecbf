using System.Numerics;

namespace AuxCalBinding.Features.Comparison;

/// <summary>New minus old for two patterns, at a list of angles. Phases are null unless both patterns are complex.</summary>
internal sealed record PatternChanges(double[] Angles, double[] OldGainsDb, double[] GainsDb, double[]? Phases)
{
    // Scaling a complex value moves the last bits of its phase, and turning it those of its gain.
    private const double Noise = 1e-12;

    /// <summary>Measures at the angles of both tables, as far as both reach.</summary>
    public static PatternChanges Everywhere(AntennaPattern before, AntennaPattern after) =>
        Measure(before, after, before.Grid.Equals(after.Grid) ? null : SharedAngles(before, after));

    /// <summary>Measures at the ends of a beam that both tables cover, and at the angles of both between them.</summary>
    public static PatternChanges Within(AngleRange beam, AntennaPattern before, AntennaPattern after)
    {
        // The azimuth pattern of a notch beam has a deep null between two main lobes.
        double floor = before is ElevationAntennaPattern ? double.NegativeInfinity : before.MainLobeFloor;
        IEnumerable<double> inside = SharedAngles(before, after)
            .Where(angle => angle > beam.From && angle < beam.To && !(before.GainDbAt(angle) < floor));
        return Measure(before, after, [.. inside.Union([beam.From, beam.To]).Order()]);
    }

    private static PatternChanges Measure(AntennaPattern before, AntennaPattern after, double[]? angles)
    {
        double[] oldGains = Gains(before, angles);
        double[] gains = [.. oldGains.Zip(Gains(after, angles), (old, current) => old.Equals(current) ? 0 : current - old)];
        double[]? phases =
            before is ElevationAntennaPattern { HasPhase: true } from && after is ElevationAntennaPattern { HasPhase: true } to
                ? [.. Values(from, angles).Zip(Values(to, angles), PhaseChange).Select(WithoutNoise)]
                : null;
        bool isExact = angles is null && before.Decibels is not null && after.Decibels is not null;
        return new PatternChanges(angles ?? before.GetAngles(), oldGains, isExact ? gains : Array.ConvertAll(gains, WithoutNoise), phases);
    }

    private static double WithoutNoise(double change) => Math.Abs(change) < Noise ? 0 : change;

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
}

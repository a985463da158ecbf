using AuxCalBinding.Features.Comparison;

namespace AuxCalBinding.Features.Succession;

/// <summary>A pattern at a list of angles: gains in dB, and phases in radians if it has any.</summary>
internal sealed record Trace(double[] Gains, double[]? Phases)
{
    // What four digits in a file leave of a copy, as a root mean square in dB.
    private const double RoundingDb = 0.002;
    private const double LeastChangeDb = 1e-6;

    // How much better than "nothing happened" a slip must fit.
    private const double ExactFit = 20;
    private const double RoughFit = 10;

    /// <summary>Gives null unless the table covers the angles.</summary>
    public static Trace? Of(AntennaPattern? pattern, double[] angles) =>
        pattern is { HasValues: true, IsPlaceholder: false, Grid.CanInterpolate: true }
        && Array.TrueForAll(angles, angle => Math.Abs(angle) <= pattern.MaxAngle)
            ? new(
                Array.ConvertAll(angles, pattern.GainDbAt),
                pattern is ElevationAntennaPattern { HasPhase: true } complex ? Array.ConvertAll(angles, complex.PhaseAt) : null
            )
            : null;

    public Trace WithGainsTimes(double factor) => new(Array.ConvertAll(Gains, gain => gain * factor), null);

    public Trace? WithPhases(Converter<double, double> change) =>
        Phases is null ? null : this with { Phases = Array.ConvertAll(Phases, change) };

    /// <summary>
    /// Whether the gain, its shape or the phase is that of a suspect and not that of the old pattern. One of the three is enough,
    /// since an honest correction may have been made on top of the slip.
    /// </summary>
    public bool IsCopyOf(Trace suspect, Trace old) =>
        IsExact(GainGap(suspect), GainGap(old)) || IsExact(ShapeGap(suspect), ShapeGap(old)) || IsExact(PhaseGap(suspect), PhaseGap(old));

    /// <summary>
    /// How many times better a suspect fits than the old pattern does, if it explains most of the change. That is enough to name a
    /// cause, but not to raise an alarm.
    /// </summary>
    public double? Resemblance(Trace suspect, Trace old)
    {
        (double phase, double oldPhase) = (PhaseGap(suspect), PhaseGap(old)) is ({ } left, { } change) ? (left, change) : (0, 0);
        double times = double.Hypot(ShapeGap(old), oldPhase) / (double.Hypot(ShapeGap(suspect), phase) + RoundingDb);
        return times > RoughFit ? times : null;
    }

    private static bool IsExact(double? left, double? change) => left <= RoundingDb && change > LeastChangeDb && ExactFit * left < change;

    private static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private IEnumerable<double> GainsAbove(Trace other) => Gains.Zip(other.Gains, (own, theirs) => own - theirs);

    private double GainGap(Trace other) => RootMeanSquare(GainsAbove(other));

    private double ShapeGap(Trace other)
    {
        double mean = GainsAbove(other).Average();
        return RootMeanSquare(GainsAbove(other).Select(gap => gap - mean));
    }

    // In the dB of the same relative change.
    private double? PhaseGap(Trace other) =>
        Phases is null || other.Phases is null
            ? null
            : RootMeanSquare(Phases.Zip(other.Phases, (own, theirs) => Math.IEEERemainder(own - theirs, Math.Tau)))
                / PatternComparer.RadiansPerDb;
}

using System.Numerics;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Editing;

/// <summary>What a row says of the pattern at its angle.</summary>
/// <param name="GainDb">The gain; minus infinity for none.</param>
/// <param name="Phase">The phase in radians, or null to keep the old one.</param>
/// <param name="Pair">I and Q, if they are what counts.</param>
internal readonly record struct TableValue(double GainDb, double? Phase, Complex? Pair)
{
    public static TableValue Of(Complex pair) => new(10 * Math.Log10(pair.Magnitude), pair.Phase, pair);
}

/// <summary>A row of a table. Its key is null where the table has no such column, and then fits every record or pattern.</summary>
internal sealed record TableRow(
    (Swath? Swath, Polarisation? Polarisation, PatternKind? Pattern) Key,
    TableNumber Angle,
    TableNumber? GainDb,
    TableNumber? PhaseRad,
    TableNumber? Real,
    TableNumber? Imaginary
)
{
    private const double DbPerRelativeChange = 4.343;

    // The slack of a gain or a phase is worked out from that of I and Q to the first order only.
    private const double HigherOrders = 1.02;

    // A sheet shows three digits of a large number and two decimals of a small one. Anything coarser is taken as meant.
    private const double LargestRounding = 0.005;

    // Below this, two gains in dB or two phases in radians differ only by the arithmetic that made them.
    private const double Negligible = 1e-9;

    /// <summary>Our own CSV states each value twice, and an edit to only one of the two must not be lost.</summary>
    public TableValue GetValue(string? path, bool allowsNoGain)
    {
        EnsureFinite(path, allowsNoGain);
        if (Real is not { } real || Imaginary is not { } imaginary)
        {
            if ((Real ?? Imaginary) is { } half)
            {
                throw half.Cell.Refusal(path, "found only one of real and imaginary in this row, expected both");
            }

            return GainDb is { } only
                ? new TableValue(only.Value, PhaseRad?.Value, null)
                : throw Angle.Cell.Refusal(path, $"found no gain for the angle {Angle.Cell}; fill it in, or remove the row");
        }

        var pair = new Complex(real.Value, imaginary.Value);
        var fromPair = TableValue.Of(pair);
        (double cos, double sin) = (Math.Abs(Math.Cos(pair.Phase)), Math.Abs(Math.Sin(pair.Phase)));
        (double slackI, double slackQ) = (RelativeSlack(real, pair), RelativeSlack(imaginary, pair));
        double? gain = Finer(
            GainDb,
            fromPair.GainDb,
            GainDb?.Value - fromPair.GainDb,
            ((cos * slackI) + (sin * slackQ)) * DbPerRelativeChange,
            path
        );
        double turn = pair == 0 ? 0 : Math.IEEERemainder((PhaseRad?.Value ?? 0) - pair.Phase, Math.Tau);
        double? phase = Finer(PhaseRad, pair.Phase, turn, (sin * slackI) + (cos * slackQ), path);
        return gain is null && phase is null ? fromPair : new TableValue(gain ?? fromPair.GainDb, phase ?? pair.Phase, null);
    }

    private static double RelativeSlack(TableNumber part, Complex pair) =>
        pair == 0 ? 0 : HigherOrders * Math.Min(part.Slack, LargestRounding * Math.Abs(part.Value)) / pair.Magnitude;

    /// <summary>Gives the stated number if it has digits that I and Q have lost, and null if I and Q serve.</summary>
    private static double? Finer(TableNumber? stated, double fromPair, double? gap, double pairSlack, string? path)
    {
        if (stated is not { } number || number.Value == fromPair || Math.Abs(gap ?? 0) <= Negligible)
        {
            return null;
        }

        double slack = Math.Min(number.Slack, LargestRounding);
        if (Math.Abs(gap ?? 0) > slack + pairSlack + Negligible)
        {
            throw number.Cell.Refusal(
                path,
                $"found {number.Cell}, but real and imaginary give {Wording.Number(Math.Round(fromPair, 6))}; "
                    + "delete either those two columns or gain_db and phase_rad, whichever you did not edit"
            );
        }

        return slack < pairSlack ? number.Value : null;
    }

    private void EnsureFinite(string? path, bool allowsNoGain)
    {
        foreach (
            TableNumber? number in (ReadOnlySpan<TableNumber?>)
                [allowsNoGain && GainDb?.Value == double.NegativeInfinity ? null : GainDb, PhaseRad, Real, Imaginary]
        )
        {
            if (number is { } stated && !double.IsFinite(stated.Value))
            {
                throw stated.Cell.Refusal(path, $"found {stated.Cell}, expected a finite number");
            }
        }
    }
}

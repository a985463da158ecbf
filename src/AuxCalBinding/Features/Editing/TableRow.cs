using System.Numerics;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Editing;

/// <summary>The parsed cells of one row of a table. A number is null if its cell is empty or the table has no such column.</summary>
internal sealed record TableRow(
    TableKey Key,
    TableNumber Angle,
    TableNumber? GainDb,
    TableNumber? PhaseRad,
    TableNumber? Real,
    TableNumber? Imaginary
)
{
    // This is 10 / ln 10: a small relative change x of a magnitude changes its gain by 4.343 x dB.
    private const double DbPerRelativeChange = 4.343;

    // The rounding errors of I and Q are propagated to the gain and the phase to the first order only. This factor covers the rest.
    private const double HigherOrderMargin = 1.02;

    // A spreadsheet shows at least three digits of a large number and two decimals of a small one. A number with fewer digits is taken
    // as deliberate, so the rounding error is capped at this: relative for I and Q, and absolute for a gain or a phase.
    private const double MaxRoundingError = 0.005;

    // Two gains in dB or two phases in radians that are closer than this differ only by floating-point error.
    private const double NegligibleDifference = 1e-9;

    /// <summary>
    /// Returns the value that the row states. A table from <see cref="AuxCalCsv"/> states each value twice, as gain and phase and as
    /// I and Q. The two must agree within their rounding errors, so that an edit to only one of them is never silently lost. Where they
    /// agree, the more precise one is used.
    /// </summary>
    /// <exception cref="DocumentFormatException">The value is missing, incomplete or not finite, or its two forms disagree.</exception>
    public TableValue GetValue(string? path, bool allowMinusInfinityDb)
    {
        bool isAllowedInfinity = allowMinusInfinityDb && GainDb?.Value == double.NegativeInfinity;
        if (!isAllowedInfinity)
        {
            EnsureFinite(GainDb, path);
        }

        EnsureFinite(PhaseRad, path);
        EnsureFinite(Real, path);
        EnsureFinite(Imaginary, path);
        if (Real is { } real && Imaginary is { } imaginary)
        {
            return ReconcileWithComplexValue(real, imaginary, path);
        }

        if ((Real ?? Imaginary) is { } onlyPart)
        {
            throw onlyPart.Cell.CreateException(path, "found only one of real and imaginary in this row, expected both");
        }

        if (GainDb is not { } gain)
        {
            throw Angle.Cell.CreateException(path, $"found no gain for the angle {Angle.Cell}; fill it in, or remove the row");
        }

        return new TableValue(gain.Value, PhaseRad?.Value, ComplexValue: null);
    }

    private static void EnsureFinite(TableNumber? number, string? path)
    {
        if (number is { } stated && !double.IsFinite(stated.Value))
        {
            throw stated.Cell.CreateException(path, $"found {stated.Cell}, expected a finite number");
        }
    }

    /// <summary>Returns the rounding error of I or Q as a fraction of the magnitude of the complex value.</summary>
    private static double GetRelativeRoundingError(TableNumber part, Complex value) =>
        value == 0 ? 0 : HigherOrderMargin * Math.Min(part.RoundingError, MaxRoundingError * Math.Abs(part.Value)) / value.Magnitude;

    /// <summary>
    /// Compares a gain or a phase that the row states with the one derived from I and Q, and throws if they disagree. It returns the
    /// stated number if that has digits which I and Q have lost, and null if I and Q are at least as precise.
    /// </summary>
    /// <param name="stated">The gain or the phase in the row, or null if there is none.</param>
    /// <param name="derived">The same quantity, derived from I and Q.</param>
    /// <param name="difference">The stated number minus the derived one. For phases, it is reduced to half a turn or less.</param>
    /// <param name="derivedError">The rounding error of the derived number.</param>
    /// <param name="path">The table's file, for messages.</param>
    private static double? GetStatedIfMorePrecise(TableNumber? stated, double derived, double difference, double derivedError, string? path)
    {
        if (stated is not { } number || number.Value == derived || Math.Abs(difference) <= NegligibleDifference)
        {
            return null;
        }

        double statedError = Math.Min(number.RoundingError, MaxRoundingError);
        if (Math.Abs(difference) > statedError + derivedError + NegligibleDifference)
        {
            throw number.Cell.CreateException(
                path,
                $"found {number.Cell}, but real and imaginary give {MessageText.FormatNumber(Math.Round(derived, 6))}; "
                    + "delete either those two columns or gain_db and phase_rad, whichever you did not edit"
            );
        }

        return statedError < derivedError ? number.Value : null;
    }

    private TableValue ReconcileWithComplexValue(TableNumber real, TableNumber imaginary, string? path)
    {
        var complex = new Complex(real.Value, imaginary.Value);
        var derived = TableValue.FromComplex(complex);

        // The error along the direction of the value changes its gain, and the error across that direction changes its phase.
        double cos = Math.Abs(Math.Cos(complex.Phase));
        double sin = Math.Abs(Math.Sin(complex.Phase));
        double realError = GetRelativeRoundingError(real, complex);
        double imaginaryError = GetRelativeRoundingError(imaginary, complex);
        double gainError = ((cos * realError) + (sin * imaginaryError)) * DbPerRelativeChange;
        double phaseError = (sin * realError) + (cos * imaginaryError);

        double gainDifference = (GainDb?.Value - derived.GainDb) ?? 0;
        double phaseDifference = complex == 0 ? 0 : Math.IEEERemainder((PhaseRad?.Value ?? 0) - complex.Phase, Math.Tau);
        double? preciseGain = GetStatedIfMorePrecise(GainDb, derived.GainDb, gainDifference, gainError, path);
        double? precisePhase = GetStatedIfMorePrecise(PhaseRad, complex.Phase, phaseDifference, phaseError, path);
        if (preciseGain is null && precisePhase is null)
        {
            return derived;
        }

        return new TableValue(preciseGain ?? derived.GainDb, precisePhase ?? complex.Phase, ComplexValue: null);
    }
}

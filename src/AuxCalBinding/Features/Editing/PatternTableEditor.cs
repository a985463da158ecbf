using System.Numerics;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Editing;

/// <summary>
/// Applies the curve from a table to one antenna pattern, after checking that it covers the necessary angles. The pattern gets a new
/// array of values, or stays unchanged if an exception is thrown.
/// </summary>
/// <param name="curve">The table's rows for the pattern.</param>
/// <param name="pattern">The pattern to change. It must have values and a positive increment.</param>
/// <param name="swath">The swath of the pattern's record.</param>
/// <param name="patternName">The name of the pattern in messages, such as "elevation pattern of IW1 VV".</param>
/// <param name="options">The roll, and the callback for warnings.</param>
internal sealed class PatternTableEditor(TableCurve curve, AntennaPattern pattern, Swath swath, string patternName, TableOptions options)
{
    // Angles that were computed by repeated addition, or stored in single precision, differ from the pattern's by less than this
    // fraction of its increment.
    private const double AngleToleranceInIncrements = 1e-4;

    // A spreadsheet saves ten significant digits, which changes a gain of 150 dB by less than this.
    private const double SpreadsheetRoundingError = 1e-7;

    // In published images, a swath begins up to 0.24 degrees inside its nominal beam, depending on the height of the terrain.
    private const double NearRangeMarginDegrees = 0.25;

    private const string NadirHint = "angle_deg counts from the pattern's centre, so subtract the roll, or name the column elevation_deg";

    // A row that is within this many degrees of one of the pattern's angles counts as being at that angle.
    private readonly double _angleTolerance =
        pattern.Length > 1 ? AngleToleranceInIncrements * pattern.Grid.Increment : SpreadsheetRoundingError;

    private AngleRange PatternRange => new(pattern.MinAngle, pattern.MaxAngle);

    /// <summary>Replaces the pattern's values with those of the curve, which must cover the whole pattern.</summary>
    public void ReplaceValues()
    {
        if (!CurveCovers(PatternRange))
        {
            throw new DocumentFormatException(CreateCoverageError(PatternRange, "as in", SuggestCauseOfMissingValues()));
        }

        UpdatePattern(ReplaceDecibels, ReplaceComplex);
    }

    /// <summary>Adds the curve's offsets to the pattern's values. The curve must overlap the nominal beam or the main lobe.</summary>
    public void AddOffsets()
    {
        CheckCoverageOfOffsets();
        UpdatePattern(AddToDecibels, AddToComplex);
    }

    // Both Replace methods return the old value if the table only repeats it. The value then keeps its bits, and so its text in the file.
    private static double ReplaceDecibels(double old, TableValue value) => AreNearlyEqual(old, value.GainDb) ? old : value.GainDb;

    private static Complex ReplaceComplex(Complex old, TableValue value)
    {
        if (value.ComplexValue is { } replacement)
        {
            return replacement == old ? old : replacement;
        }

        bool oldHasPhase = old != 0 && Complex.IsFinite(old);
        double phase = value.Phase ?? (oldHasPhase ? old.Phase : 0);
        bool isSameGain = AreNearlyEqual(TableValue.FromComplex(old).GainDb, value.GainDb);
        bool isSamePhase = AreNearlyEqual(Math.IEEERemainder(phase - old.Phase, Math.Tau), 0);
        return isSameGain && isSamePhase ? old : Complex.FromPolarCoordinates(double.Exp10(value.GainDb / 10), phase);
    }

    private static double AddToDecibels(double old, TableValue offset) =>
        offset.GainDb == 0 ? old : PatternMath.AddRounded(old, offset.GainDb);

    private static Complex AddToComplex(Complex old, TableValue offset)
    {
        double factor = double.Exp10(offset.GainDb / 10);
        double phase = offset.Phase ?? 0;
        return phase == 0 ? new Complex(old.Real * factor, old.Imaginary * factor) : old * Complex.FromPolarCoordinates(factor, phase);
    }

    // The test for equality covers two infinities, whose difference is NaN.
    private static bool AreNearlyEqual(double left, double right) => left == right || Math.Abs(left - right) <= SpreadsheetRoundingError;

    /// <summary>Returns the most likely reason why a table of values does not cover the whole pattern.</summary>
    private string SuggestCauseOfMissingValues()
    {
        if (curve.CentreAngle == 0 && curve.Range.From > 0)
        {
            return NadirHint;
        }

        bool fitsAsRadians = Math.Abs(double.RadiansToDegrees(curve.Range.To) - pattern.MaxAngle) < pattern.MaxAngle / 10;
        return fitsAsRadians
            ? "they seem to be in radians"
            : "nothing is extrapolated, so add the missing rows, or give the change as offsets";
    }

    /// <summary>Returns the most likely reason why a table of offsets misses the beam altogether.</summary>
    private string SuggestCauseOfMissedBeam()
    {
        if (curve.CentreAngle == 0 && curve.Range.From > pattern.MaxAngle)
        {
            return NadirHint;
        }

        if (curve.CentreAngle != 0 && curve.Range.To < pattern.MinAngle)
        {
            return "elevation_deg counts from nadir, and angle_deg from the centre";
        }

        return PrefixWithRoll("the table lies wholly outside it, so it may be meant for another swath");
    }

    /// <summary>Throws if the offsets miss the nominal beam or the main lobe, and warns if they cover only a part of it.</summary>
    private void CheckCoverageOfOffsets()
    {
        // The nominal beam moves with the antenna, so its position on the pattern is the same at every roll.
        (AngleRange beam, string beamPhrase) = pattern is ElevationAntennaPattern elevation
            ? (elevation.NominalBeamAt(ElevationAntennaPattern.NominalRoll), "for the nominal beam of")
            : (pattern.MainLobe, "for the main lobe of");
        if (CurveLiesOutside(beam))
        {
            throw new DocumentFormatException(CreateCoverageError(beam, beamPhrase, SuggestCauseOfMissedBeam()));
        }

        if (CurveLiesOutside(PatternRange))
        {
            ReportAsWarning(CreateCoverageError(PatternRange, "as in", PrefixWithRoll("the table lies wholly outside it")));
        }

        // Only the pattern's own angles within the beam must be covered, since a table on those angles may end just inside the beam.
        AngleRange required = pattern is ElevationAntennaPattern ? GetImagedPartOfBeam(beam) : beam;
        double[] requiredAngles = Array.FindAll(pattern.GetAngles(), angle => angle >= required.From && angle <= required.To);
        if (requiredAngles.Length > 0 && !CurveCovers(new AngleRange(requiredAngles[0], requiredAngles[^1])))
        {
            string hint = PrefixWithRoll("the table covers less, and its end values hold beyond it");
            ReportAsWarning(CreateCoverageError(beam, beamPhrase, hint));
        }
    }

    /// <summary>
    /// Returns the part of the nominal beam that the table can be expected to cover. A table that comes with a roll was measured in an
    /// image, and an image need not show the whole beam.
    /// </summary>
    private AngleRange GetImagedPartOfBeam(AngleRange beam)
    {
        if (options is { HasRoll: false, RollFrom: null })
        {
            return beam;
        }

        AngleRange typical = beam with { From = beam.From + NearRangeMarginDegrees };
        return options.RollFrom?.FindAnglesImagedAtAllTimes(swath) is { } imaged
            ? new AngleRange(Math.Max(typical.From, imaged.From), Math.Min(typical.To, imaged.To))
            : typical;
    }

    private bool CurveCovers(AngleRange range) =>
        curve.Range.From <= range.From + _angleTolerance && curve.Range.To >= range.To - _angleTolerance;

    private bool CurveLiesOutside(AngleRange range) => curve.Range.From > range.To || curve.Range.To < range.From;

    /// <summary>
    /// Combines each old value with the curve's value at its angle, by whichever of the two functions suits the pattern's type of value.
    /// </summary>
    private void UpdatePattern(Func<double, TableValue, double> updateDecibels, Func<Complex, TableValue, Complex> updateComplex)
    {
        TableValue[] tableValues = [.. pattern.GetAngles().Select(angle => curve.GetValueAt(angle, _angleTolerance))];
        if (pattern is ElevationAntennaPattern { HasPhase: true } complexPattern)
        {
            complexPattern.Values = [.. complexPattern.Values.Zip(tableValues, updateComplex)];
            return;
        }

        if (Array.Exists(tableValues, value => value.Phase is not (null or 0)))
        {
            string message = $"the table's phase is not used, since the {patternName} holds only gains in dB";
            ReportAsWarning(curve.CreateErrorAtLowestAngle(TableRules.UnusedPhase, message));
        }

        pattern.StoredDecibels = [.. pattern.StoredDecibels!.Zip(tableValues, updateDecibels)];
    }

    private void ReportAsWarning(Finding error)
    {
        Finding warning = WriteRules.CreateWarning(error.Path, error.Rule, error.Message) with { Line = error.Line, Column = error.Column };
        options.OnWarning?.Invoke(warning);
    }

    /// <summary>Creates the error for a table that covers too few angles, located at the end of the table that falls short.</summary>
    /// <param name="required">The angles that the table should cover.</param>
    /// <param name="phrase">The words that relate those angles to the pattern, such as "for the main lobe of".</param>
    /// <param name="hint">The likely cause or the consequence.</param>
    private Finding CreateCoverageError(AngleRange required, string phrase, string hint)
    {
        string message =
            $"found angles from {FormatRange(curve.Range)}, expected {FormatRange(required)} degrees {phrase} the {patternName}; {hint}";
        bool startsTooLate = curve.Range.From > required.From + _angleTolerance;
        return startsTooLate
            ? curve.CreateErrorAtLowestAngle(TableRules.Coverage, message)
            : curve.CreateErrorAtHighestAngle(TableRules.Coverage, message);
    }

    private string PrefixWithRoll(string hint) =>
        curve.CentreAngle == 0 ? hint : $"at a roll of {MessageText.FormatNumber(Math.Round(curve.CentreAngle, 3))} degrees, {hint}";

    private string FormatRange(AngleRange range) => $"{FormatAngle(range.From)} to {FormatAngle(range.To)}";

    /// <summary>Formats an angle from the pattern's centre as the table would state it. Adding zero removes the sign of -0.</summary>
    private string FormatAngle(double angle) => MessageText.FormatNumber(Math.Round(angle + curve.CentreAngle, 6) + 0);
}

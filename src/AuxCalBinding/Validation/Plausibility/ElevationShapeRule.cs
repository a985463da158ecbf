using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;
using static System.FormattableString;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns of an elevation pattern whose peak is at an unusual level, or whose main lobe does not cover its nominal beam. Only the first
/// problem of each pattern is reported. Angles are in degrees.
/// </summary>
internal static class ElevationShapeRule
{
    // These limits are wide enough for every satellite. LevelRule applies the narrower limits of each one.
    private const double MinPeakDb = 127;
    private const double MaxPeakDb = 191;

    // A pattern whose peak is this close to 0 dB seems to be normalised.
    private const double MaxNormalisedPeakDb = 3.1;

    // No gain in dB and no phase in degrees is larger than this, while linear I and Q are larger by many orders of magnitude.
    private const double MaxDbOrPhase = 400;

    private const double NominalRoll = ElevationAntennaPattern.NominalRoll;
    private const double MinLobeWidth = 2;
    private const double MaxLobeWidth = 16;
    private const double MaxLobeWidthOfNarrowBeam = 8;
    private const double MaxLobeOffset = 1;
    private const double MaxDropDb = 18;

    // The sine of the elevation angle is this ratio times the sine of the incidence angle.
    private const double EarthToOrbitRadiusRatio = 0.9;

    /// <summary>Checks a record's elevation pattern. It returns the pattern's curve if the pattern passed, and otherwise null.</summary>
    /// <param name="check">The record.</param>
    /// <param name="isRealAntenna">Whether the product describes the real antenna, so that its published beams apply.</param>
    public static GainCurve? Apply(RecordCheck check, bool isRealAntenna)
    {
        if (GainCurve.TryCreate(check, PatternField.Elevation) is not { } curve)
        {
            return null;
        }

        ElevationAntennaPattern pattern = check.Record.ElevationAntennaPattern;
        NominalBeam? beam = GetNominalBeam(check);
        Diagnostic? warning = CheckLevel(pattern, curve)
            ?? curve.FindSpike()
            ?? CheckForPolarValues(pattern)
            ?? CheckAngles(curve, beam)
            ?? (isRealAntenna ? PublishedBeamRule.Check(check, curve) : null)
            ?? (beam is null ? null : SmoothnessRule.Check(pattern, curve, pattern.GetImagedAngles()));
        if (warning is not null)
        {
            check.Report(PatternField.Elevation, warning);
            return null;
        }

        return curve;
    }

    // A notch beam does not point where its nominal ranges say, so it has no nominal beam to compare with.
    private static NominalBeam? GetNominalBeam(RecordCheck check) =>
        SwathModes.IsImaging(check.Record.Swath)
        && check.GetScalar(ScalarField.NearRange) is { } near
        && check.GetScalar(ScalarField.FarRange) is { } far
        && near < far
        && double.IsFinite(far - near)
            ? new NominalBeam(near, far)
            : null;

    private static bool IsUsualPeak(double peakDb) => peakDb is >= MinPeakDb and <= MaxPeakDb;

    private static Diagnostic? CheckLevel(ElevationAntennaPattern pattern, GainCurve curve)
    {
        if (IsUsualPeak(curve.Peak))
        {
            return null;
        }

        // A peak that is 0 dB apart from rounding is shown as 0.
        double peak = Math.Abs(curve.Peak) < 0.005 ? 0 : curve.Peak;
        string mistake = peak switch
        {
            >= -MaxNormalisedPeakDb and <= MaxNormalisedPeakDb =>
                "the pattern seems to be normalised to its peak, but it must keep its absolute level",
            > 10 when pattern.HasPhase && peak <= 10 * Math.Log10(MaxDbOrPhase) =>
                "the values seem to be in dB, where linear I and Q belong; the magnitude is 10^(dB/10)",
            > MaxDbOrPhase when !pattern.HasPhase => "the values seem to be linear, where version 2.9 has dB",
            _ when IsUsualPeak(2 * peak) => "that is half the usual dB, as from 10^(dB/20) or a one-way pattern; use 10^(dB/10)",
            _ when IsUsualPeak(peak / 2) => "that is twice the usual dB, as from squared values or 20 log10; the gain is 10 log10 |value|",
            _ => "the values seem to be scaled by a wrong factor",
        };
        return PlausibilityRules.CreateWarning(
            PlausibilityRules.ImplausibleGain,
            $"found a peak of {peak:G4} dB, expected {MinPeakDb} to {MaxPeakDb} dB",
            mistake
        );
    }

    private static Diagnostic? CheckForPolarValues(ElevationAntennaPattern pattern)
    {
        Complex[] values = pattern.HasPhase ? pattern.Values : [];
        bool couldBeMagnitudeAndPhase = values.All(value => value.Real >= 0 && Math.Abs(value.Imaginary) <= MaxDbOrPhase);
        return couldBeMagnitudeAndPhase && values.Any(value => value.Imaginary != 0)
            ? PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleGain,
                $"found only tiny Q parts, expected them on the scale of I",
                "the pairs seem to be magnitude and phase"
            )
            : null;
    }

    private static Diagnostic? CheckAngles(GainCurve curve, NominalBeam? beam)
    {
        if (DescribeMismatch(curve, beam) is not { } mismatch)
        {
            return null;
        }

        string mistake = IncrementMistakes.Find(curve, stretched => DescribeMismatch(stretched, beam) is null)
            ?? (beam is null ? null : FindMistake(curve, beam))
            ?? (curve.Peak == curve.Lowest ? "every value has the same gain" : null)
            ?? "the table may be cropped off centre or belong to another swath, or its increment or ranges may be wrong";
        return PlausibilityRules.CreateWarning(PlausibilityRules.ImplausibleAngles, $"{mismatch}", mistake);
    }

    /// <summary>Undoes each common mistake in turn, and names the first one whose undoing makes the curve fit the beam.</summary>
    private static string? FindMistake(GainCurve curve, NominalBeam beam)
    {
        if (DescribeMismatch(curve.Reversed(), beam) is null)
        {
            return "the values seem to be reversed, since they would fit from last to first";
        }

        if (FitsWith(double.RadiansToDegrees))
        {
            return "the nominal ranges seem to be in radians, where degrees belong";
        }

        if (FitsWith(angle => angle + NominalRoll))
        {
            return "the nominal ranges seem to count from the centre, where elevation angles belong";
        }

        return FitsWith(IncidenceToElevation) ? "the nominal ranges may be incidence angles, or the table may be cropped off centre" : null;

        bool FitsWith(Func<double, double> convert) =>
            DescribeMismatch(curve, new NominalBeam(convert(beam.Near), convert(beam.Far))) is null;
    }

    private static double IncidenceToElevation(double incidence) =>
        double.RadiansToDegrees(Math.Asin(EarthToOrbitRadiusRatio * Math.Sin(double.DegreesToRadians(incidence))));

    /// <summary>Says how the main lobe disagrees with the nominal beam, or gives null if it fits.</summary>
    private static string? DescribeMismatch(GainCurve curve, NominalBeam? beam)
    {
        double maxWidth = beam is null ? MaxLobeWidth : Math.Clamp(2 * (beam.Far - beam.Near), MaxLobeWidthOfNarrowBeam, MaxLobeWidth);
        bool hasUsualWidth = curve.LobeWidth >= MinLobeWidth && curve.LobeWidth <= maxWidth;
        if (!hasUsualWidth)
        {
            return Invariant($"found a main lobe {curve.LobeWidth:G3} degrees wide, expected {MinLobeWidth} to {maxWidth:G3}");
        }

        if (curve.IsLobeAtTableEnd)
        {
            return "found the main lobe at the end of the table, expected lower values on both sides of it";
        }

        if (beam is null)
        {
            return null;
        }

        double from = beam.Near - NominalRoll;
        double to = beam.Far - NominalRoll;
        if (Math.Abs(curve.LobeCentre - ((from + to) / 2)) > MaxLobeOffset)
        {
            return Invariant(
                $"found the main lobe around {NominalRoll + curve.LobeCentre:G4} degrees, expected it in the middle of {beam}"
            );
        }

        if (Math.Max(-from, to) > curve.MaxAngle)
        {
            return Invariant($"found values only within {curve.MaxAngle:G4} degrees of {NominalRoll}, expected them all over {beam}");
        }

        double drop = curve.GetMaxDrop(from, to);
        return drop > MaxDropDb
            ? Invariant($"found a gain {drop:G4} dB below the peak, expected at most {MaxDropDb} dB within {beam}")
            : null;
    }

    private sealed record NominalBeam(double Near, double Far)
    {
        public override string ToString() => Invariant($"the nominal beam, {Near:G4} to {Far:G4} degrees");
    }
}

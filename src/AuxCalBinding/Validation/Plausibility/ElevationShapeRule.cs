using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;
using static System.FormattableString;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>An elevation pattern has the usual level, and its main lobe lights the nominal beam. Its first fault is reported.</summary>
internal static class ElevationShapeRule
{
    // Wide enough for every satellite; LevelRule looks closer.
    private const double LowestPeakDb = 127;
    private const double HighestPeakDb = 191;

    // No gain in dB and no phase in degrees is larger.
    private const double LargestDbOrPhase = 400;

    private const double NominalRoll = ElevationAntennaPattern.NominalRoll;
    private const double NarrowestLobe = 2;
    private const double WidestLobe = 16;
    private const double WidestLobeOfNarrowBeam = 8;
    private const double LargestOffset = 1;
    private const double LargestDropDb = 18;

    // The Earth's radius over the orbit's.
    private const double SineOfLookOverIncidence = 0.9;

    /// <summary>Gives the pattern's curve if nothing speaks against it.</summary>
    /// <param name="check">The record.</param>
    /// <param name="isRealAntenna">Whether it can be held to its swath's published beam.</param>
    public static GainCurve? Apply(RecordCheck check, bool isRealAntenna)
    {
        if (GainCurve.Of(check, PatternField.Elevation) is not { } curve)
        {
            return null;
        }

        ElevationAntennaPattern pattern = check.Record.ElevationAntennaPattern;
        Beam? beam = BeamOf(check);
        Fault? fault = CheckLevel(pattern, curve)
            ?? curve.FindSpike()
            ?? CheckPairs(pattern)
            ?? CheckAngles(curve, beam)
            ?? (isRealAntenna ? OwnBeamRule.Find(check, curve) : null)
            ?? (beam is null ? null : SmoothnessRule.Find(pattern, curve, pattern.ImagedAngles()));
        if (fault is not null)
        {
            check.Report(PatternField.Elevation, fault);
            return null;
        }

        return curve;
    }

    // A notch beam does not point where its ranges say.
    private static Beam? BeamOf(RecordCheck check) =>
        Modes.Of(check.Record.Swath) is not null
        && check.Scalar(ScalarField.NearRange) is { } near
        && check.Scalar(ScalarField.FarRange) is { } far
        && near < far
        && double.IsFinite(far - near)
            ? new Beam(near, far)
            : null;

    private static bool IsUsual(double peakDb) => peakDb is >= LowestPeakDb and <= HighestPeakDb;

    private static Fault? CheckLevel(ElevationAntennaPattern pattern, GainCurve curve)
    {
        if (IsUsual(curve.Peak))
        {
            return null;
        }

        double peak = Math.Abs(curve.Peak) < 0.005 ? 0 : curve.Peak;
        string mistake = peak switch
        {
            >= -3.1 and <= 3.1 => "the pattern seems to be normalised to its peak, but it must keep its absolute level",
            > 10 when pattern.HasPhase && peak <= 10 * Math.Log10(LargestDbOrPhase) =>
                "the values seem to be in dB, where linear I and Q belong; the magnitude is 10^(dB/10)",
            > LargestDbOrPhase when !pattern.HasPhase => "the values seem to be linear, where version 2.9 has dB",
            _ when IsUsual(2 * peak) => "that is half the usual dB, as from 10^(dB/20) or a one-way pattern; use 10^(dB/10)",
            _ when IsUsual(peak / 2) => "that is twice the usual dB, as from squared values or 20 log10; the gain is 10 log10 |value|",
            _ => "the values seem to be scaled by a wrong factor",
        };
        return PlausibilityRules.Warning(
            PlausibilityRules.Gain,
            $"found a peak of {peak:G4} dB, expected {LowestPeakDb} to {HighestPeakDb} dB",
            mistake
        );
    }

    private static Fault? CheckPairs(ElevationAntennaPattern pattern)
    {
        Complex[] values = pattern.HasPhase ? pattern.Values : [];
        return
            values.All(value => value.Real >= 0 && Math.Abs(value.Imaginary) <= LargestDbOrPhase)
            && values.Any(value => value.Imaginary != 0)
            ? PlausibilityRules.Warning(
                PlausibilityRules.Gain,
                $"found only tiny Q parts, expected them on the scale of I",
                "the pairs seem to be magnitude and phase"
            )
            : null;
    }

    private static Fault? CheckAngles(GainCurve curve, Beam? beam)
    {
        if (Misfit(curve, beam) is not { } misfit)
        {
            return null;
        }

        string mistake = IncrementMistakes.Find(curve, stretched => Misfit(stretched, beam) is null)
            ?? (beam is null ? null : FindMistake(curve, beam))
            ?? (curve.Peak == curve.Lowest ? "every value has the same gain" : null)
            ?? "the table may be cropped off centre or belong to another swath, or its increment or ranges may be wrong";
        return PlausibilityRules.Warning(PlausibilityRules.Angles, $"{misfit}", mistake);
    }

    private static string? FindMistake(GainCurve curve, Beam beam)
    {
        return Misfit(curve.Reversed(), beam) is null ? "the values seem to be reversed, since they would fit from last to first"
            : FitsWith(double.RadiansToDegrees) ? "the nominal ranges seem to be in radians, where degrees belong"
            : FitsWith(angle => angle + NominalRoll) ? "the nominal ranges seem to count from the centre, where elevation angles belong"
            : FitsWith(ElevationOf) ? "the nominal ranges may be incidence angles, or the table may be cropped off centre"
            : null;

        bool FitsWith(Func<double, double> convert) => Misfit(curve, new Beam(convert(beam.Near), convert(beam.Far))) is null;
    }

    private static double ElevationOf(double incidence) =>
        double.RadiansToDegrees(Math.Asin(SineOfLookOverIncidence * Math.Sin(double.DegreesToRadians(incidence))));

    private static string? Misfit(GainCurve curve, Beam? beam)
    {
        double widest = beam is null ? WidestLobe : Math.Clamp(2 * (beam.Far - beam.Near), WidestLobeOfNarrowBeam, WidestLobe);
        if (!(curve.LobeWidth >= NarrowestLobe && curve.LobeWidth <= widest))
        {
            return Invariant($"found a main lobe {curve.LobeWidth:G3} degrees wide, expected {NarrowestLobe} to {widest:G3}");
        }

        if (curve.IsLobeCut)
        {
            return "found the main lobe at the end of the table, expected lower values on both sides of it";
        }

        if (beam is null)
        {
            return null;
        }

        (double from, double to) = (beam.Near - NominalRoll, beam.Far - NominalRoll);
        if (Math.Abs(curve.LobeCentre - ((from + to) / 2)) > LargestOffset)
        {
            return Invariant(
                $"found the main lobe around {NominalRoll + curve.LobeCentre:G4} degrees, expected it in the middle of {beam}"
            );
        }

        if (Math.Max(-from, to) > curve.Reach)
        {
            return Invariant($"found values only within {curve.Reach:G4} degrees of {NominalRoll}, expected them all over {beam}");
        }

        return curve.GreatestDrop(from, to) is > LargestDropDb and double drop
            ? Invariant($"found a gain {drop:G4} dB below the peak, expected at most {LargestDropDb} dB within {beam}")
            : null;
    }

    private sealed record Beam(double Near, double Far)
    {
        public override string ToString() => Invariant($"the nominal beam, {Near:G4} to {Far:G4} degrees");
    }
}

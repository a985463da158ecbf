using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Both azimuth patterns peak at 0 dB near the centre, and fall away as the antenna's length dictates.</summary>
internal static class AzimuthShapeRule
{
    private const double PeakToleranceDb = 0.5;

    private static readonly Shape Beam = new(FloorDb: -40, LargestOffset: 0.22, NarrowestLobe: 0.18, WidestLobe: 0.3);
    private static readonly Shape WaveBeam = Beam with { WidestLobe = 0.6 };
    private static readonly Shape NotchBeam = Beam with { LargestOffset = 0.4, WidestLobe = 1.2 };
    private static readonly Shape Element = new(FloorDb: -12, LargestOffset: 0.5, NarrowestLobe: 2.7, WidestLobe: 6);

    public static void Apply(RecordCheck check)
    {
        Shape shape = Modes.Of(check.Record.Swath) switch
        {
            null => NotchBeam,
            "WV" => WaveBeam,
            _ => Beam,
        };
        if (check.Pattern(PatternField.Azimuth) is not { IsPlaceholder: true })
        {
            Apply(check, PatternField.Azimuth, shape);
        }
        else if (shape == Beam)
        {
            check.Report(
                PatternField.Azimuth,
                PlausibilityRules.Warning(
                    PlausibilityRules.Gain,
                    $"found the placeholder 1 1 1, expected a pattern",
                    "of the imaging modes, only WV has been published without one"
                )
            );
        }

        if (Modes.IsSteered(check.Record.Swath) && check.Pattern(PatternField.AzimuthElement) is { Length: > 1 })
        {
            Apply(check, PatternField.AzimuthElement, Element);
        }
    }

    private static void Apply(RecordCheck check, PatternField field, Shape shape)
    {
        if (
            GainCurve.Of(check, field) is { } curve
            && (curve.FindSpike() ?? CheckLevels(curve, shape) ?? CheckAngles(curve, shape) ?? CheckLobe(check, field, curve)) is { } fault
        )
        {
            check.Report(field, fault);
        }
    }

    // A notch beam has a null in its lobe.
    private static Fault? CheckLobe(RecordCheck check, PatternField field, GainCurve curve) =>
        Modes.Of(check.Record.Swath) is not null && check.Pattern(field) is { } pattern
            ? SmoothnessRule.Find(pattern, curve, pattern.MainLobe)
            : null;

    private static Fault? CheckLevels(GainCurve curve, Shape shape)
    {
        bool peaksAtZero = Math.Abs(curve.Peak) <= PeakToleranceDb;
        if (peaksAtZero && curve.Lowest <= shape.FloorDb)
        {
            return null;
        }

        string mistake = curve switch
        {
            _ when curve.Peak == curve.Lowest => "every value is the same, as in an array that was never filled",
            { Lowest: >= -PeakToleranceDb } when Math.Abs(curve.PeakAngle) > shape.LargestOffset && curve.Lowest <= PeakToleranceDb =>
                "the values seem to have lost their minus signs",
            { Lowest: >= 0 } when curve.Lowest < curve.Peak / 10 => "the values seem to be linear, where dB belong; write 10 log10 of each",
            _ when peaksAtZero => "the pattern may be one-way, where two-way belongs, or cut short at its ends",
            _ => "the pattern seems not to be normalised to its peak",
        };
        return PlausibilityRules.Warning(
            PlausibilityRules.Gain,
            $"found values from {curve.Lowest:G4} to {curve.Peak:G4} dB, expected them to rise from below {shape.FloorDb} dB to 0 dB",
            mistake
        );
    }

    private static Fault? CheckAngles(GainCurve curve, Shape shape)
    {
        if (!shape.FitsLobe(curve))
        {
            string cause = curve.LobeWidth > shape.WidestLobe ? "be one-way or come" : "come from 20 log10 or";
            string mistake =
                IncrementMistakes.Find(curve, shape.FitsLobe)
                ?? $"the increment may be wrong, or the gains may {cause} from another kind of pattern";
            return PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found a main lobe {curve.LobeWidth:G3} degrees wide, expected {shape.NarrowestLobe} to {shape.WidestLobe}",
                mistake
            );
        }

        return Math.Abs(curve.PeakAngle) > shape.LargestOffset
            ? PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found the peak at {curve.PeakAngle:G3} degrees, expected it within {shape.LargestOffset} of the centre",
                "the table seems to be shifted, or cropped off centre"
            )
            : null;
    }

    /// <summary>What a kind of pattern must reach down to in dB, and the bounds on its main lobe in degrees.</summary>
    private sealed record Shape(double FloorDb, double LargestOffset, double NarrowestLobe, double WidestLobe)
    {
        public bool FitsLobe(GainCurve curve) => curve.LobeWidth >= NarrowestLobe && curve.LobeWidth <= WidestLobe;
    }
}

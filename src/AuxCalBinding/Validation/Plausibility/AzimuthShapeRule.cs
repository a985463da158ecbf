using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns of an azimuth pattern or an azimuth element pattern of unusual shape. Both should peak at 0 dB near the centre, and have the
/// main lobe that the antenna's length dictates. Each pattern gets at most one warning.
/// </summary>
internal static class AzimuthShapeRule
{
    private const double PeakToleranceDb = 0.5;

    private static readonly ShapeLimits BeamLimits = new(FloorDb: -40, MaxPeakOffset: 0.22, MinLobeWidth: 0.18, MaxLobeWidth: 0.3);
    private static readonly ShapeLimits WaveBeamLimits = BeamLimits with { MaxLobeWidth = 0.6 };
    private static readonly ShapeLimits NotchBeamLimits = BeamLimits with { MaxPeakOffset = 0.4, MaxLobeWidth = 1.2 };
    private static readonly ShapeLimits ElementLimits = new(FloorDb: -12, MaxPeakOffset: 0.5, MinLobeWidth: 2.7, MaxLobeWidth: 6);

    public static void Apply(RecordCheck check)
    {
        ShapeLimits limits = SwathModes.GetMode(check.Record.Swath) switch
        {
            null => NotchBeamLimits,
            "WV" => WaveBeamLimits,
            _ => BeamLimits,
        };
        bool allowsPlaceholder = SwathModes.GetMode(check.Record.Swath) is null or "WV";
        if (check.GetPattern(PatternField.Azimuth) is not { IsPlaceholder: true })
        {
            CheckPattern(check, PatternField.Azimuth, limits);
        }
        else if (!allowsPlaceholder)
        {
            check.Report(
                PatternField.Azimuth,
                PlausibilityRules.CreateWarning(
                    PlausibilityRules.ImplausibleGain,
                    $"found the placeholder 1 1 1, expected a pattern",
                    "of the imaging modes, only WV has been published without one"
                )
            );
        }

        if (SwathModes.IsSteered(check.Record.Swath) && check.GetPattern(PatternField.AzimuthElement) is { Length: > 1 })
        {
            CheckPattern(check, PatternField.AzimuthElement, ElementLimits);
        }
    }

    private static void CheckPattern(RecordCheck check, PatternField field, ShapeLimits limits)
    {
        if (GainCurve.TryCreate(check, field) is not { } curve)
        {
            return;
        }

        Diagnostic? warning = curve.FindSpike()
            ?? CheckLevels(curve, limits)
            ?? CheckAngles(curve, limits)
            ?? CheckSmoothness(check, field, curve);
        if (warning is not null)
        {
            check.Report(field, warning);
        }
    }

    // Only imaging beams must be smooth, because a notch beam has a null in the middle of its main lobe.
    private static Diagnostic? CheckSmoothness(RecordCheck check, PatternField field, GainCurve curve) =>
        SwathModes.IsImaging(check.Record.Swath) && check.GetPattern(field) is { } pattern
            ? SmoothnessRule.Check(pattern, curve, pattern.MainLobe)
            : null;

    private static Diagnostic? CheckLevels(GainCurve curve, ShapeLimits limits)
    {
        bool peaksAtZero = Math.Abs(curve.Peak) <= PeakToleranceDb;
        if (peaksAtZero && curve.Lowest <= limits.FloorDb)
        {
            return null;
        }

        bool isUpsideDown = Math.Abs(curve.Lowest) <= PeakToleranceDb && Math.Abs(curve.PeakAngle) > limits.MaxPeakOffset;
        bool looksLinear = curve.Lowest >= 0 && curve.Lowest < curve.Peak / 10;
        string mistake = curve switch
        {
            _ when curve.Peak == curve.Lowest => "every value is the same, as in an array that was never filled",
            _ when isUpsideDown => "the values seem to have lost their minus signs",
            _ when looksLinear => "the values seem to be linear, where dB belong; write 10 log10 of each",
            _ when peaksAtZero => "the pattern may be one-way, where two-way belongs, or cut short at its ends",
            _ => "the pattern seems not to be normalised to its peak",
        };
        return PlausibilityRules.CreateWarning(
            PlausibilityRules.ImplausibleGain,
            $"found values from {curve.Lowest:G4} to {curve.Peak:G4} dB, expected them to rise from below {limits.FloorDb} dB to 0 dB",
            mistake
        );
    }

    private static Diagnostic? CheckAngles(GainCurve curve, ShapeLimits limits)
    {
        if (!limits.AllowsLobeWidth(curve))
        {
            string otherCause =
                curve.LobeWidth > limits.MaxLobeWidth
                    ? "the increment may be wrong, or the gains may be one-way or come from another kind of pattern"
                    : "the increment may be wrong, or the gains may come from 20 log10 or from another kind of pattern";
            string mistake = IncrementMistakes.Find(curve, limits.AllowsLobeWidth) ?? otherCause;
            return PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleAngles,
                $"found a main lobe {curve.LobeWidth:G3} degrees wide, expected {limits.MinLobeWidth} to {limits.MaxLobeWidth}",
                mistake
            );
        }

        return Math.Abs(curve.PeakAngle) > limits.MaxPeakOffset
            ? PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleAngles,
                $"found the peak at {curve.PeakAngle:G3} degrees, expected it within {limits.MaxPeakOffset} of the centre",
                "the table seems to be shifted, or cropped off centre"
            )
            : null;
    }

    /// <summary>The limits for one kind of pattern.</summary>
    /// <param name="FloorDb">The lowest gain must be at or below this level.</param>
    /// <param name="MaxPeakOffset">The greatest distance of the peak from the centre, in degrees.</param>
    /// <param name="MinLobeWidth">The least width of the main lobe, in degrees.</param>
    /// <param name="MaxLobeWidth">The greatest width of the main lobe, in degrees.</param>
    private sealed record ShapeLimits(double FloorDb, double MaxPeakOffset, double MinLobeWidth, double MaxLobeWidth)
    {
        public bool AllowsLobeWidth(GainCurve curve) => curve.LobeWidth >= MinLobeWidth && curve.LobeWidth <= MaxLobeWidth;
    }
}

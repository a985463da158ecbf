using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns of what is compliant, but unlike any published product. The names are permanent; docs/rules.md sets each bound beside
/// what was measured.
/// </summary>
internal static class PlausibilityRules
{
    public const string Gain = "implausible-gain";
    public const string Angles = "implausible-angles";
    public const string Constant = "implausible-constant";
    public const string MissingRecord = "missing-record";

    /// <summary>These are <see cref="FurtherRules"/>. Without a mission, the level may be that of any satellite.</summary>
    public static List<Fault> Apply(
        AuxiliaryCalibration calibration,
        FormatVersion version,
        IPositions positions,
        bool isComplete,
        Mission? mission = null
    )
    {
        List<Violation> violations = [];
        RecordCheck[] identified = RecordCheck.Identified(calibration, version, positions, violations);
        bool isRealAntenna = PublishedBeam.AreIn(identified);
        List<(RecordCheck Check, GainCurve Curve)> soundBeams = [];
        foreach (RecordCheck check in identified)
        {
            if (ElevationShapeRule.Apply(check, isRealAntenna) is { } curve)
            {
                soundBeams.Add((check, curve));
            }

            AzimuthShapeRule.Apply(check);
            ConstantSignRule.Apply(check);
        }

        List<Fault> faults = isComplete ? [.. MissingRecordRule.Apply(calibration, positions)] : [];
        if (new LevelRule(soundBeams, isRealAntenna).Apply(mission) is { } level)
        {
            faults.Add(level with { Place = PlaceNames.List, Offset = positions.OffsetOf(calibration, Elements.List, null) });
        }

        PolarisationAgreementRule.Apply(soundBeams);
        BeamOrderRule.Apply([.. soundBeams.Select(beam => beam.Check)]);
        return [.. faults, .. violations.Select(violation => violation.Fault)];
    }

    public static Fault Warning(string rule, FormattableString observation, string likelyMistake) =>
        new(rule, $"{FormattableString.Invariant(observation)}; {likelyMistake}") { Severity = Severity.Warning };
}

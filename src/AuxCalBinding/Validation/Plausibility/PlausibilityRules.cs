using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Runs the rules that warn of data which is compliant, but physically implausible. The constants are the rule names, which are
/// permanent. The README in this folder lists each limit beside what was measured in published products.
/// </summary>
internal static class PlausibilityRules
{
    public const string ImplausibleGain = "implausible-gain";
    public const string ImplausibleAngles = "implausible-angles";
    public const string ImplausibleConstant = "implausible-constant";
    public const string MissingRecord = "missing-record";

    /// <summary>
    /// Applies every plausibility rule. The first four parameters are those of <see cref="OptionalRules"/>. Without a mission, the
    /// patterns may be at the level of any satellite.
    /// </summary>
    public static List<Diagnostic> Apply(
        AuxiliaryCalibration calibration,
        FormatVersion version,
        IElementPositions positions,
        bool isComplete,
        Mission? mission = null
    )
    {
        List<Violation> violations = [];
        RecordCheck[] identified = RecordCheck.ForIdentifiedRecords(calibration, version, positions, violations);
        bool isRealAntenna = PublishedBeam.MatchesMostRecords(identified);
        List<MeasuredBeam> plausibleBeams = [];
        foreach (RecordCheck check in identified)
        {
            if (ElevationShapeRule.Apply(check, isRealAntenna) is { } curve)
            {
                plausibleBeams.Add(new MeasuredBeam(check, curve));
            }

            AzimuthShapeRule.Apply(check);
            ConstantSignRule.Apply(check);
        }

        List<Diagnostic> diagnostics = isComplete ? [.. MissingRecordRule.Apply(calibration, positions)] : [];
        if (new LevelRule(plausibleBeams, isRealAntenna).Apply(mission) is { } levelWarning)
        {
            int listOffset = positions.GetOffset(calibration, ElementNames.RecordList, number: null);
            diagnostics.Add(levelWarning with { ElementPath = RecordLocations.RecordList, Offset = listOffset });
        }

        // LevelRule has removed the beams that it reported, so that one mistake does not get a second warning here.
        PolarisationAgreementRule.Apply(plausibleBeams);
        BeamOrderRule.Apply([.. plausibleBeams.Select(beam => beam.Check)]);
        return [.. diagnostics, .. violations.Select(violation => violation.Diagnostic)];
    }

    /// <summary>Creates a warning whose message says what was found, in the invariant culture, and then the likely mistake.</summary>
    public static Diagnostic CreateWarning(string rule, FormattableString observation, string likelyMistake) =>
        new(rule, $"{FormattableString.Invariant(observation)}; {likelyMistake}") { Severity = Severity.Warning };
}

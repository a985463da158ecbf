namespace AuxCalBinding;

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

    /// <summary>Needs the true arrays, so the model must not come from skimming.</summary>
    /// <param name="calibration">The model.</param>
    /// <param name="version">The version that it was read as.</param>
    /// <param name="positions">Where its parts stand.</param>
    /// <param name="isComplete">False if a part could not be read, which may be a record that would seem to be missing.</param>
    public static List<Fault> Apply(AuxiliaryCalibration calibration, FormatVersion version, IPositions positions, bool isComplete)
    {
        List<Violation> violations = [];
        List<CalibrationParams> records = calibration.CalibrationParamsList ?? [];
        RecordCheck[] identified =
        [
            .. records
                .Index()
                .Where(entry => entry.Item is not null && PlaceNames.IsIdentified(entry.Item, positions))
                .Select(entry => new RecordCheck(entry.Item, entry.Index + 1, version, positions, violations)),
        ];
        List<(RecordCheck Check, GainCurve Curve)> soundBeams = [];
        foreach (RecordCheck check in identified)
        {
            if (ElevationShapeRule.Apply(check) is { } curve)
            {
                soundBeams.Add((check, curve));
            }

            AzimuthShapeRule.Apply(check);
            ConstantSignRule.Apply(check);
        }

        PolarisationAgreementRule.Apply(soundBeams);
        BeamOrderRule.Apply([.. soundBeams.Select(beam => beam.Check)]);

        IEnumerable<Fault> missing = isComplete ? MissingRecordRule.Apply(calibration, positions) : [];
        return [.. missing, .. violations.Select(violation => violation.Fault)];
    }

    public static Fault Warning(string rule, FormattableString observation, string likelyMistake) =>
        new(rule, $"{FormattableString.Invariant(observation)}; {likelyMistake}") { Severity = Severity.Warning };
}

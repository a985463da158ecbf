using System.Runtime.InteropServices;
using AuxCalBinding.Model;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Runs the rules of AUX_CAL that an XSD cannot express. Loading, checking and saving all apply them. The constants are the rule names,
/// which are permanent, and docs/rules.md explains each.
/// </summary>
internal static class AuxCalRules
{
    public const string EvenCount = "even-count";
    public const string EmptyPattern = "empty-pattern";
    public const string Increment = "increment";
    public const string BeamRange = "beam-range";
    public const string DuplicateRecord = "duplicate-record";
    public const string ConstantDiffers = "constant-differs";
    public const string Units = "units";
    public const string ElementPattern = "element-pattern";
    public const string NoGain = "no-gain";
    public const string PatternVersion = "pattern-version";

    // Each of these rules needs only one record. The rules that compare records are called at the end of Apply.
    private static readonly Action<RecordCheck>[] RecordRules =
    [
        PatternShapeRule.Apply,
        FiniteRule.Apply,
        NoGainRule.Apply,
        BeamRangeRule.Apply,
        UnitsRule.Apply,
        ElementPatternRule.Apply,
        PatternVersionRule.Apply,
    ];

    public static List<Violation> Apply(AuxiliaryCalibration calibration, FormatVersion version, IElementPositions positions)
    {
        List<Violation> violations = [];
        ReadOnlySpan<CalibrationParams> records = CollectionsMarshal.AsSpan(calibration.CalibrationParamsList);
        List<RecordCheck> identified = new(records.Length);
        for (int index = 0; index < records.Length; index++)
        {
            if (records[index] is null)
            {
                continue;
            }

            var check = new RecordCheck(records[index], ordinal: index + 1, version, positions, violations);
            foreach (Action<RecordCheck> rule in RecordRules)
            {
                rule(check);
            }

            if (RecordLocations.IsIdentified(records[index], positions))
            {
                identified.Add(check);
            }
        }

        DuplicateRecordRule.Apply(identified);
        ModeConstantRule.Apply(identified);
        return violations;
    }
}

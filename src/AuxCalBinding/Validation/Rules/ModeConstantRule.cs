using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Requires the absolute calibration constant to be the same throughout a mode. It reports the records that differ from the most common
/// value.
/// </summary>
internal static class ModeConstantRule
{
    public static void Apply(List<RecordCheck> checks)
    {
        Dictionary<string, List<RecordCheck>> recordsByMode = [];
        foreach (RecordCheck check in checks)
        {
            if (
                SwathModes.GetMode(check.Record.Swath) is { } mode
                && check.GetScalar(ScalarField.AbsoluteConstant) is { } value
                && double.IsFinite(value)
            )
            {
                recordsByMode.TryAdd(mode, []);
                recordsByMode[mode].Add(check);
            }
        }

        foreach ((string mode, List<RecordCheck> modeRecords) in recordsByMode)
        {
            if (modeRecords.Exists(check => GetConstant(check) != GetConstant(modeRecords[0])))
            {
                ReportOutliers(mode, modeRecords);
            }
        }
    }

    private static void ReportOutliers(string mode, IEnumerable<RecordCheck> checks)
    {
        RecordCheck reference = checks.GroupBy(GetConstant).MaxBy(group => group.Count())!.First();
        foreach (RecordCheck check in checks.Where(check => GetConstant(check) != GetConstant(reference)))
        {
            string text =
                $"found {MessageText.FormatNumber(GetConstant(check))}, expected {MessageText.FormatNumber(GetConstant(reference))} as in {reference.Record}; "
                + $"the constant is the same throughout the {mode} mode";
            check.Report(ScalarField.AbsoluteConstant, new Diagnostic(AuxCalRules.ConstantDiffers, text), subject: mode);
        }
    }

    private static double GetConstant(RecordCheck check) => check.Record.AbsoluteCalibrationConstant;
}

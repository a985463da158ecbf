using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>The absolute calibration constant is the same throughout a mode. The records that differ from most are blamed.</summary>
internal static class ModeConstantRule
{
    public static void Apply(List<RecordCheck> checks)
    {
        Dictionary<string, List<RecordCheck>> modes = [];
        foreach (RecordCheck check in checks)
        {
            if (
                Modes.Of(check.Record.Swath) is { } mode
                && check.Scalar(ScalarField.AbsoluteConstant) is { } value
                && double.IsFinite(value)
            )
            {
                modes.TryAdd(mode, []);
                modes[mode].Add(check);
            }
        }

        foreach ((string mode, List<RecordCheck> members) in modes)
        {
            if (members.Exists(check => ConstantOf(check) != ConstantOf(members[0])))
            {
                ReportOutliers(mode, members);
            }
        }
    }

    private static void ReportOutliers(string mode, IEnumerable<RecordCheck> checks)
    {
        RecordCheck usual = checks.GroupBy(ConstantOf).MaxBy(group => group.Count())!.First();
        foreach (RecordCheck check in checks.Where(check => ConstantOf(check) != ConstantOf(usual)))
        {
            string text =
                $"found {Wording.Number(ConstantOf(check))}, expected {Wording.Number(ConstantOf(usual))} as in {usual.Record}; "
                + $"the constant is the same throughout the {mode} mode";
            check.Report(ScalarField.AbsoluteConstant, new Fault(AuxCalRules.ConstantDiffers, text), subject: mode);
        }
    }

    private static double ConstantOf(RecordCheck check) => check.Record.AbsoluteCalibrationConstant;
}

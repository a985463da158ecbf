using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Requires the nominal near range of a beam to be less than its far range.</summary>
internal static class BeamRangeRule
{
    public static void Apply(RecordCheck check)
    {
        if (
            check.GetScalar(ScalarField.NearRange) is { } near
            && check.GetScalar(ScalarField.FarRange) is { } far
            && double.IsFinite(near)
            && double.IsFinite(far)
            && near >= far
        )
        {
            string hint = near > far ? "; the two may be swapped" : "";
            check.Report(
                ScalarField.NearRange,
                new Diagnostic(
                    AuxCalRules.BeamRange,
                    $"found {MessageText.FormatNumber(near)}, expected less than the far range, {MessageText.FormatNumber(far)}{hint}"
                )
            );
        }
    }
}

using AuxCalBinding.Model;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Each swath of a mode lies further out than the one before.</summary>
internal static class BeamOrderRule
{
    public static void Apply(RecordCheck[] checks)
    {
        RecordCheck[] numbered =
        [
            .. checks
                .Where(check => Modes.IsNumbered(check.Record.Swath) && check.Scalar(ScalarField.NearRange) is not null)
                .DistinctBy(check => check.Record.ToString())
                .OrderBy(check => check.Record.Swath),
        ];
        foreach (var fan in numbered.GroupBy(check => (Modes.Of(check.Record.Swath), check.Record.Polarisation)))
        {
            RecordCheck[] beams = [.. fan];
            for (int index = 1; index < beams.Length; index++)
            {
                (RecordCheck inner, RecordCheck outer) = (beams[index - 1], beams[index]);
                if (NearOf(outer) <= NearOf(inner))
                {
                    // A swath that has overtaken two others is the odd one.
                    bool blamesInner = index + 1 < beams.Length && NearOf(beams[index + 1]) <= NearOf(inner);
                    Report(blamesInner ? inner : outer, blamesInner ? "less" : "more", blamesInner ? outer : inner);
                }
            }
        }
    }

    private static void Report(RecordCheck odd, string relation, RecordCheck other) =>
        odd.Report(
            ScalarField.NearRange,
            PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found {NearOf(odd)}, expected {relation} than the {NearOf(other)} of {other.Record}",
                "one of them seems to be a copy of another swath, or to have the wrong name"
            )
        );

    private static double NearOf(RecordCheck check) => check.Record.ElevationAntennaPattern.BeamNominalNearRange;
}

using AuxCalBinding.Model;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Warns if the near ranges of a mode's swaths do not rise with their numbers, as from IW1 to IW2 to IW3.</summary>
internal static class BeamOrderRule
{
    public static void Apply(RecordCheck[] checks)
    {
        RecordCheck[] imagingBeams =
        [
            .. checks
                .Where(check => SwathModes.IsImagingBeam(check.Record.Swath) && check.GetScalar(ScalarField.NearRange) is not null)
                .DistinctBy(check => check.Record.ToString())
                .OrderBy(check => check.Record.Swath),
        ];
        foreach (var modeBeams in imagingBeams.GroupBy(check => (SwathModes.GetMode(check.Record.Swath), check.Record.Polarisation)))
        {
            RecordCheck[] beams = [.. modeBeams];
            for (int index = 1; index < beams.Length; index++)
            {
                RecordCheck inner = beams[index - 1];
                RecordCheck outer = beams[index];
                if (GetNearRange(outer) <= GetNearRange(inner))
                {
                    // If the inner swath lies beyond the next two, it is the one that is out of order.
                    bool isInnerMisplaced = index + 1 < beams.Length && GetNearRange(beams[index + 1]) <= GetNearRange(inner);
                    if (isInnerMisplaced)
                    {
                        Report(inner, "less", outer);
                    }
                    else
                    {
                        Report(outer, "more", inner);
                    }
                }
            }
        }
    }

    private static void Report(RecordCheck outlier, string relation, RecordCheck other) =>
        outlier.Report(
            ScalarField.NearRange,
            PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleAngles,
                $"found {GetNearRange(outlier)}, expected {relation} than the {GetNearRange(other)} of {other.Record}",
                "one of them seems to be a copy of another swath, or to have the wrong name"
            )
        );

    private static double GetNearRange(RecordCheck check) => check.Record.ElevationAntennaPattern.BeamNominalNearRange;
}

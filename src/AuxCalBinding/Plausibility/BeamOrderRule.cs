namespace AuxCalBinding;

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
            foreach (
                (RecordCheck inner, RecordCheck outer) in fan.Zip(fan.Skip(1)).Where(pair => NearOf(pair.Second) <= NearOf(pair.First))
            )
            {
                outer.Report(
                    ScalarField.NearRange,
                    PlausibilityRules.Warning(
                        PlausibilityRules.Angles,
                        $"found {NearOf(outer)}, expected more than the {NearOf(inner)} of {inner.Record}",
                        "one of them seems to be a copy of another swath, or to have the wrong name"
                    )
                );
            }
        }
    }

    private static double NearOf(RecordCheck check) => check.Record.ElevationAntennaPattern.BeamNominalNearRange;
}

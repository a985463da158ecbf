namespace AuxCalBinding;

/// <summary>A count that is too high may be the only sign of a lost record, and correcting it takes that sign away.</summary>
internal static class LostRecords
{
    private const int MostNamed = 12;

    public static IReadOnlyList<Finding> Of(OutlineElement list, AuxiliaryCalibration calibration)
    {
        int found = calibration.CalibrationParamsList.Count;
        if (
            AttributeMender.ClaimedCount(list) is not { } claimed
            || !(claimed > found)
            || MissingRecordRule.Absent(calibration).ToArray() is not { Length: > 0 } absent
        )
        {
            return [];
        }

        string names =
            string.Join(", ", absent.Take(MostNamed)) + (absent.Length > MostNamed ? $" and {absent.Length - MostNamed} more" : "");
        return
        [
            WriteRules.Warning(
                null,
                SuccessionRules.LostRecord,
                $"{Elements.List}: count said {Wording.Number(claimed)}, but it holds {Wording.Count(found, "record")}, and lacks {names}; "
                    + "a corrected count hides the loss, so restore what is lost unless it was removed on purpose"
            ),
        ];
    }
}

using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Warns of lost records or values that a repair would hide. A count that is too high or missing may be the only sign of the loss, and
/// correcting the count removes that sign.
/// </summary>
internal static class HiddenLosses
{
    private const int MaxListedRecords = 12;

    public static IEnumerable<Finding> Of(SourceElement root, AuxiliaryCalibration calibration) =>
        [.. FindLostRecords(root[Elements.List], calibration), .. FindLostValues(root, calibration)];

    /// <summary>
    /// Finds patterns that have no count and are shorter than in another polarisation of their swath, whose length they should share.
    /// </summary>
    private static IEnumerable<Finding> FindLostValues(SourceElement root, AuxiliaryCalibration calibration)
    {
        var longestBySwath = PatternField.All.ToDictionary(field => field, field => FindLongestBySwath(calibration, field));
        foreach ((SourceElement element, CalibrationParams record) in root.RecordsIn(calibration))
        {
            foreach (PatternField field in PatternField.All)
            {
                int length = field.Of(record)!.Length;
                CalibrationParams longest = longestBySwath[field][record.Swath];
                SourceElement values = element[field.Element][Elements.Values];
                if (field.Of(longest)!.Length > length && AttributeMender.ClaimedCount(values) is null)
                {
                    yield return WriteRules.Warning(
                        path: null,
                        XmlRules.CountMismatch,
                        $"{record}, {field.Label}: it states no count, and has {Wording.Count(length, "value")} where {longest} has "
                            + $"{field.Of(longest)!.Length}; a new count hides any loss, so restore what is lost"
                    );
                }
            }
        }
    }

    private static Dictionary<Swath, CalibrationParams> FindLongestBySwath(AuxiliaryCalibration calibration, PatternField field) =>
        calibration
            .CalibrationParamsList.GroupBy(record => record.Swath)
            .ToDictionary(records => records.Key, records => records.MaxBy(record => field.Of(record)!.Length)!);

    private static Finding[] FindLostRecords(SourceElement list, AuxiliaryCalibration calibration)
    {
        int recordCount = calibration.CalibrationParamsList.Count;
        double? statedCount = AttributeMender.ClaimedCount(list);
        string[] absent = [.. MissingRecordRule.Absent(calibration)];

        // Without a count, only a file that lacks just a few records looks as if it had lost them.
        bool suggestsLoss = statedCount is null ? absent.Length <= MaxListedRecords : statedCount > recordCount;
        if (absent.Length == 0 || !suggestsLoss)
        {
            return [];
        }

        string countClause = statedCount is { } number ? $"count said {Wording.Number(number)}, but" : "there was no count;";
        string listed = string.Join(", ", absent.Take(MaxListedRecords));
        string rest = absent.Length > MaxListedRecords ? $" and {absent.Length - MaxListedRecords} more" : "";
        return
        [
            WriteRules.Warning(
                path: null,
                SuccessionRules.LostRecord,
                $"{Elements.List}: {countClause} it holds {Wording.Count(recordCount, "record")}, and lacks {listed}{rest}; "
                    + "a corrected count hides the loss, so restore what is lost unless it was removed on purpose"
            ),
        ];
    }
}

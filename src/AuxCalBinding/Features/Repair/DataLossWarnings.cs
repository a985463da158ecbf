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
internal static class DataLossWarnings
{
    private const int MaxListedRecords = 12;

    public static IEnumerable<Finding> Find(SourceElement root, AuxiliaryCalibration calibration) =>
        [.. FindLostRecords(root[ElementNames.RecordList], calibration), .. FindLostValues(root, calibration)];

    /// <summary>
    /// Finds patterns that have no count and are shorter than in another polarisation of their swath, whose length they should share.
    /// </summary>
    private static IEnumerable<Finding> FindLostValues(SourceElement root, AuxiliaryCalibration calibration)
    {
        var longestBySwath = PatternField.All.ToDictionary(field => field, field => FindLongestBySwath(calibration, field));
        foreach ((SourceElement element, CalibrationParams record) in root.PairWithRecords(calibration))
        {
            foreach (PatternField field in PatternField.All)
            {
                int length = field.GetPattern(record)!.Length;
                CalibrationParams longest = longestBySwath[field][record.Swath];
                SourceElement values = element[field.ElementName][ElementNames.Values];
                if (field.GetPattern(longest)!.Length > length && AttributeRepairer.ReadStatedCount(values) is null)
                {
                    yield return WriteRules.CreateWarning(
                        path: null,
                        XmlRules.CountMismatch,
                        $"{record}, {field.Label}: it states no count, and has {MessageText.FormatCount(length, "value")} where {longest} has "
                            + $"{field.GetPattern(longest)!.Length}; a new count hides any loss, so restore what is lost"
                    );
                }
            }
        }
    }

    private static Dictionary<Swath, CalibrationParams> FindLongestBySwath(AuxiliaryCalibration calibration, PatternField field) =>
        calibration
            .CalibrationParamsList.GroupBy(record => record.Swath)
            .ToDictionary(records => records.Key, records => records.MaxBy(record => field.GetPattern(record)!.Length)!);

    private static Finding[] FindLostRecords(SourceElement list, AuxiliaryCalibration calibration)
    {
        int recordCount = calibration.CalibrationParamsList.Count;
        double? statedCount = AttributeRepairer.ReadStatedCount(list);
        string[] absent = [.. MissingRecordRule.ListMissingRecords(calibration)];

        // Without a count, only a file that lacks just a few records looks as if it had lost them.
        bool suggestsLoss = statedCount is null ? absent.Length <= MaxListedRecords : statedCount > recordCount;
        if (absent.Length == 0 || !suggestsLoss)
        {
            return [];
        }

        string countClause = statedCount is { } number ? $"count said {MessageText.FormatNumber(number)}, but" : "there was no count;";
        string listed = string.Join(", ", absent.Take(MaxListedRecords));
        string rest = absent.Length > MaxListedRecords ? $" and {absent.Length - MaxListedRecords} more" : "";
        return
        [
            WriteRules.CreateWarning(
                path: null,
                SuccessionRules.LostRecord,
                $"{ElementNames.RecordList}: {countClause} it holds {MessageText.FormatCount(recordCount, "record")}, and lacks {listed}{rest}; "
                    + "a corrected count hides the loss, so restore what is lost unless it was removed on purpose"
            ),
        ];
    }
}

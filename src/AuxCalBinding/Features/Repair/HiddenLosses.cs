using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>A count that is too high or absent may be the only sign of a loss, and correcting it takes that sign away.</summary>
internal static class HiddenLosses
{
    private const int MostNamed = 12;

    public static IEnumerable<Finding> Of(SourceElement root, AuxiliaryCalibration calibration) =>
        [.. OfRecords(root[Elements.List], calibration), .. OfValues(root, calibration)];

    // The polarisations of a swath have tables of one length.
    private static IEnumerable<Finding> OfValues(SourceElement root, AuxiliaryCalibration calibration)
    {
        var longestBySwath = PatternField.All.ToDictionary(field => field, field => LongestBySwath(calibration, field));
        foreach ((SourceElement element, CalibrationParams record) in root.RecordsIn(calibration))
        {
            foreach (PatternField field in PatternField.All)
            {
                int length = field.Of(record)!.Length;
                CalibrationParams longer = longestBySwath[field][record.Swath];
                if (field.Of(longer)!.Length > length && AttributeMender.ClaimedCount(element[field.Element][Elements.Values]) is null)
                {
                    yield return WriteRules.Warning(
                        null,
                        XmlRules.CountMismatch,
                        $"{record}, {field.Label}: it states no count, and has {Wording.Count(length, "value")} where {longer} has "
                            + $"{field.Of(longer)!.Length}; a new count hides any loss, so restore what is lost"
                    );
                }
            }
        }
    }

    private static Dictionary<Swath, CalibrationParams> LongestBySwath(AuxiliaryCalibration calibration, PatternField field) =>
        calibration
            .CalibrationParamsList.GroupBy(record => record.Swath)
            .ToDictionary(records => records.Key, records => records.MaxBy(record => field.Of(record)!.Length)!);

    private static Finding[] OfRecords(SourceElement list, AuxiliaryCalibration calibration)
    {
        int found = calibration.CalibrationParamsList.Count;
        double? claimed = AttributeMender.ClaimedCount(list);
        string[] absent = [.. MissingRecordRule.Absent(calibration)];

        // Without a count, only a file that is nearly whole looks as if it had lost something.
        if (absent.Length == 0 || !(claimed is null ? absent.Length <= MostNamed : claimed > found))
        {
            return [];
        }

        string said = claimed is { } number ? $"count said {Wording.Number(number)}, but" : "there was no count;";
        string names =
            string.Join(", ", absent.Take(MostNamed)) + (absent.Length > MostNamed ? $" and {absent.Length - MostNamed} more" : "");
        return
        [
            WriteRules.Warning(
                null,
                SuccessionRules.LostRecord,
                $"{Elements.List}: {said} it holds {Wording.Count(found, "record")}, and lacks {names}; "
                    + "a corrected count hides the loss, so restore what is lost unless it was removed on purpose"
            ),
        ];
    }
}

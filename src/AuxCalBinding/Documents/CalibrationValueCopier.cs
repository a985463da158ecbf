using AuxCalBinding.Model;

namespace AuxCalBinding.Documents;

/// <summary>
/// Copies the values of one model into the objects of a loaded model. Those objects keep their origins, so saving the loaded model
/// reuses its source text wherever the values are equal.
/// </summary>
internal static class CalibrationValueCopier
{
    /// <summary>Gives the target the same records as the source, in the same order, and reuses its own objects where it can.</summary>
    public static void Copy(AuxiliaryCalibration source, AuxiliaryCalibration target)
    {
        List<CalibrationParams> sourceRecords = source.CalibrationParamsList;
        List<CalibrationParams?> matches = MatchRecords(sourceRecords, target.CalibrationParamsList);
        List<CalibrationParams> result = [];
        foreach ((CalibrationParams record, CalibrationParams? match) in sourceRecords.Zip(matches))
        {
            // The copy keeps the two models from sharing arrays.
            CalibrationParams copy = record.DeepCopy();
            if (match is null)
            {
                ClearOrigins(copy);
                result.Add(copy);
            }
            else
            {
                AssignValues(copy, match);
                result.Add(match);
            }
        }

        target.CalibrationParamsList = result;
    }

    /// <summary>For each source record, finds the target record that is to receive its values, or null if the record is new.</summary>
    private static List<CalibrationParams?> MatchRecords(List<CalibrationParams> sourceRecords, List<CalibrationParams> targetRecords)
    {
        // A record's name is its swath and polarisation. Records of the same name are matched in order.
        Dictionary<string, Queue<CalibrationParams>> unmatchedByName = targetRecords
            .GroupBy(record => record.ToString())
            .ToDictionary(group => group.Key, group => new Queue<CalibrationParams>(group));
        List<CalibrationParams?> matches = [];
        foreach (CalibrationParams record in sourceRecords)
        {
            CalibrationParams? match = null;
            unmatchedByName.GetValueOrDefault(record.ToString())?.TryDequeue(out match);
            matches.Add(match);
        }

        // If a record has a new name, and the target's record at the same index is unmatched too, it is taken to be renamed.
        HashSet<CalibrationParams> unmatched = [.. unmatchedByName.Values.SelectMany(records => records)];
        for (int index = 0; index < Math.Min(sourceRecords.Count, targetRecords.Count); index++)
        {
            if (matches[index] is null && unmatched.Contains(targetRecords[index]))
            {
                matches[index] = targetRecords[index];
            }
        }

        return matches;
    }

    // Without origins, a new record is written in the target's layout rather than with the text of the file that it came from.
    private static void ClearOrigins(CalibrationParams record)
    {
        IHasOrigin[] parts = [record, record.ElevationAntennaPattern, record.AzimuthAntennaPattern, record.AzimuthAntennaElementPattern];
        foreach (IHasOrigin part in parts)
        {
            part.Origin = default;
        }
    }

    private static void AssignValues(CalibrationParams source, CalibrationParams target)
    {
        target.Swath = source.Swath;
        target.Polarisation = source.Polarisation;
        foreach (ScalarField field in ScalarField.InFileOrder)
        {
            field.SetValue(target, field.GetValue(source));
            field.SetUnits(target, field.GetUnits(source));
        }

        foreach (PatternField field in PatternField.All)
        {
            field.GetPattern(target)!.UnitsOfValues = field.GetPattern(source)!.UnitsOfValues;
        }

        target.ElevationAntennaPattern.TakeValuesOf(source.ElevationAntennaPattern);
        target.AzimuthAntennaPattern.Values = source.AzimuthAntennaPattern.Values;
        target.AzimuthAntennaElementPattern.Values = source.AzimuthAntennaElementPattern.Values;
    }
}

using AuxCalBinding.Model;

namespace AuxCalBinding.Documents;

/// <summary>Puts one model's values into another's objects, which know their place in a file's text.</summary>
internal static class ValueTransfer
{
    public static void Lay(AuxiliaryCalibration values, AuxiliaryCalibration onto)
    {
        List<CalibrationParams> wanted = values.CalibrationParamsList;
        List<CalibrationParams> old = onto.CalibrationParamsList;
        Dictionary<string, Queue<CalibrationParams>> byName = old.GroupBy(record => record.ToString())
            .ToDictionary(group => group.Key, group => new Queue<CalibrationParams>(group));
        List<CalibrationParams?> matches = wanted.ConvertAll(record =>
            byName.GetValueOrDefault(record.ToString()) is { Count: > 0 } named ? named.Dequeue() : null
        );

        // A new name in the position of one that has gone is a renamed record.
        HashSet<CalibrationParams> unmatched = [.. byName.Values.SelectMany(left => left)];
        for (int index = 0; index < Math.Min(wanted.Count, old.Count); index++)
        {
            matches[index] ??= unmatched.Contains(old[index]) ? old[index] : null;
        }

        onto.CalibrationParamsList =
        [
            .. wanted.Zip(matches, (record, match) => match is null ? ValuesOf(record) : Fill(match, record.DeepCopy())),
        ];
    }

    private static CalibrationParams ValuesOf(CalibrationParams record)
    {
        CalibrationParams copy = record.DeepCopy();
        IHasOrigin[] parts = [copy, copy.ElevationAntennaPattern, copy.AzimuthAntennaPattern, copy.AzimuthAntennaElementPattern];
        foreach (IHasOrigin part in parts)
        {
            part.Origin = default;
        }

        return copy;
    }

    private static CalibrationParams Fill(CalibrationParams target, CalibrationParams source)
    {
        (target.Swath, target.Polarisation) = (source.Swath, source.Polarisation);
        foreach (ScalarField field in ScalarField.InOrder)
        {
            field.SetValue(target, field.GetValue(source));
            field.SetUnits(target, field.GetUnits(source));
        }

        foreach (PatternField field in PatternField.All)
        {
            field.Of(target)!.UnitsOfValues = field.Of(source)!.UnitsOfValues;
        }

        target.ElevationAntennaPattern.TakeValuesOf(source.ElevationAntennaPattern);
        target.AzimuthAntennaPattern.Values = source.AzimuthAntennaPattern.Values;
        target.AzimuthAntennaElementPattern.Values = source.AzimuthAntennaElementPattern.Values;
        return target;
    }
}

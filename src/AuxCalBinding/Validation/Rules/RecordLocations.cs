using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Names the location of a finding in the terms of SAR, such as "IW2 VH, azimuth pattern", in place of an XML path.</summary>
internal static class RecordLocations
{
    /// <summary>The location of the list of records, at which findings about the whole product are reported.</summary>
    public static ElementPath RecordList { get; } = new(null, ElementNames.RecordList);

    /// <summary>Gives the location of a record, whose ordinal counts from 1.</summary>
    public static ElementPath LocateRecord(CalibrationParams record, int ordinal) => new(RecordList, ElementNames.Record, ordinal, record);

    /// <summary>Whether a record has a valid swath and polarisation, by which it can be named and compared with others.</summary>
    public static bool IsIdentified(CalibrationParams record, IElementPositions positions) =>
        positions.WasRead(record, ElementNames.Swath)
        && positions.WasRead(record, ElementNames.Polarisation)
        && (positions.IsUnchangedSinceRead || (Enum.IsDefined(record.Swath) && Enum.IsDefined(record.Polarisation)));

    /// <summary>Names a location by its record and field. A location outside the records keeps its XML path.</summary>
    public static ElementDescription Describe(ElementPath place, IElementPositions positions)
    {
        // Within a record, the steps are the list, the record, and then the elements below the record.
        List<ElementPath> steps = place.GetSteps();
        if (steps.Count < 2)
        {
            return place.Describe();
        }

        ElementPath recordStep = steps[1];
        string recordName =
            recordStep.Instance is CalibrationParams record && IsIdentified(record, positions)
                ? record.ToString()
                : $"record {recordStep.Ordinal}";
        string[] elementNames = [.. steps.Skip(2).Select(step => step.Name)];
        string? fieldPath = elementNames.Length == 0 ? null : string.Join('/', elementNames);
        IEnumerable<string> labels = elementNames
            .Where(name => name != ElementNames.Values)
            .Select(name => Array.Find(PatternField.All, pattern => pattern.ElementName == name)?.Label ?? name);
        return new ElementDescription(recordName, fieldPath, string.Join(", ", labels.Prepend(recordName)));
    }
}

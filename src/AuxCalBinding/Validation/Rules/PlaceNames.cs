using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Names places in the words of the field: "IW2 VH, azimuth pattern".</summary>
internal static class PlaceNames
{
    public static Place List { get; } = new(null, Elements.List);

    public static Place OfRecord(CalibrationParams record, int ordinal) => new(List, Elements.Record, ordinal, record);

    public static bool IsIdentified(CalibrationParams record, IPositions positions) =>
        positions.IsKnown(record, Elements.Swath)
        && positions.IsKnown(record, Elements.Polarisation)
        && (positions.IsAsRead || (Enum.IsDefined(record.Swath) && Enum.IsDefined(record.Polarisation)));

    public static PlaceName Of(Place place, IPositions positions)
    {
        List<Place> steps = place.FromRoot();
        if (steps is not [_, Place recordPlace, ..])
        {
            return place.ByPath();
        }

        string record =
            recordPlace.Instance is CalibrationParams known && IsIdentified(known, positions)
                ? known.ToString()
                : $"record {recordPlace.Ordinal}";
        string[] names = [.. steps.Skip(2).Select(step => step.Name)];
        IEnumerable<string> words = names
            .Where(name => name != Elements.Values)
            .Select(name => Array.Find(PatternField.All, pattern => pattern.Element == name)?.Label ?? name);
        return new PlaceName(record, names.Length == 0 ? null : string.Join('/', names), string.Join(", ", words.Prepend(record)));
    }
}

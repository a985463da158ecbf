using System.Globalization;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Comparison;

/// <summary>Puts a difference into a few words, such as "IW WV: elevation 0.12 dB, noise".</summary>
internal static class ChangeSummary
{
    private const int MostSwathsNamed = 2;
    private const double SmallestPhaseNamed = 0.01;

    public static string Of(CalibrationDifference change)
    {
        string[] parts =
        [
            change.Changed.Count == 0 ? "" : $"{Places(change.Changed)}: {string.Join(", ", Fields(change.Changed))}",
            change.Added.Count == 0 ? "" : $"{Wording.Count(change.Added.Count, "record")} added",
            change.Removed.Count == 0 ? "" : $"{Wording.Count(change.Removed.Count, "record")} removed",
            change.IsReordered ? "reordered" : "",
        ];
        return string.Join("; ", parts.Where(part => part.Length > 0).DefaultIfEmpty(change.IsSameVersion ? "same data" : "same gains"));
    }

    private static string Places(IReadOnlyList<RecordDifference> records)
    {
        Swath[] swaths = [.. records.Select(record => record.Swath).Distinct().Order()];
        return records is [RecordDifference only] ? $"{only.Swath} {only.Polarisation}"
            : swaths.Length <= MostSwathsNamed ? string.Join(' ', swaths)
            : string.Join(' ', swaths.Select(swath => Modes.Of(swath) ?? "other").Distinct());
    }

    private static IEnumerable<string> Fields(IReadOnlyList<RecordDifference> records)
    {
        HashSet<string> changed =
        [
            .. records.SelectMany(record => record.Patterns.Select(pattern => pattern.Field)),
            .. records.SelectMany(record => record.Scalars.Select(scalar => scalar.Field.Split('/')[0])),
        ];
        (string Field, string Word)[] words =
        [
            (PatternField.Elevation.Element, "elevation" + LargestInBeam(records)),
            (PatternField.Azimuth.Element, "azimuth"),
            (PatternField.AzimuthElement.Element, "element"),
            ("absoluteCalibrationConstant", "constant"),
            ("noiseCalibrationFactor", "noise"),
        ];
        return words.Where(pair => changed.Contains(pair.Field)).Select(pair => pair.Word);
    }

    // The notch beams make no routine images, and a change in the null of EN would drown all others.
    private static string LargestInBeam(IEnumerable<RecordDifference> records)
    {
        BeamDifference[] changes =
        [
            .. records
                .Where(record => Modes.Of(record.Swath) is not null)
                .SelectMany(record => record.Patterns)
                .Where(pattern => pattern.Field == PatternField.Elevation.Element && pattern.InBeam is not null)
                .Select(pattern => pattern.InBeam!),
        ];
        if (changes.Length == 0)
        {
            return "";
        }

        // The phase is named only if it is the larger change, which the gain alone would hide.
        double db = changes.Select(change => Math.Abs(change.LargestDb)).Aggregate(Math.Max);
        double phase = changes.Max(change => Math.Max(-change.MinPhase ?? 0, change.MaxPhase ?? 0));
        return phase > Math.Max(db * PatternComparer.RadiansPerDb, SmallestPhaseNamed)
            ? string.Create(CultureInfo.InvariantCulture, $" {db:0.00#} dB and {phase:0.00#} rad")
            : string.Create(CultureInfo.InvariantCulture, $" {db:0.00#} dB");
    }
}

using System.Globalization;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Comparison;

/// <summary>Summarises a difference in a few words, such as "IW WV: elevation 0.12 dB, noise".</summary>
internal static class ChangeSummary
{
    private const int MaxSwathsToList = 2;
    private const double MinReportedPhaseRadians = 0.01;

    /// <param name="difference">The difference.</param>
    /// <param name="measure">Chooses the angles at which the change of an elevation pattern is taken.</param>
    public static string Describe(CalibrationDifference difference, Func<PatternDifference, BeamDifference?> measure)
    {
        List<string> parts = [];
        if (difference.Changed.Count > 0)
        {
            parts.Add($"{DescribeRecords(difference.Changed)}: {string.Join(", ", DescribeFields(difference.Changed, measure))}");
        }

        if (difference.Added.Count > 0)
        {
            parts.Add($"{MessageText.FormatCount(difference.Added.Count, "record")} added");
        }

        if (difference.Removed.Count > 0)
        {
            parts.Add($"{MessageText.FormatCount(difference.Removed.Count, "record")} removed");
        }

        if (difference.IsReordered)
        {
            parts.Add("reordered");
        }

        if (parts.Count == 0)
        {
            // Products of different schema versions store their patterns differently, so only their gains are known to be equal.
            return difference.IsSameVersion ? "same data" : "same gains";
        }

        return string.Join("; ", parts);
    }

    // One record is named in full, a few swaths by their names, and more swaths by their modes.
    private static string DescribeRecords(IReadOnlyList<RecordDifference> records)
    {
        if (records is [RecordDifference only])
        {
            return $"{only.Swath} {only.Polarisation}";
        }

        Swath[] swaths = [.. records.Select(record => record.Swath).Distinct().Order()];
        return swaths.Length <= MaxSwathsToList
            ? string.Join(' ', swaths)
            : string.Join(' ', swaths.Select(swath => SwathModes.GetMode(swath) ?? "other").Distinct());
    }

    private static IEnumerable<string> DescribeFields(
        IReadOnlyList<RecordDifference> records,
        Func<PatternDifference, BeamDifference?> measure
    )
    {
        // A scalar of a pattern, such as its increment, counts as a change of that pattern.
        HashSet<string> changed =
        [
            .. records.SelectMany(record => record.Patterns.Select(pattern => pattern.Field)),
            .. records.SelectMany(record => record.Scalars.Select(scalar => scalar.Field.Split('/')[0])),
        ];
        (string Field, string Word)[] words =
        [
            (PatternField.Elevation.ElementName, "elevation" + DescribeLargestChange(records, measure)),
            (PatternField.Azimuth.ElementName, "azimuth"),
            (PatternField.AzimuthElement.ElementName, "element"),
            ("absoluteCalibrationConstant", "constant"),
            ("noiseCalibrationFactor", "noise"),
        ];
        return words.Where(pair => changed.Contains(pair.Field)).Select(pair => pair.Word);
    }

    // Notch beams are left out. They make no routine images, and near the minimum of the elevation notch beam (EN) a tiny change
    // is many dB, which would hide all others.
    private static string DescribeLargestChange(IEnumerable<RecordDifference> records, Func<PatternDifference, BeamDifference?> measure)
    {
        BeamDifference?[] measured =
        [
            .. records
                .Where(record => SwathModes.IsImaging(record.Swath))
                .SelectMany(record => record.Patterns)
                .Where(pattern => pattern.Field == PatternField.Elevation.ElementName)
                .Select(measure),
        ];
        BeamDifference[] changes = [.. measured.OfType<BeamDifference>()];

        // If one pattern cannot be compared, the largest change is not known, and that of the others would understate it.
        if (changes.Length == 0 || changes.Length < measured.Length)
        {
            return "";
        }

        // The phase is mentioned only if it is the larger change, because the gain alone would then be misleading.
        double db = changes.Select(change => Math.Abs(change.MaxAbsoluteDb)).Aggregate(Math.Max);
        double phase = changes.Max(change => Math.Max(-(change.MinPhase ?? 0), change.MaxPhase ?? 0));
        return phase > Math.Max(db * PatternComparer.RadiansPerDb, MinReportedPhaseRadians)
            ? string.Create(CultureInfo.InvariantCulture, $" {db:0.00#} dB and {phase:0.00#} rad")
            : string.Create(CultureInfo.InvariantCulture, $" {db:0.00#} dB");
    }
}

using System.Text;

namespace AuxCalBinding.Benchmarks;

/// <summary>
/// Shows how the time and memory of a check grow with its input. It compares a file of the usual size with two that are ten times as
/// large: one with longer patterns, and one with more records.
/// </summary>
internal static class ScaleBenchmarks
{
    private const int SizeFactor = 10;

    public static void Run(ResultTables table)
    {
        (string Title, string? Word)[] cases = [("Valid", null), ("All NaN", "NaN"), ("All unreadable", "-51,282")];
        foreach ((string title, string? word) in cases)
        {
            byte[][] files =
            [
                BuildFile(word, lengthFactor: 1, copies: 1),
                BuildFile(word, lengthFactor: SizeFactor, copies: 1),
                BuildFile(word, lengthFactor: 1, copies: SizeFactor),
            ];
            Cost[][] costs = WarmTimer.Measure(files, bytes => AuxCalChecker.Check(new MemoryStream(bytes)));
            double[] times = Array.ConvertAll(costs, cost => cost[0].Milliseconds);

            // The check reads the text into pooled memory, which does not count as allocated, so the file's size is added.
            double[] memory = [.. files.Zip(costs, (bytes, cost) => (bytes.Length / 1e6) + cost[0].Megabytes)];
            table.AddRow(
                ["Values", "Usual size", "Longer patterns: time", "Memory", "More records: time", "Memory"],
                title,
                $"{ResultTables.FormatTime(times[0])}, {memory[0]:F1} MB",
                $"{times[1] / times[0]:F1}",
                $"{memory[1] / memory[0]:F1}",
                $"{times[2] / times[0]:F1}",
                $"{memory[2] / memory[0]:F1}"
            );
        }
    }

    /// <summary>
    /// Builds a file from the product. If <paramref name="everyValue"/> is set, that word replaces every pattern value.
    /// </summary>
    private static byte[] BuildFile(string? everyValue, int lengthFactor, int copies)
    {
        AuxiliaryCalibration calibration = AuxCalDocument.Parse(Workloads.GetBytes(Workload.Product)).Calibration;
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            record.ElevationAntennaPattern.Values = Lengthened(record.ElevationAntennaPattern.Values, new(double.NaN, double.NaN));
            record.AzimuthAntennaPattern.Values = Lengthened(record.AzimuthAntennaPattern.Values, double.NaN);
            record.AzimuthAntennaElementPattern.Values = Lengthened(record.AzimuthAntennaElementPattern.Values, double.NaN);
        }

        calibration.CalibrationParamsList =
        [
            .. Enumerable.Repeat(calibration.CalibrationParamsList, copies).SelectMany(records => records),
        ];
        string text = Encoding.UTF8.GetString(Workloads.SaveToBytes(new AuxCalDocument(calibration)));
        return Encoding.UTF8.GetBytes(everyValue is null ? text : text.Replace("NaN", everyValue, StringComparison.Ordinal));

        // The formula keeps the length odd, as a pattern requires.
        T[] Lengthened<T>(T[] values, T notANumber) =>
            [
                .. Enumerable
                    .Range(0, ((values.Length - 1) * lengthFactor) + 1)
                    .Select(index => everyValue is null ? values[index % values.Length] : notANumber),
            ];
    }
}

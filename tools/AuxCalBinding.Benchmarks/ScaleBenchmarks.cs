using System.Text;

namespace AuxCalBinding.Benchmarks;

/// <summary>Checks a file of the usual size, and two that are ten times as large.</summary>
internal static class ScaleBenchmarks
{
    private const int Larger = 10;

    public static void Run(RatioTable table)
    {
        foreach ((string title, string? word) in ((string, string?)[])[("Sound", null), ("All NaN", "NaN"), ("All unreadable", "-51,282")])
        {
            byte[][] files = [Build(word, longer: 1, copies: 1), Build(word, Larger, copies: 1), Build(word, longer: 1, Larger)];
            Cost[][] costs = Measurements.Of(files, bytes => AuxCalChecker.Check(new MemoryStream(bytes)));
            double[] times = Array.ConvertAll(costs, cost => cost[0].Milliseconds);

            // The text lies in pooled memory, which does not count as allocated.
            double[] memory = [.. files.Zip(costs, (bytes, cost) => (bytes.Length / 1e6) + cost[0].Megabytes)];
            table.Add(
                ["Values", "Usual size", "Longer patterns: time", "Memory", "More records: time", "Memory"],
                title,
                $"{RatioTable.Time(times[0])}, {memory[0]:F1} MB",
                $"{times[1] / times[0]:F1}",
                $"{memory[1] / memory[0]:F1}",
                $"{times[2] / times[0]:F1}",
                $"{memory[2] / memory[0]:F1}"
            );
        }
    }

    private static byte[] Build(string? everyValue, int longer, int copies)
    {
        AuxiliaryCalibration calibration = AuxCalDocument.Parse(Workloads.Bytes(Workload.Product)).Calibration;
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
        string text = Encoding.UTF8.GetString(Workloads.Save(new AuxCalDocument(calibration)));
        return Encoding.UTF8.GetBytes(everyValue is null ? text : text.Replace("NaN", everyValue, StringComparison.Ordinal));

        // The length stays odd.
        T[] Lengthened<T>(T[] values, T faulty) =>
            [
                .. Enumerable
                    .Range(0, ((values.Length - 1) * longer) + 1)
                    .Select(index => everyValue is null ? values[index % values.Length] : faulty),
            ];
    }
}

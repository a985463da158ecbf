using System.Text;
using BenchmarkDotNet.Attributes;

namespace AuxCalBinding.Benchmarks;

public enum Faults
{
    None,
    EveryValueNaN,
    EveryValueUnreadable,
}

public enum Size
{
    Usual,
    TenTimesTheRecords,
    TenTimesTheValues,
}

/// <summary>Checks a file of the usual size, and two that are ten times as large.</summary>
public class ScaleBenchmarks
{
    private const int Larger = 10;

    private byte[] _bytes = [];

    [ParamsAllValues]
    public Size Size { get; set; }

    [ParamsAllValues]
    public Faults Faults { get; set; }

    [GlobalSetup]
    public void Prepare()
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
            .. Enumerable
                .Repeat(calibration.CalibrationParamsList, Size == Size.TenTimesTheRecords ? Larger : 1)
                .SelectMany(records => records),
        ];
        string text = Encoding.UTF8.GetString(Workloads.Save(new AuxCalDocument(calibration)));
        _bytes = Encoding.UTF8.GetBytes(
            Faults == Faults.EveryValueUnreadable ? text.Replace("NaN", "-51,282", StringComparison.Ordinal) : text
        );
    }

    [Benchmark]
    public int Check() => AuxCalChecker.Check(new MemoryStream(_bytes)).Count;

    internal static void Run(RatioTable table)
    {
        var results = Measurements.Of<ScaleBenchmarks>();
        foreach (Faults faults in Enum.GetValues<Faults>())
        {
            foreach (Size size in (Size[])[Size.TenTimesTheRecords, Size.TenTimesTheValues])
            {
                string job = $"Check {size} beside the usual size, faults {faults}";
                table.AtMost(
                    $"{job}: time",
                    results.Milliseconds(nameof(Check), size, faults),
                    results.Milliseconds(nameof(Check), Size.Usual, faults),
                    "ms",
                    Larger
                );
                table.AtMost($"{job}: memory", Megabytes(size, faults), Megabytes(Size.Usual, faults), "MB", Larger);
            }
        }

        // The text lies in pooled memory, which does not count as allocated.
        double Megabytes(Size size, Faults faults)
        {
            var benchmark = new ScaleBenchmarks { Size = size, Faults = faults };
            benchmark.Prepare();
            return (benchmark._bytes.Length / 1e6) + results.Megabytes(nameof(Check), size, faults);
        }
    }

    // The length stays odd.
    private T[] Lengthened<T>(T[] values, T faulty) =>
        [
            .. Enumerable
                .Range(0, ((values.Length - 1) * (Size == Size.TenTimesTheValues ? Larger : 1)) + 1)
                .Select(index => Faults == Faults.None ? values[index % values.Length] : faulty),
        ];
}

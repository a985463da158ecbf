using System.Text;
using BenchmarkDotNet.Attributes;

namespace AuxCalBinding.Benchmarks;

public enum Faults
{
    None,
    EveryValueNaN,
    EveryValueUnreadable,
}

/// <summary>Checks a file, and one whose patterns are ten times as long.</summary>
public class ScaleBenchmarks
{
    private const int Larger = 10;

    private byte[] _bytes = [];

    [Params(1, Larger)]
    public int Size { get; set; }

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

        string text = Encoding.UTF8.GetString(Workloads.Save(new AuxCalDocument(calibration)));
        _bytes = Encoding.UTF8.GetBytes(Faults == Faults.EveryValueUnreadable ? text.Replace("NaN", "-51,282", StringComparison.Ordinal) : text);
    }

    [Benchmark]
    public int Check() => AuxCalChecker.Check(new MemoryStream(_bytes)).Count;

    internal static void Run(RatioTable table)
    {
        var results = Measurements.Of<ScaleBenchmarks>();
        foreach (Faults faults in Enum.GetValues<Faults>())
        {
            string job = $"Check at {Larger} times the size, faults: {faults}";
            table.AtMost($"{job}, time", results.Milliseconds(nameof(Check), Larger, faults), results.Milliseconds(nameof(Check), 1, faults), "ms", Larger);
            table.AtMost($"{job}, memory", results.Megabytes(nameof(Check), Larger, faults), results.Megabytes(nameof(Check), 1, faults), "MB", Larger);
        }
    }

    // The length stays odd.
    private T[] Lengthened<T>(T[] values, T faulty) =>
        [.. Enumerable.Range(0, ((values.Length - 1) * Size) + 1).Select(index => Faults == Faults.None ? values[index % values.Length] : faulty)];
}

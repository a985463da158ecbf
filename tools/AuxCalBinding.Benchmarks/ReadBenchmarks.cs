using BenchmarkDotNet.Attributes;

namespace AuxCalBinding.Benchmarks;

/// <summary>From bytes in memory to every value typed, on one thread.</summary>
public class ReadBenchmarks
{
    private byte[] _bytes = [];

    [ParamsAllValues]
    public Workload File { get; set; }

    // A route that reads other values would prove nothing by being slow.
    [GlobalSetup]
    public void Prepare()
    {
        _bytes = Workloads.Bytes(File);
        double[] ours = Workloads.Numbers(Ours().Calibration);
        if (
            !ours.SequenceEqual(XmlSerializer().SelectMany(numbers => numbers))
            || (NativePeer.IsAvailable && !ours.SequenceEqual(NativePeer.Numbers(_bytes, ours.Length)))
        )
        {
            throw new InvalidOperationException("The routes disagree on the values.");
        }
    }

    [Benchmark]
    public AuxCalDocument Ours() => AuxCalDocument.Parse(_bytes);

    [Benchmark(Baseline = true)]
    public List<double[]> XmlSerializer() => SerializerRoute.Read(_bytes);

    [Benchmark]
    public long Pugixml() => NativePeer.Read(_bytes);

    internal static void Run(RatioTable table)
    {
        var results = Measurements.Of<ReadBenchmarks>(benchmark =>
            NativePeer.IsAvailable || benchmark.Descriptor.WorkloadMethod.Name != nameof(Pugixml)
        );
        foreach (Workload file in Enum.GetValues<Workload>())
        {
            double ours = results.Milliseconds(nameof(Ours), file);
            table.Faster(
                $"Read {file}, beside XmlSerializer",
                ours,
                results.Milliseconds(nameof(XmlSerializer), file),
                file == Workload.Product ? 25 : 1
            );
            if (NativePeer.IsAvailable)
            {
                table.Faster(
                    $"Read {file}, beside pugixml and fast_float",
                    ours,
                    results.Milliseconds(nameof(Pugixml), file),
                    file == Workload.Product ? 3 : null
                );
            }

            table.Note($"{file}: {Workloads.Bytes(file).Length} bytes, read at {Workloads.Bytes(file).Length / ours / 1e3:F0} MB/s.");
        }

        double values =
            Workloads.Numbers(AuxCalDocument.Parse(Workloads.Bytes(Workload.Product)).Calibration).Length * sizeof(double) / 1e6;
        table.AtMost("Allocation while reading, beside the values", results.Megabytes(nameof(Ours), Workload.Product), values, "MB", 1.15);
        if (!NativePeer.IsAvailable)
        {
            table.Note("The C++ peer was left out: it needs g++, libpugixml-dev and libfast-float-dev.");
        }
    }
}

using BenchmarkDotNet.Attributes;

namespace AuxCalBinding.Benchmarks;

/// <summary>From a typed model to bytes in a stream that is reused, on one thread.</summary>
public class WriteBenchmarks
{
    private readonly byte[] _room = new byte[16 << 20];
    private AuxCalDocument _edited = null!;
    private AuxCalDocument _built = null!;

    [ParamsAllValues]
    public Workload File { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _edited = AuxCalDocument.Parse(Workloads.Bytes(File));
        _edited.Calibration.CalibrationParamsList[0].AzimuthAntennaPattern.Values[0] = -0.25;
        _built = new AuxCalDocument(_edited.Calibration.DeepCopy());
        foreach (Func<long> write in (Func<long>[])[SaveAfterEdit, WriteNew, XmlSerializer])
        {
            if (
                !Workloads
                    .Numbers(AuxCalDocument.Parse(_room.AsMemory(0, (int)write())).Calibration)
                    .SequenceEqual(Workloads.Numbers(_built.Calibration))
            )
            {
                throw new InvalidOperationException("The routes disagree on the values.");
            }
        }
    }

    [Benchmark]
    public long SaveAfterEdit() => Into(stream => _edited.Save(stream));

    [Benchmark]
    public long WriteNew() => Into(stream => _built.Save(stream));

    [Benchmark(Baseline = true)]
    public long XmlSerializer() => Into(stream => SerializerRoute.Write(_built.Calibration, stream));

    internal static void Run(RatioTable table)
    {
        var results = Measurements.Of<WriteBenchmarks>();
        foreach (Workload file in Enum.GetValues<Workload>())
        {
            double other = results.Milliseconds(nameof(XmlSerializer), file);
            table.Faster(
                $"Save {file} after one edit, beside XmlSerializer",
                results.Milliseconds(nameof(SaveAfterEdit), file),
                other,
                file == Workload.Product ? 12 : 1
            );
            table.Faster(
                $"Write {file} from a new model, beside XmlSerializer",
                results.Milliseconds(nameof(WriteNew), file),
                other,
                file == Workload.Product ? 5 : 1
            );
        }
    }

    private long Into(Action<Stream> write)
    {
        var stream = new MemoryStream(_room);
        write(stream);
        return stream.Position;
    }
}

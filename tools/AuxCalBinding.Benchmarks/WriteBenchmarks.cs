using AuxCalBinding.Benchmarks.Peers;

namespace AuxCalBinding.Benchmarks;

/// <summary>From a typed model to bytes in a stream that is reused, on one thread.</summary>
internal sealed class WriteBenchmarks
{
    private readonly byte[] _room = new byte[16 << 20];
    private readonly AuxCalDocument _edited;
    private readonly AuxCalDocument _built;

    private WriteBenchmarks(Workload file)
    {
        _edited = AuxCalDocument.Parse(Workloads.Bytes(file));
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

    public static void Run(RatioTable table)
    {
        Workload[] files = [Workload.Product, Workload.Version29, Workload.AddedGain, Workload.Random17];
        Cost[][] costs = Measurements.Of(
            Array.ConvertAll(files, file => new WriteBenchmarks(file)),
            job => job.XmlSerializer(),
            job => job.SaveAfterEdit(),
            job => job.WriteNew()
        );
        foreach ((Workload file, Cost[] cost) in files.Zip(costs))
        {
            (double rival, double save, double write) = (cost[0].Milliseconds, cost[1].Milliseconds, cost[2].Milliseconds);
            table.Add(
                ["File", "XmlSerializer", "Save after one edit", "Times as fast", "Write a new model", "Times as fast"],
                Workloads.Title(file),
                RatioTable.Time(rival),
                RatioTable.Time(save),
                $"{rival / save:F1}",
                RatioTable.Time(write),
                $"{rival / write:F1}"
            );
        }
    }

    private long SaveAfterEdit() => Into(stream => _edited.Save(stream));

    private long WriteNew() => Into(stream => _built.Save(stream));

    private long XmlSerializer() => Into(stream => SerializerRoute.Write(_built.Calibration, stream));

    private long Into(Action<Stream> write)
    {
        var stream = new MemoryStream(_room);
        write(stream);
        return stream.Position;
    }
}

using AuxCalBinding.Benchmarks.Peers;

namespace AuxCalBinding.Benchmarks;

/// <summary>
/// Times the writing of AUX_CAL on one thread, from a model to a reused buffer, beside XmlSerializer. An instance holds the documents
/// of one workload.
/// </summary>
internal sealed class WriteBenchmarks
{
    private readonly byte[] _buffer = new byte[16 << 20];
    private readonly AuxCalDocument _edited;
    private readonly AuxCalDocument _built;

    private WriteBenchmarks(Workload file)
    {
        _edited = AuxCalDocument.Parse(Workloads.GetBytes(file));
        _edited.Calibration.CalibrationParamsList[0].AzimuthAntennaPattern.Values[0] = -0.25;
        _built = new AuxCalDocument(_edited.Calibration.DeepCopy());

        // A comparison of times means something only if all writers give the same values.
        double[] expected = Workloads.ListNumbers(_built.Calibration);
        Func<long>[] writers = [SaveAfterEdit, WriteNew, WriteWithXmlSerializer];
        foreach (Func<long> write in writers)
        {
            int length = (int)write();
            var written = AuxCalDocument.Parse(_buffer.AsMemory(0, length));
            if (!Workloads.ListNumbers(written.Calibration).SequenceEqual(expected))
            {
                throw new InvalidOperationException("The writers disagree on the values.");
            }
        }
    }

    public static void Run(ResultTables table)
    {
        Workload[] files = [Workload.Product, Workload.Version29, Workload.AddedGain, Workload.Random17];
        Cost[][] costs = WarmTimer.Measure(
            Array.ConvertAll(files, file => new WriteBenchmarks(file)),
            job => job.WriteWithXmlSerializer(),
            job => job.SaveAfterEdit(),
            job => job.WriteNew()
        );
        foreach ((Workload file, Cost[] cost) in files.Zip(costs))
        {
            double serializer = cost[0].Milliseconds;
            double save = cost[1].Milliseconds;
            double write = cost[2].Milliseconds;
            table.AddRow(
                ["File", "XmlSerializer", "Save after one edit", "Times as fast", "Write a new model", "Times as fast"],
                Workloads.GetTitle(file),
                ResultTables.FormatTime(serializer),
                ResultTables.FormatTime(save),
                $"{serializer / save:F1}",
                ResultTables.FormatTime(write),
                $"{serializer / write:F1}"
            );
        }
    }

    private long SaveAfterEdit() => WriteToBuffer(stream => _edited.Save(stream));

    private long WriteNew() => WriteToBuffer(stream => _built.Save(stream));

    private long WriteWithXmlSerializer() => WriteToBuffer(stream => SerializerRoute.Write(_built.Calibration, stream));

    /// <summary>Writes into the buffer, and gives the number of bytes written.</summary>
    private long WriteToBuffer(Action<Stream> write)
    {
        var stream = new MemoryStream(_buffer);
        write(stream);
        return stream.Position;
    }
}

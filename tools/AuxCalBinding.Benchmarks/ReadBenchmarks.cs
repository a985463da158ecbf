using System.Diagnostics;
using AuxCalBinding.Benchmarks.Peers;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times the reading of AUX_CAL on one thread, from bytes in memory to typed values, beside XmlSerializer and C++.</summary>
internal static class ReadBenchmarks
{
    /// <summary>
    /// An internal option with which <see cref="RunWithFewerVectors"/> starts this program again. The program then measures only the
    /// product, and prints the cells of that row.
    /// </summary>
    public const string ProductOnlyOption = "--product-only";

    private static readonly string[] Headings = ["File", "Ours", "XmlSerializer", "Times as fast", "C++", "Times as fast"];

    public static void Run(ResultTables table)
    {
        Workload[] files = Enum.GetValues<Workload>();
        Cost[][] costs = Measure(files);
        foreach ((Workload file, Cost[] cost) in files.Zip(costs))
        {
            byte[] bytes = Workloads.GetBytes(file);
            int numbers = Workloads.ListNumbers(AuxCalDocument.Parse(bytes).Calibration).Length;
            table.AddRow(Headings, [Workloads.GetTitle(file), .. FormatCells(cost)]);
            double megabytesPerSecond = bytes.Length / cost[0].Milliseconds / 1e3;
            double allocatedPerValueByte = cost[0].Megabytes * 1e6 / (numbers * sizeof(double));
            table.AddNote(
                $"{Workloads.GetTitle(file)}: {bytes.Length:N0} bytes and {numbers:N0} numbers, read at {megabytesPerSecond:F0} MB/s. "
                    + $"That allocates {cost[0].Megabytes:F2} MB, {allocatedPerValueByte:F2} times the values."
            );
        }

        if (!NativePeer.IsAvailable)
        {
            table.AddNote("The C++ peer was left out: it needs g++, libpugixml-dev and libfast-float-dev.");
        }
    }

    /// <summary>
    /// Times reading with each set of vector instructions turned off. .NET reads those switches only when it starts, so each needs its
    /// own process.
    /// </summary>
    public static void RunWithFewerVectors(ResultTables table, string[] paths)
    {
        foreach (string name in (string[])["DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic"])
        {
            var start = new ProcessStartInfo("dotnet", [typeof(ReadBenchmarks).Assembly.Location, .. paths, ProductOnlyOption])
            {
                Environment = { [name] = "0" },
                RedirectStandardOutput = true,
            };
            using Process process = Process.Start(start)!;
            string[] cells = process.StandardOutput.ReadToEnd().Split('\t');
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException($"The run with {name}=0 failed.");
            }

            table.AddRow(Headings, [$"{Workloads.GetTitle(Workload.Product)}, with `{name}=0`", .. cells]);
        }
    }

    public static void PrintProductRow() => Console.Write(string.Join('\t', FormatCells(Measure([Workload.Product])[0])));

    private static Cost[][] Measure(Workload[] files)
    {
        byte[][] inputs = Array.ConvertAll(files, Workloads.GetBytes);
        Array.ForEach(inputs, RequireAgreement);
        Func<byte[], object?>[] readers = [bytes => AuxCalDocument.Parse(bytes), SerializerRoute.Read, bytes => NativePeer.Read(bytes)];
        return WarmTimer.Measure(inputs, NativePeer.IsAvailable ? readers : readers[..^1]);
    }

    // A comparison of times means something only if all readers give the same values.
    private static void RequireAgreement(byte[] bytes)
    {
        double[] ours = Workloads.ListNumbers(AuxCalDocument.Parse(bytes).Calibration);
        bool serializerAgrees = ours.SequenceEqual(SerializerRoute.Read(bytes).SelectMany(numbers => numbers));
        bool nativeAgrees = !NativePeer.IsAvailable || ours.SequenceEqual(NativePeer.ReadNumbers(bytes, ours.Length));
        if (!serializerAgrees || !nativeAgrees)
        {
            throw new InvalidOperationException("The readers disagree on the values.");
        }
    }

    private static string[] FormatCells(Cost[] costs) =>
        [
            ResultTables.FormatTime(costs[0].Milliseconds),
            .. costs[1..]
                .SelectMany(rival =>
                    (string[])[ResultTables.FormatTime(rival.Milliseconds), $"{rival.Milliseconds / costs[0].Milliseconds:F1}"]
                ),
        ];
}

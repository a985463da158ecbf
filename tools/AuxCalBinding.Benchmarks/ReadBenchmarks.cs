using System.Diagnostics;
using AuxCalBinding.Benchmarks.Peers;

namespace AuxCalBinding.Benchmarks;

/// <summary>From bytes in memory to every value typed, on one thread.</summary>
internal static class ReadBenchmarks
{
    /// <summary>Makes the program print only the product's cells, for the process that started it.</summary>
    public const string ProductOnly = "--product-only";

    private static readonly string[] Headings = ["File", "Ours", "XmlSerializer", "Times as fast", "C++", "Times as fast"];

    public static void Run(RatioTable table)
    {
        Workload[] files = Enum.GetValues<Workload>();
        Cost[][] costs = Measure(files);
        foreach ((Workload file, Cost[] cost) in files.Zip(costs))
        {
            byte[] bytes = Workloads.Bytes(file);
            int numbers = Workloads.Numbers(AuxCalDocument.Parse(bytes).Calibration).Length;
            table.Add(Headings, [Workloads.Title(file), .. Cells(cost)]);
            table.Note(
                $"{Workloads.Title(file)}: {bytes.Length:N0} bytes and {numbers:N0} numbers, read at {bytes.Length / cost[0].Milliseconds / 1e3:F0} MB/s. "
                    + $"That allocates {cost[0].Megabytes:F2} MB, {cost[0].Megabytes * 1e6 / (numbers * sizeof(double)):F2} times the values."
            );
        }

        if (!NativePeer.IsAvailable)
        {
            table.Note("The C++ peer was left out: it needs g++, libpugixml-dev and libfast-float-dev.");
        }
    }

    /// <summary>The runtime reads its switches when it starts, so each needs a process of its own.</summary>
    public static void RunWithFewerVectors(RatioTable table, string[] paths)
    {
        foreach (string name in (string[])["DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic"])
        {
            var start = new ProcessStartInfo("dotnet", [typeof(ReadBenchmarks).Assembly.Location, .. paths, ProductOnly])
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

            table.Add(Headings, [$"{Workloads.Title(Workload.Product)}, with `{name}=0`", .. cells]);
        }
    }

    public static void PrintProduct() => Console.Write(string.Join('\t', Cells(Measure([Workload.Product])[0])));

    private static Cost[][] Measure(Workload[] files)
    {
        byte[][] inputs = Array.ConvertAll(files, Workloads.Bytes);
        Array.ForEach(inputs, RequireAgreement);
        Func<byte[], object?>[] routes = [bytes => AuxCalDocument.Parse(bytes), SerializerRoute.Read, bytes => NativePeer.Read(bytes)];
        return Measurements.Of(inputs, NativePeer.IsAvailable ? routes : routes[..^1]);
    }

    // A route that reads other values would prove nothing by being slow.
    private static void RequireAgreement(byte[] bytes)
    {
        double[] ours = Workloads.Numbers(AuxCalDocument.Parse(bytes).Calibration);
        if (
            !ours.SequenceEqual(SerializerRoute.Read(bytes).SelectMany(numbers => numbers))
            || (NativePeer.IsAvailable && !ours.SequenceEqual(NativePeer.Numbers(bytes, ours.Length)))
        )
        {
            throw new InvalidOperationException("The routes disagree on the values.");
        }
    }

    private static string[] Cells(Cost[] costs) =>
        [
            RatioTable.Time(costs[0].Milliseconds),
            .. costs[1..]
                .SelectMany(rival => (string[])[RatioTable.Time(rival.Milliseconds), $"{rival.Milliseconds / costs[0].Milliseconds:F1}"]),
        ];
}

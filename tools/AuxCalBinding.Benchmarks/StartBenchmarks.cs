using System.Globalization;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times what a new process pays for its first load, with the packages installed as a user installs them.</summary>
internal static class StartBenchmarks
{
    private const int Runs = 31;
    private const int FileCount = 60;

    public static void Run(RatioTable table)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            var packages = new InstalledPackages(folder.FullName);
            var document = AuxCalDocument.Parse(Workloads.Bytes(Workload.Product));
            string[] files = [.. Enumerable.Range(0, FileCount).Select(index => Path.Join(folder.FullName, $"{index}.xml"))];
            Array.ForEach(files, file => document.Save(file));
            string zip = AuxCalPackage.Write(document, Workloads.Manifest(0), folder.FullName, new PackageOptions { Zip = true });

            MeasureFirstLoads(table, packages.BuildTool("AuxCalBinding.FirstLoad"), files, zip);
            MeasureCommand(table, packages, files[0]);
            MeasureWarmLoad(table, files[0]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void MeasureFirstLoads(RatioTable table, string program, string[] files, string zip)
    {
        double[] first = Tools.Fastest(
            Runs,
            ReadReportedTime,
            [program, "ours", files[0]],
            [program, "serializer", files[0]],
            [program, "ours", zip]
        );
        double[] many = Tools.Fastest(Runs / 4, ReadReportedTime, [program, "ours", .. files], [program, "serializer", .. files]);
        table.Faster("First `Load(path)`, beside XmlSerializer", first[0], first[1]);
        table.Faster($"First {files.Length} loads, beside XmlSerializer", many[0], many[1]);
        table.AsMuch("First load of a zip, beside that of the XML", first[2], first[0], "ms");
        string compiledMethods = Tools.OutputOf(program, "ours", files[0]).Split(' ')[1].Trim();
        table.Note($"The first load compiles {compiledMethods} methods.");

        // The program prints the milliseconds that it took, and then the number of methods that the JIT compiled.
        static double ReadReportedTime(string[] command) =>
            double.Parse(Tools.OutputOf(command).Split(' ')[0], CultureInfo.InvariantCulture);
    }

    private static void MeasureCommand(RatioTable table, InstalledPackages packages, string file)
    {
        double[] times = Tools.Fastest(
            2 * Runs,
            Tools.TimeOf,
            [packages.InstallTool(), "check", file],
            [packages.BuildProgram("Empty", "return;")],
            [packages.BuildProgram("Hello", "System.Console.Error.WriteLine(\"Hello\");")]
        );
        table.AsMuch("`auxcal check`, beside an empty .NET program", times[0], times[1], "ms");
        table.AsMuch("`auxcal check`, beside one that prints a line", times[0], times[2], "ms");
    }

    private static void MeasureWarmLoad(RatioTable table, string file)
    {
        byte[] bytes = File.ReadAllBytes(file);
        Cost[] costs = Measurements.Of([file], path => AuxCalDocument.Load(path), _ => AuxCalDocument.Parse(bytes), File.ReadAllBytes)[0];
        table.AsMuch("Warm `Load(path)`, beside `Parse`", costs[0].Milliseconds, costs[1].Milliseconds, "ms");
        table.AsMuch("Warm `Load(path)`, beside `File.ReadAllBytes` alone", costs[0].Milliseconds, costs[2].Milliseconds, "ms");
    }
}

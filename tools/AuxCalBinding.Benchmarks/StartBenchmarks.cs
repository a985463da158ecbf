using System.Globalization;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times what a new process pays for its first load, with the packages installed as a user installs them.</summary>
internal static class StartBenchmarks
{
    private const int Runs = 31;
    private const int FileCount = 60;

    public static void Run(ResultTables table)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            var packages = new InstalledPackages(folder.FullName);
            var document = AuxCalDocument.Parse(Workloads.GetBytes(Workload.Product));
            string[] files = [.. Enumerable.Range(0, FileCount).Select(index => Path.Join(folder.FullName, $"{index}.xml"))];
            Array.ForEach(files, file => document.Save(file));
            string zip = AuxCalPackage.Write(document, Workloads.CreateManifest(0), folder.FullName, new PackageOptions { Zip = true });

            MeasureFirstLoads(table, packages.BuildTool("AuxCalBinding.FirstLoad"), files, zip);
            MeasureCommand(table, packages, files[0]);
            MeasureWarmLoad(table, files[0]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void MeasureFirstLoads(ResultTables table, string program, string[] files, string zip)
    {
        double[] first = ExternalPrograms.MeasureFastest(
            Runs,
            ReadReportedTime,
            [program, "ours", files[0]],
            [program, "serializer", files[0]],
            [program, "ours", zip]
        );
        double[] many = ExternalPrograms.MeasureFastest(
            Runs / 4,
            ReadReportedTime,
            [program, "ours", .. files],
            [program, "serializer", .. files]
        );
        table.AddSpeedUp("First `Load(path)`, beside XmlSerializer", first[0], first[1]);
        table.AddSpeedUp($"First {files.Length} loads, beside XmlSerializer", many[0], many[1]);
        table.AddRatio("First load of a zip, beside that of the XML", first[2], first[0], "ms");
        string compiledMethods = ExternalPrograms.RunForOutput(program, "ours", files[0]).Split(' ')[1].Trim();
        table.AddNote($"The first load compiles {compiledMethods} methods.");

        // The program prints the milliseconds that it took, and then the number of methods that the JIT compiled.
        static double ReadReportedTime(string[] command) =>
            double.Parse(ExternalPrograms.RunForOutput(command).Split(' ')[0], CultureInfo.InvariantCulture);
    }

    private static void MeasureCommand(ResultTables table, InstalledPackages packages, string file)
    {
        double[] times = ExternalPrograms.MeasureFastest(
            2 * Runs,
            ExternalPrograms.MeasureMilliseconds,
            [packages.InstallTool(), "check", file],
            [packages.BuildProgram("Empty", "return;")],
            [packages.BuildProgram("Hello", "System.Console.Error.WriteLine(\"Hello\");")]
        );
        table.AddRatio("`auxcal check`, beside an empty .NET program", times[0], times[1], "ms");
        table.AddRatio("`auxcal check`, beside one that prints a line", times[0], times[2], "ms");
    }

    private static void MeasureWarmLoad(ResultTables table, string file)
    {
        byte[] bytes = File.ReadAllBytes(file);
        Cost[] costs = WarmTimer.Measure([file], path => AuxCalDocument.Load(path), _ => AuxCalDocument.Parse(bytes), File.ReadAllBytes)[0];
        table.AddRatio("Warm `Load(path)`, beside `Parse`", costs[0].Milliseconds, costs[1].Milliseconds, "ms");
        table.AddRatio("Warm `Load(path)`, beside `File.ReadAllBytes` alone", costs[0].Milliseconds, costs[2].Milliseconds, "ms");
    }
}

using System.Globalization;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times what a new process pays for its first load, with the packages installed as a user installs them.</summary>
internal static class StartBenchmarks
{
    public const int Runs = 31;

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

            MeasureFirstLoads(table, packages.BuildTool("AuxCalBinding.FirstLoad"), files);
            MeasureCommand(table, packages, files[0]);
            MeasureWarmLoad(table, files[0]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Runs the FirstLoad program, and gives the milliseconds that it prints.</summary>
    public static double ReadReportedTime(string[] command) =>
        double.Parse(ExternalPrograms.RunForOutput(command).Split(' ')[0], CultureInfo.InvariantCulture);

    /// <summary>Runs the FirstLoad program on a file, and gives the number of methods that the JIT compiled.</summary>
    public static int CountCompiledMethods(string program, string file) =>
        int.Parse(ExternalPrograms.RunForOutput(program, "ours", file).Split(' ')[1], CultureInfo.InvariantCulture);

    private static void MeasureFirstLoads(ResultTables table, string program, string[] files)
    {
        double[] first = ExternalPrograms.MeasureFastest(
            Runs,
            ReadReportedTime,
            [program, "ours", files[0]],
            [program, "serializer", files[0]]
        );
        double[] many = ExternalPrograms.MeasureFastest(
            Runs / 4,
            ReadReportedTime,
            [program, "ours", .. files],
            [program, "serializer", .. files]
        );
        table.AddSpeedUp("First `Load(path)`, beside XmlSerializer", first[0], first[1]);
        table.AddSpeedUp($"First {files.Length} loads, beside XmlSerializer", many[0], many[1]);
        table.AddNote($"The first load compiles {CountCompiledMethods(program, files[0])} methods.");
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

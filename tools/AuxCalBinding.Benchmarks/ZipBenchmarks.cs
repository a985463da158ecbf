using System.IO.Compression;
using AuxCalBinding.Benchmarks.Peers;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times the first and the warm load of a zipped product, beside ZipArchive with XmlSerializer.</summary>
internal static class ZipBenchmarks
{
    public static void Run(ResultTables table)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            var document = AuxCalDocument.Parse(Workloads.GetBytes(Workload.Product));
            string zip = AuxCalPackage.Write(document, Workloads.CreateManifest(0), folder.FullName, new PackageOptions { Zip = true });
            MeasureFirstLoad(table, new InstalledPackages(folder.FullName).BuildTool("AuxCalBinding.FirstLoad"), zip);
            MeasureWarmLoad(table, zip);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void MeasureFirstLoad(ResultTables table, string program, string zip)
    {
        double[] times = ExternalPrograms.MeasureFastest(
            StartBenchmarks.Runs,
            StartBenchmarks.ReadReportedTime,
            [program, "ours", zip],
            [program, "serializer-zip", zip]
        );
        table.AddSpeedUp("First load of a zip, beside ZipArchive and XmlSerializer", times[0], times[1]);
        table.AddNote($"The first load of a zip compiles {StartBenchmarks.CountCompiledMethods(program, zip)} methods.");
    }

    private static void MeasureWarmLoad(ResultTables table, string zip)
    {
        byte[] buffer = new byte[Workloads.GetBytes(Workload.Product).Length];
        Cost[] costs = WarmTimer.Measure([zip], path => AuxCalDocument.Load(path), ZipRoute.Read, Inflate)[0];
        table.AddSpeedUp("Warm load of a zip, beside ZipArchive and XmlSerializer", costs[0].Milliseconds, costs[1].Milliseconds);
        table.AddRatio("Warm load of a zip, beside inflating its data file alone", costs[0].Milliseconds, costs[2].Milliseconds, "ms");

        object Inflate(string path)
        {
            using ZipArchive archive = ZipFile.OpenRead(path);
            using Stream data = ZipRoute.OpenDataFile(archive);
            data.ReadExactly(buffer);
            return buffer;
        }
    }
}

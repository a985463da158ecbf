using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times <c>auxcal list</c> and <c>select</c> on a series of products, beside <c>check</c> and beside a shorter series.</summary>
internal static class ListBenchmarks
{
    private const int Runs = 7;
    private const int ZipCount = 63;

    // With more products, the TGZ would exceed the default limit on the size of an input.
    private const int TgzCount = 36;

    // ESA has published each set of values in about three products.
    private const int ProductsPerDataSet = 3;

    public static void Run(ResultTables table)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            string auxcal = new InstalledPackages(folder.FullName).InstallTool();
            Measure(table, auxcal, "zips", ZipCount, count => PackSeries(Path.Join(folder.FullName, $"zips{count}"), count, zip: true));
            Measure(table, auxcal, "products in one TGZ", TgzCount, count => PackTgz(Path.Join(folder.FullName, $"tgz{count}"), count));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Measure(ResultTables table, string auxcal, string kind, int count, Func<int, string> createFolder)
    {
        string all = createFolder(count);
        string third = createFolder(count / 3);
        string[] criteria = ["--mission", "S1A", "--time", "2020-01-01"];
        double[] times = ExternalPrograms.MeasureFastest(
            Runs,
            MeasureMilliseconds,
            [auxcal, "check", all],
            [auxcal, "list", all],
            [auxcal, "list", third],
            [auxcal, "select", all, .. criteria],
            [auxcal, "select", third, .. criteria]
        );
        table.AddSpeedUp($"`auxcal list` of {count} {kind}, beside `check`", times[1], times[0]);
        table.AddRatio($"`auxcal list` of {count} {kind}, beside {count / 3}", times[1], times[2], "ms");
        table.AddRatio($"`auxcal select` among {count} {kind}, beside {count / 3}", times[3], times[4], "ms");
    }

    // The output is captured, so that it does not appear among the results.
    private static double MeasureMilliseconds(string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        ExternalPrograms.RunForOutput(command);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>Packs products into a folder. Each new data set changes the elevation patterns of the IW swaths.</summary>
    private static string PackSeries(string folder, int count, bool zip)
    {
        var document = AuxCalDocument.Parse(Workloads.GetBytes(Workload.Product));
        List<CalibrationParams> iwRecords = document.Calibration.CalibrationParamsList.FindAll(record =>
            record.Swath is Swath.IW1 or Swath.IW2 or Swath.IW3
        );
        for (int index = 0; index < count; index++)
        {
            if (index % ProductsPerDataSet == 0)
            {
                iwRecords.ForEach(record => record.ElevationAntennaPattern.AddGainDb(0.01));
            }

            AuxCalPackage.Write(document, Workloads.CreateManifest(index), folder, new PackageOptions { Zip = zip });
        }

        return folder;
    }

    private static string PackTgz(string folder, int count)
    {
        string products = PackSeries(folder + "-unpacked", count, zip: false);
        Directory.CreateDirectory(folder);
        using var gzip = new GZipStream(File.Create(Path.Join(folder, "products.tgz")), CompressionLevel.Optimal);
        TarFile.CreateFromDirectory(products, gzip, includeBaseDirectory: false);
        return folder;
    }
}

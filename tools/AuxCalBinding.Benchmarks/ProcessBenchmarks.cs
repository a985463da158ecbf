namespace AuxCalBinding.Benchmarks;

/// <summary>Times auxcal as a whole process, compiled with Native AOT.</summary>
internal static class ProcessBenchmarks
{
    private const int ProductCount = 200;

    public static void Run(ResultTables table)
    {
        string native = Path.Join(ExternalPrograms.ArtifactsFolder, "native");
        string auxcal = Path.Join(native, "auxcal");
        string project = Path.Join(ExternalPrograms.RepositoryFolder, "src", "AuxCalBinding.Cli");
        string[] publish = ["dotnet", "publish", project, "-p:PublishAot=true", "-o", native, "-v", "q"];
        if (!OperatingSystem.IsLinux() || !ExternalPrograms.TryRun(publish))
        {
            table.AddNote("The whole-process figures were left out: they need Linux, with clang and zlib1g-dev for Native AOT.");
            return;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            var document = AuxCalDocument.Parse(Workloads.GetBytes(Workload.Product));
            string product = AuxCalPackage.Write(document, Workloads.CreateManifest(0), Path.Join(folder.FullName, "one"));
            MeasureOneFile(table, auxcal, product);

            string manyFolder = PackCopies(document, Path.Join(folder.FullName, "many"), ProductCount);
            string fewFolder = PackCopies(document, Path.Join(folder.FullName, "few"), ProductCount / 4);
            MeasureManyFiles(table, auxcal, manyFolder, fewFolder);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void MeasureOneFile(ResultTables table, string auxcal, string product)
    {
        string xml = Path.Join(product, "data", "s1a-aux-cal.xml");
        if (!ExternalPrograms.TryRun("xmllint", "--noout", xml))
        {
            table.AddNote("The comparison with xmllint was left out: it needs libxml2-utils.");
            return;
        }

        double[] times = ExternalPrograms.MeasureFastest(
            runs: 101,
            ExternalPrograms.MeasureMilliseconds,
            [auxcal, "check", xml],
            ["xmllint", "--noout", "--schema", Path.Join(product, "support", "s1-aux-cal.xsd"), xml]
        );
        table.AddSpeedUp("auxcal check on one file, beside xmllint --schema", times[0], times[1]);
    }

    private static void MeasureManyFiles(ResultTables table, string auxcal, string manyFolder, string fewFolder)
    {
        if (Environment.ProcessorCount > 1)
        {
            double[] times = ExternalPrograms.MeasureFastest(
                runs: 7,
                ExternalPrograms.MeasureMilliseconds,
                ["taskset", "-c", "0,1", auxcal, "check", manyFolder],
                ["taskset", "-c", "0", auxcal, "check", manyFolder]
            );
            table.AddSpeedUp($"auxcal check on {ProductCount} zips, two cores beside one", times[0], times[1]);
        }

        table.AddRatio(
            $"Peak memory on {ProductCount} zips, beside {ProductCount / 4}",
            MeasurePeakMegabytes(auxcal, manyFolder),
            MeasurePeakMegabytes(auxcal, fewFolder),
            "MB"
        );
    }

    private static string PackCopies(AuxCalDocument document, string folder, int count)
    {
        Parallel.For(0, count, index =>
            AuxCalPackage.Write(document, Workloads.CreateManifest(index), folder, new PackageOptions { Zip = true })
        );
        return folder;
    }

    private static double MeasurePeakMegabytes(string auxcal, string folder)
    {
        long peak = 0;
        ExternalPrograms.TryRun([auxcal, "check", folder], process =>
        {
            try
            {
                while (!process.WaitForExit(milliseconds: 5))
                {
                    peak = Math.Max(peak, process.PeakWorkingSet64);
                    process.Refresh();
                }
            }
            catch (InvalidOperationException) when (process.HasExited)
            {
                // The process ended between WaitForExit and the query of its memory.
            }
        });
        return peak / 1e6;
    }
}

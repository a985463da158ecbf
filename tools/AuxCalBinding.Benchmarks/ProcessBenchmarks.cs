namespace AuxCalBinding.Benchmarks;

/// <summary>Times the native auxcal as a whole process.</summary>
internal static class ProcessBenchmarks
{
    private const int ProductCount = 200;

    public static void Run(RatioTable table)
    {
        string native = Path.Join(Tools.Artifacts, "native");
        string auxcal = Path.Join(native, "auxcal");
        if (
            !OperatingSystem.IsLinux()
            || !Tools.Succeeds(
                "dotnet",
                "publish",
                Path.Join(Tools.Repository, "src", "AuxCalBinding.Cli"),
                "-p:PublishAot=true",
                "-o",
                native,
                "-v",
                "q"
            )
        )
        {
            table.Note("The whole-process figures were left out: they need Linux, with clang and zlib1g-dev for Native AOT.");
            return;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-benchmark");
        try
        {
            var document = AuxCalDocument.Parse(Workloads.Bytes(Workload.Product));
            OneFile(table, auxcal, AuxCalPackage.Write(document, Workloads.Manifest(0), Path.Join(folder.FullName, "one")));
            ManyFiles(
                table,
                auxcal,
                Pack(document, Path.Join(folder.FullName, "many"), ProductCount),
                Pack(document, Path.Join(folder.FullName, "few"), ProductCount / 4)
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void OneFile(RatioTable table, string auxcal, string product)
    {
        string xml = Path.Join(product, "data", "s1a-aux-cal.xml");
        if (!Tools.Succeeds("xmllint", "--noout", xml))
        {
            table.Note("The comparison with xmllint was left out: it needs libxml2-utils.");
            return;
        }

        double[] times = Tools.Fastest(
            101,
            Tools.TimeOf,
            [auxcal, "check", xml],
            ["xmllint", "--noout", "--schema", Path.Join(product, "support", "s1-aux-cal.xsd"), xml]
        );
        table.Faster("auxcal check on one file, beside xmllint --schema", times[0], times[1]);
    }

    private static void ManyFiles(RatioTable table, string auxcal, string many, string few)
    {
        if (Environment.ProcessorCount > 1)
        {
            double[] times = Tools.Fastest(
                7,
                Tools.TimeOf,
                ["taskset", "-c", "0,1", auxcal, "check", many],
                ["taskset", "-c", "0", auxcal, "check", many]
            );
            table.Faster($"auxcal check on {ProductCount} zips, two cores beside one", times[0], times[1]);
        }

        table.AsMuch(
            $"Peak memory on {ProductCount} zips, beside {ProductCount / 4}",
            PeakMegabytes(auxcal, many),
            PeakMegabytes(auxcal, few),
            "MB"
        );
    }

    private static string Pack(AuxCalDocument document, string folder, int count)
    {
        Parallel.For(
            0,
            count,
            index => AuxCalPackage.Write(document, Workloads.Manifest(index), folder, new PackageOptions { Zip = true })
        );
        return folder;
    }

    private static double PeakMegabytes(string auxcal, string folder)
    {
        long peak = 0;
        Tools.Succeeds(
            [auxcal, "check", folder],
            process =>
            {
                try
                {
                    for (; !process.WaitForExit(5); process.Refresh())
                    {
                        peak = Math.Max(peak, process.PeakWorkingSet64);
                    }
                }
                catch (InvalidOperationException) when (process.HasExited)
                {
                    // It ended between the two calls.
                }
            }
        );
        return peak / 1e6;
    }
}

using System.Diagnostics;

namespace AuxCalBinding.Benchmarks;

/// <summary>Times the native auxcal as a whole process. Rivals take turns, so that the machine's drift hits both alike.</summary>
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
            OneFile(table, auxcal, AuxCalPackage.Write(document, Manifest(0), Path.Join(folder.FullName, "one")));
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

        (double ours, double other) = Fastest(
            101,
            [auxcal, "check", xml],
            ["xmllint", "--noout", "--schema", Path.Join(product, "support", "s1-aux-cal.xsd"), xml]
        );
        table.Faster("auxcal check on one file, beside xmllint --schema", ours, other);
    }

    private static void ManyFiles(RatioTable table, string auxcal, string many, string few)
    {
        if (Environment.ProcessorCount > 1)
        {
            (double two, double one) = Fastest(
                7,
                ["taskset", "-c", "0,1", auxcal, "check", many],
                ["taskset", "-c", "0", auxcal, "check", many]
            );
            table.Faster($"auxcal check on {ProductCount} zips, two cores beside one", two, one);
        }

        table.AsMuch(
            $"Peak memory on {ProductCount} zips, beside {ProductCount / 4}",
            PeakMegabytes(auxcal, many),
            PeakMegabytes(auxcal, few),
            "MB"
        );
    }

    private static AuxCalManifest Manifest(int index) =>
        new()
        {
            Mission = Mission.S1A,
            Validity = DateTime.UnixEpoch,
            Generation = DateTime.UnixEpoch.AddDays(index),
            ConfigurationId = 1,
        };

    private static string Pack(AuxCalDocument document, string folder, int count)
    {
        Parallel.For(0, count, index => AuxCalPackage.Write(document, Manifest(index), folder, new PackageOptions { Zip = true }));
        return folder;
    }

    private static (double, double) Fastest(int runs, string[] first, string[] second)
    {
        (double First, double Second)[] times = [.. Enumerable.Range(0, runs).Select(_ => (Time(first), Time(second)))];
        return (times.Min(time => time.First), times.Min(time => time.Second));
    }

    private static double Time(string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        return Tools.Succeeds(command)
            ? Stopwatch.GetElapsedTime(start).TotalMilliseconds
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed.");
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

using System.Diagnostics;
using System.Reflection;
using AuxCalBinding;
using AuxCalBinding.Benchmarks;

string[] allGroups = ["read", "vectors", "write", "tags", "scale", "start", "process"];
string[] groups = [.. args.Where(arg => arg.StartsWith("--", StringComparison.Ordinal)).Select(arg => arg[2..]).DefaultIfEmpty("all")];
string[] files = [.. args.Where(arg => !arg.StartsWith("--", StringComparison.Ordinal))];
if (files.Length > 2 || groups.Except([.. allGroups, "all", ReadBenchmarks.ProductOnly[2..]]).Any())
{
    Console.Error.WriteLine(
        "Usage: dotnet run -c Release --project tools/AuxCalBinding.Benchmarks -- [PRODUCT [PRODUCT_2.9]] [--read] [--vectors] [--write] [--tags] [--scale] [--start] [--process]"
    );
    return 2;
}

if (typeof(AuxCalDocument).Assembly.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true })
{
    Console.Error.WriteLine("A Debug build's figures mean nothing. Run it with -c Release.");
    return 2;
}

try
{
    Workloads.Prepare(files);
    if (args.Contains(ReadBenchmarks.ProductOnly))
    {
        ReadBenchmarks.PrintProduct();
        return 0;
    }

    var table = new RatioTable();
    Action<RatioTable>[] runs =
    [
        ReadBenchmarks.Run,
        table => ReadBenchmarks.RunWithFewerVectors(table, files),
        WriteBenchmarks.Run,
        TagBenchmarks.Run,
        ScaleBenchmarks.Run,
        StartBenchmarks.Run,
        ProcessBenchmarks.Run,
    ];
    foreach ((string group, Action<RatioTable> run) in allGroups.Zip(runs))
    {
        if (groups.Contains(group) || groups.Contains("all"))
        {
            run(table);
        }
    }

    table.Print();
    return 0;
}
catch (Exception failure) when (failure is DocumentFormatException or FormatException or IOException or InvalidOperationException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

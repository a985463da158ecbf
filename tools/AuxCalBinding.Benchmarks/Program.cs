using AuxCalBinding;
using AuxCalBinding.Benchmarks;

string[] allGroups = ["read", "write", "scale", "process"];
string[] groups = [.. args.Where(arg => arg.StartsWith("--", StringComparison.Ordinal)).Select(arg => arg[2..]).DefaultIfEmpty("all")];
string[] files = [.. args.Where(arg => !arg.StartsWith("--", StringComparison.Ordinal))];
if (files.Length > 2 || groups.Except([.. allGroups, "all"]).Any())
{
    Console.Error.WriteLine(
        "Usage: dotnet run -c Release --project tools/AuxCalBinding.Benchmarks -- [PRODUCT [PRODUCT_2.9]] [--read] [--write] [--scale] [--process]"
    );
    return 2;
}

try
{
    Workloads.Prepare(files);
    var table = new RatioTable();
    Action<RatioTable>[] runs = [ReadBenchmarks.Run, WriteBenchmarks.Run, ScaleBenchmarks.Run, ProcessBenchmarks.Run];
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
catch (Exception failure) when (failure is DocumentFormatException or IOException or InvalidOperationException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

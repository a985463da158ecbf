// Runs the benchmarks, and prints the tables of docs/performance.md. Options select groups of benchmarks; the default is all.
using System.Diagnostics;
using System.Reflection;
using AuxCalBinding;
using AuxCalBinding.Benchmarks;

string[] options = [.. args.Where(arg => arg.StartsWith("--", StringComparison.Ordinal)).DefaultIfEmpty("--all")];
string[] files = [.. args.Where(arg => !arg.StartsWith("--", StringComparison.Ordinal))];
OrderedDictionary<string, Action<ResultTables>> groups = new()
{
    ["--read"] = ReadBenchmarks.Run,
    ["--vectors"] = table => ReadBenchmarks.RunWithFewerVectors(table, files),
    ["--write"] = WriteBenchmarks.Run,
    ["--evaluate"] = EvaluationBenchmarks.Run,
    ["--tags"] = TagBenchmarks.Run,
    ["--scale"] = ScaleBenchmarks.Run,
    ["--start"] = StartBenchmarks.Run,
    ["--zip"] = ZipBenchmarks.Run,
    ["--list"] = ListBenchmarks.Run,
    ["--process"] = ProcessBenchmarks.Run,
};

bool hasUnknownOption = options.Except([.. groups.Keys, "--all", ReadBenchmarks.ProductOnlyOption]).Any();
if (files.Length > 2 || hasUnknownOption)
{
    string groupOptions = string.Join(' ', groups.Keys.Select(option => $"[{option}]"));
    const string Command = "dotnet run -c Release --project tools/AuxCalBinding.Benchmarks";
    Console.Error.WriteLine($"Usage: {Command} -- [PRODUCT [PRODUCT_2.9]] {groupOptions}");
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
    if (args.Contains(ReadBenchmarks.ProductOnlyOption))
    {
        ReadBenchmarks.PrintProductRow();
        return 0;
    }

    var table = new ResultTables();
    foreach ((string option, Action<ResultTables> run) in groups)
    {
        if (options.Contains(option) || options.Contains("--all"))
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

// Runs the generator on every schema of the public XML Schema test suites, and checks the generated code against their files.
using System.Reflection;
using System.Text;
using AuxCalBinding.Suites;

if (args.Any(arg => !SuiteFolder.Names.Contains(arg)))
{
    Console.Error.WriteLine(
        $"Usage: dotnet run -c Release --project tools/AuxCalBinding.Suites -- [{string.Join("] [", SuiteFolder.Names)}]"
    );
    return 2;
}

string repository = typeof(SuiteCaseRunner)
    .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
    .Single(item => item.Key == "RepositoryRoot")
    .Value!;
string shared = Path.GetFullPath(Path.Join(repository, "..", "shared"));
if (!Directory.Exists(Path.Join(shared, "suites")))
{
    Console.Error.WriteLine($"The suites are not in '{shared}'.");
    return 2;
}

Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
using var folder = new SuiteFolder(shared);
bool haveAllPassed = true;
foreach (string suite in args.Length == 0 ? SuiteFolder.Names : args)
{
    List<SuiteCaseResult> results = [];
    foreach (SuiteCaseResult result in folder.Read(suite).Select(SuiteCaseRunner.Run))
    {
        results.Add(result);
        if (result.Error is not null)
        {
            Console.WriteLine($"  {result.Case.Name}: {result.Error}");
            haveAllPassed = false;
        }
    }

    SuiteCaseResult largest = results.MaxBy(result => result.FileCount)!;
    Console.WriteLine($"{suite}: {results.Count(result => result.Error is null)} of {results.Count} schemas pass.");
    Console.WriteLine(
        $"  The largest, {Path.GetFileName(largest.Case.Name)}, gives {largest.FileCount} files "
            + $"in {FormatSeconds(largest.GenerationTime)}, which compile in {FormatSeconds(largest.CompilationTime)}."
    );
}

return haveAllPassed ? 0 : 1;

static string FormatSeconds(TimeSpan time) => FormattableString.Invariant($"{time.TotalSeconds:F1} s");

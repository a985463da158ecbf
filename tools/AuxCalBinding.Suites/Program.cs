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

string repository = typeof(Trial)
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
bool isAllRight = true;
foreach (string suite in args.Length == 0 ? SuiteFolder.Names : args)
{
    List<Verdict> verdicts = [];
    foreach (Verdict verdict in folder.Read(suite).Select(Trial.Run))
    {
        verdicts.Add(verdict);
        if (verdict.Fault is not null)
        {
            Console.WriteLine($"  {verdict.Case.Name}: {verdict.Fault}");
            isAllRight = false;
        }
    }

    Verdict largest = verdicts.MaxBy(verdict => verdict.FileCount)!;
    Console.WriteLine($"{suite}: {verdicts.Count(verdict => verdict.Fault is null)} of {verdicts.Count} schemas are right.");
    Console.WriteLine(
        FormattableString.Invariant(
            $"  The largest, {Path.GetFileName(largest.Case.Name)}, gives {largest.FileCount} files in {largest.GenerationTime.TotalSeconds:F1} s, which compile in {largest.CompilationTime.TotalSeconds:F1} s."
        )
    );
}

return isAllRight ? 0 : 1;

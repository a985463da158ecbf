// Runs fuzz cases with consecutive seeds for a number of seconds, and saves each input that fails a check.
using System.Diagnostics;
using System.Globalization;
using AuxCalBinding.Fuzz;

const int MaxFailures = 10;

string seedText = args.Length == 2 ? args[1] : "0";
if (args.Length is not (1 or 2) || !TryParseNumber(args[0], out int seconds) || !TryParseNumber(seedText, out int firstSeed))
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tools/AuxCalBinding.Fuzz -- SECONDS [FIRST_SEED]");
    return 2;
}

int seed = firstSeed;
int failureCount = 0;
int loadedCount = 0;
using var watchdog = new Timer(_ => Environment.FailFast($"Seed {seed} hangs."));
var clock = Stopwatch.StartNew();
while (clock.Elapsed.TotalSeconds < seconds && failureCount < MaxFailures)
{
    watchdog.Change(TimeSpan.FromSeconds(20), Timeout.InfiniteTimeSpan);
    FuzzCase input = FuzzCase.Generate(seed);
    try
    {
        bool wasLoaded = input.Run();
        loadedCount += wasLoaded ? 1 : 0;
    }
    catch (Exception failure)
    {
        string path = Path.Join(Path.GetTempPath(), $"auxcal-fuzz-{seed}.bin");
        File.WriteAllBytes(path, input.Bytes);
        Console.WriteLine($"Seed {seed} ({input.Kind}), saved as {path}: {failure}");
        failureCount++;
    }

    seed++;
}

Console.WriteLine($"{seed - firstSeed} inputs, {loadedCount} of them loaded, {failureCount} failures");
return failureCount == 0 ? 0 : 1;

static bool TryParseNumber(string text, out int number) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);

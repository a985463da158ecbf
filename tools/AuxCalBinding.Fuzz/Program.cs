using System.Diagnostics;
using System.Globalization;
using AuxCalBinding.Fuzz;

int[] numbers = [.. args.Select(arg => int.TryParse(arg, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1)];
if (numbers is not ([>= 0] or [>= 0, >= 0]))
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tools/AuxCalBinding.Fuzz -- SECONDS [FIRST_SEED]");
    return 2;
}

const int MostFinds = 10;
int first = numbers.ElementAtOrDefault(1);
int seed = first;
int finds = 0;
int loaded = 0;
using var watchdog = new Timer(_ => Environment.FailFast($"Seed {seed} hangs."));
for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < numbers[0] && finds < MostFinds; seed++)
{
    watchdog.Change(TimeSpan.FromSeconds(20), Timeout.InfiniteTimeSpan);
    FuzzCase input = FuzzCase.Of(seed);
    try
    {
        loaded += input.Run() ? 1 : 0;
    }
    catch (Exception failure)
    {
        string path = Path.Join(Path.GetTempPath(), $"auxcal-fuzz-{seed}.bin");
        File.WriteAllBytes(path, input.Bytes);
        Console.WriteLine($"Seed {seed} ({input.Kind}), saved as {path}: {failure}");
        finds++;
    }
}

Console.WriteLine($"{seed - first} inputs, {loaded} of them loaded, {finds} finds");
return finds == 0 ? 0 : 1;

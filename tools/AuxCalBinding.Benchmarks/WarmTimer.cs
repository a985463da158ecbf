using System.Diagnostics;

namespace AuxCalBinding.Benchmarks;

/// <summary>
/// Times code after the JIT has warmed up. A shared machine can run at half speed for seconds, so the competing implementations take
/// short turns, and the best turn of each counts. A turn is long enough to include its share of garbage collections.
/// </summary>
internal static class WarmTimer
{
    private const int Rounds = 12;

    private static readonly TimeSpan TurnDuration = TimeSpan.FromMilliseconds(80);
    private static readonly TimeSpan WarmUpPerImplementation = TimeSpan.FromSeconds(4);

    /// <summary>Measures each implementation on each input. The result is indexed first by input, and then by implementation.</summary>
    public static Cost[][] Measure<T>(T[] inputs, params Func<T, object?>[] implementations)
    {
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < WarmUpPerImplementation * implementations.Length)
        {
            MeasureRound(inputs, implementations);
        }

        Cost[][][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => MeasureRound(inputs, implementations))];
        return [.. Enumerable.Range(0, inputs.Length).Select(GetBestCosts)];

        Cost[] GetBestCosts(int input) =>
            [.. implementations.Select((_, index) => rounds.Select(round => round[input][index]).MinBy(cost => cost.Milliseconds))];
    }

    private static Cost[][] MeasureRound<T>(T[] inputs, Func<T, object?>[] implementations) =>
        Array.ConvertAll(inputs, input => Array.ConvertAll(implementations, implementation => MeasureTurn(implementation, input)));

    /// <summary>Calls an implementation again and again for one turn, and gives the mean cost of a call.</summary>
    public static Cost MeasureTurn<T>(Func<T, object?> implementation, T input)
    {
        // These two calls keep an implementation from paying for another's garbage, or for processor caches that another has filled.
        GC.Collect();
        implementation(input);

        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        long start = Stopwatch.GetTimestamp();
        int calls = 0;
        while (Stopwatch.GetElapsedTime(start) < TurnDuration)
        {
            GC.KeepAlive(implementation(input));
            calls++;
        }

        double milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        double megabytes = (GC.GetAllocatedBytesForCurrentThread() - allocatedBefore) / 1e6;
        return new Cost(milliseconds / Math.Max(calls, 1), megabytes / Math.Max(calls, 1));
    }
}

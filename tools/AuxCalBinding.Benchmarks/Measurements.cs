using System.Diagnostics;

namespace AuxCalBinding.Benchmarks;

/// <summary>The cost of one call of a route.</summary>
internal readonly record struct Cost(double Milliseconds, double Megabytes);

/// <summary>
/// Times warm code. A shared machine can halve its speed for seconds, so the routes take short turns, and each counts with its
/// best one. A turn is long enough to include its share of garbage collections.
/// </summary>
internal static class Measurements
{
    private const int Rounds = 12;

    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(80);
    private static readonly TimeSpan Warming = TimeSpan.FromSeconds(4);

    /// <summary>Gives the cost of each route on each input. Each route is first warmed for some seconds, on all inputs in turn.</summary>
    public static Cost[][] Of<T>(T[] inputs, params Func<T, object?>[] routes)
    {
        for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) < Warming * routes.Length;)
        {
            Round(inputs, routes);
        }

        Cost[][][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Round(inputs, routes))];
        return
        [
            .. inputs.Select(
                (_, input) =>
                    routes.Select((_, route) => rounds.Select(round => round[input][route]).MinBy(cost => cost.Milliseconds)).ToArray()
            ),
        ];
    }

    private static Cost[][] Round<T>(T[] inputs, Func<T, object?>[] routes) =>
        Array.ConvertAll(inputs, input => Array.ConvertAll(routes, route => TakeTurn(route, input)));

    private static Cost TakeTurn<T>(Func<T, object?> route, T input)
    {
        // No route pays for another's garbage, or for caches that another has filled.
        GC.Collect();
        route(input);

        long allocated = GC.GetAllocatedBytesForCurrentThread();
        long start = Stopwatch.GetTimestamp();
        int calls = 0;
        for (; Stopwatch.GetElapsedTime(start) < Turn; calls++)
        {
            GC.KeepAlive(route(input));
        }

        return new Cost(
            Stopwatch.GetElapsedTime(start).TotalMilliseconds / Math.Max(calls, 1),
            (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6 / Math.Max(calls, 1)
        );
    }
}

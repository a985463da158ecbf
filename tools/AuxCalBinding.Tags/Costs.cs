using System.Diagnostics;

namespace AuxCalBinding.Tags;

/// <summary>Times jobs in milliseconds. A warm one counts with the whole process's CPU time, so that its garbage collections count too.</summary>
internal static class Costs
{
    private const double TurnMilliseconds = 600;
    private const int WarmingTurns = 3;
    private const int Turns = 4;

    private static double Cpu => Environment.CpuUsage.TotalTime.TotalMilliseconds;

    public static double OfFirst(Action job)
    {
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>Gives the times of a load, a save and a new file, and the bytes that the model keeps for each of the file.</summary>
    public static double[] OfWarm(Library library, byte[] xml)
    {
        double load = Of(() => library.Load(xml));
        long before = GC.GetTotalMemory(forceFullCollection: true);
        object model = library.Load(xml);
        double kept = (double)(GC.GetTotalMemory(forceFullCollection: true) - before) / xml.Length;
        double save = Of(library.Saving(model));
        return [load, save, library.WritingAnew(model) is { } anew ? Of(anew) : save, kept];
    }

    private static double Of(Action job) =>
        Enumerable.Range(0, WarmingTurns + Turns).Select(_ => TakeTurn(job)).ToArray()[WarmingTurns..].Min();

    private static double TakeTurn(Action job)
    {
        (double start, int calls) = (Cpu, 0);
        for (; Cpu - start < TurnMilliseconds; calls++)
        {
            job();
        }

        return (Cpu - start) / calls;
    }
}

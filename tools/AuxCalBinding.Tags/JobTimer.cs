using System.Diagnostics;

namespace AuxCalBinding.Tags;

/// <summary>
/// Times jobs in milliseconds. Warm jobs are measured by the processor time of the whole process, which includes their garbage
/// collections.
/// </summary>
internal static class JobTimer
{
    private const double TurnMilliseconds = 600;
    private const int WarmUpTurns = 3;
    private const int Turns = 4;

    private static double CpuMilliseconds => Environment.CpuUsage.TotalTime.TotalMilliseconds;

    /// <summary>Gives the elapsed time of a single call, including what the JIT has to compile for it.</summary>
    public static double MeasureFirstCall(Action job)
    {
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>
    /// Gives four figures: the times of a load, of a save after one edit and of writing a new file, and the bytes of memory that the
    /// model keeps for each byte of the file.
    /// </summary>
    public static double[] MeasureWarmJobs(ComparedLibrary library, byte[] xml)
    {
        double load = MeasureBestTurn(() => library.Load(xml));

        long memoryBefore = GC.GetTotalMemory(forceFullCollection: true);
        object model = library.Load(xml);
        double bytesKept = (double)(GC.GetTotalMemory(forceFullCollection: true) - memoryBefore) / xml.Length;

        double save = MeasureBestTurn(library.PrepareSave(model));
        double writeNew = library.PrepareNewFile(model) is { } writeJob ? MeasureBestTurn(writeJob) : save;
        return [load, save, writeNew, bytesKept];
    }

    private static double MeasureBestTurn(Action job)
    {
        double[] turns = [.. Enumerable.Range(0, WarmUpTurns + Turns).Select(_ => MeasureTurn(job))];
        return turns[WarmUpTurns..].Min();
    }

    private static double MeasureTurn(Action job)
    {
        double start = CpuMilliseconds;
        int calls = 0;
        while (CpuMilliseconds - start < TurnMilliseconds)
        {
            job();
            calls++;
        }

        return (CpuMilliseconds - start) / calls;
    }
}

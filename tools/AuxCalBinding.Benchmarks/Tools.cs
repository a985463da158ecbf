using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;

namespace AuxCalBinding.Benchmarks;

/// <summary>The checkout, and the programs that are run from it.</summary>
internal static class Tools
{
    public static string Repository { get; } =
        typeof(Tools).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!;

    public static string Artifacts { get; } = Directory.CreateDirectory(Path.Join(Repository, "artifacts")).FullName;

    /// <summary>Gives false if the program fails or is not installed.</summary>
    public static bool Succeeds(params string[] command) => Succeeds(command, whileRunning: null);

    public static bool Succeeds(string[] command, Action<Process>? whileRunning)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardError = true })!;
            whileRunning?.Invoke(process);
            string messages = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Console.Error.Write(process.ExitCode == 0 ? "" : messages);
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <exception cref="InvalidOperationException">The program fails.</exception>
    public static string OutputOf(params string[] command)
    {
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{output}{string.Join(' ', command)} failed.");
    }

    /// <summary>The milliseconds of a whole process.</summary>
    public static double TimeOf(string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        return Succeeds(command)
            ? Stopwatch.GetElapsedTime(start).TotalMilliseconds
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed.");
    }

    /// <summary>The least time of each command. They take turns, so that the machine's drift hits all alike.</summary>
    public static double[] Fastest(int runs, Func<string[], double> time, params string[][] commands)
    {
        double[][] rounds = [.. Enumerable.Range(0, runs).Select(_ => commands.Select(time).ToArray())];
        return [.. commands.Select((_, index) => rounds.Min(round => round[index]))];
    }
}

using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;

namespace AuxCalBinding.Benchmarks;

/// <summary>Runs other programs for the benchmarks, and knows the folders of the checkout.</summary>
internal static class ExternalPrograms
{
    public static string RepositoryFolder { get; } =
        typeof(ExternalPrograms)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "RepositoryRoot")
            .Value!;

    public static string ArtifactsFolder { get; } = Directory.CreateDirectory(Path.Join(RepositoryFolder, "artifacts")).FullName;

    /// <summary>Runs a command, and gives false if it fails or is not installed. Its error output is shown only if it fails.</summary>
    public static bool TryRun(params string[] command) => TryRun(command, whileRunning: null);

    public static bool TryRun(string[] command, Action<Process>? whileRunning)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardError = true })!;
            whileRunning?.Invoke(process);
            string messages = process.StandardError.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                Console.Error.Write(messages);
            }

            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <summary>Runs a command, and gives its standard output.</summary>
    /// <exception cref="InvalidOperationException">The program fails.</exception>
    public static string RunForOutput(params string[] command)
    {
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{output}{string.Join(' ', command)} failed.");
    }

    /// <summary>Runs a command, and gives the milliseconds from its start to its exit.</summary>
    public static double MeasureMilliseconds(string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        if (!TryRun(command))
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed.");
        }

        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>
    /// Gives the shortest time of each command. The commands take turns, so that changes in the machine's speed affect all alike.
    /// </summary>
    public static double[] MeasureFastest(int runs, Func<string[], double> time, params string[][] commands)
    {
        double[][] rounds = [.. Enumerable.Range(0, runs).Select(_ => commands.Select(time).ToArray())];
        return [.. commands.Select((_, index) => rounds.Min(round => round[index]))];
    }
}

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
}

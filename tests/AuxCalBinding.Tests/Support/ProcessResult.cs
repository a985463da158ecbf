using System.Diagnostics;
using AuxCalBinding.Cli;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Tests.Support;

/// <summary>The exit code, standard output and standard error of a command or a program.</summary>
internal sealed record ProcessResult(int Code, string Output, string Error)
{
    /// <summary>Runs auxcal inside the test process.</summary>
    public static ProcessResult OfAuxcal(params string[] args) => OfAuxcal([], args);

    public static ProcessResult OfAuxcal(byte[] input, string[] args, bool onScreen = false, bool allowsColour = true)
    {
        var output = new MemoryStream();
        var error = new MemoryStream();
        int code = Application.Run(
            args,
            new Terminal(new OneByteAtATimeStream(input), output, error)
            {
                OutputSupportsAnsi = onScreen,
                ErrorSupportsAnsi = onScreen,
                AllowsColour = allowsColour,
            }
        );
        return new ProcessResult(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs a script in which <c>auxcal</c> is the command, as a process of its own.</summary>
    public static ProcessResult OfShell(string folder, string script) =>
        In(
            folder,
            "bash",
            "-c",
            $"set -e -o pipefail; auxcal() {{ dotnet \"$0\" \"$@\"; }}; {script}",
            typeof(Application).Assembly.Location
        );

    public static ProcessResult OfProgram(params string[] command) => In(Path.GetTempPath(), command);

    public static ProcessResult In(string folder, params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // The test host's own build settings must not affect another build, and no build server may outlive it.
        foreach (
            string name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList()
        )
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using Process process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new ProcessResult(process.ExitCode, output, error.Result);
    }

    /// <summary>Asserts the exit code, and shows all output if it is another.</summary>
    public ProcessResult Exits(int code)
    {
        Assert.True(Code == code, $"Expected exit code {code}, found {Code}.\n{Output}\n{Error}");
        return this;
    }
}

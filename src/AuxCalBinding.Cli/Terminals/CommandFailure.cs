using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>Ends a command with a message, and perhaps further lines below it.</summary>
internal sealed class CommandFailure(ExitCode code, string message, params string[] details) : Exception(message)
{
    public ExitCode Code { get; } = code;

    public IReadOnlyList<string> Details { get; } = details;

    public static CommandFailure Strict(int warnings) =>
        new(ExitCode.Negative, $"nothing was written, because of --strict and {Wording.Count(warnings, "warning")}");

    public static CommandFailure WrongCall(string message, params string[] details) => new(ExitCode.Trouble, message, details);
}

using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>Ends a command with an exit code and a message for the user.</summary>
internal sealed class CommandException(ExitCode code, string message, params string[] details) : Exception(message)
{
    public ExitCode Code { get; } = code;

    /// <summary>Further lines that are printed below the message.</summary>
    public IReadOnlyList<string> Details { get; } = details;

    /// <summary>Creates the failure of a command that writes nothing because of <c>--strict</c> and at least one warning.</summary>
    public static CommandException RefusedByStrict(int warningCount) =>
        new(ExitCode.NegativeResult, $"nothing was written, because of --strict and {MessageText.FormatCount(warningCount, "warning")}");

    /// <summary>Creates the failure of a command whose arguments are wrong.</summary>
    public static CommandException UsageError(string message, params string[] details) => new(ExitCode.CannotRun, message, details);
}

namespace AuxCalBinding.Cli.Terminals;

/// <summary>The exit codes of the process. If several apply, the highest is returned.</summary>
internal enum ExitCode
{
    Success = 0,

    /// <summary>The command ran, and found errors in a file, differences or no match, or <c>--strict</c> refused a write.</summary>
    NegativeResult = 1,

    /// <summary>The command could not do its job: a usage error, a path that cannot be opened or written, or a failed download.</summary>
    CannotRun = 2,
}

namespace AuxCalBinding.Cli.Terminals;

/// <summary>Where several apply, the highest is given.</summary>
internal enum ExitCode
{
    Success = 0,

    /// <summary>Errors in a file, differences, or no match.</summary>
    Negative = 1,

    /// <summary>A wrong call, or a path that cannot be opened.</summary>
    Trouble = 2,
}

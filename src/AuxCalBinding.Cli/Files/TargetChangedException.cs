namespace AuxCalBinding.Cli.Files;

/// <summary>
/// Thrown when another program has changed the output file since the command loaded it. Nothing has been written, so the command can
/// be run again. The user sees the message only after the last attempt.
/// </summary>
internal sealed class TargetChangedException(Finding warning)
    : IOException($"Cannot write '{warning.Path}': other programs keep changing it.");

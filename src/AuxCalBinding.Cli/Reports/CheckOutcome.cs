namespace AuxCalBinding.Cli.Reports;

/// <summary>The result of checking one input.</summary>
/// <param name="Path">The path of the input, as it is shown to the user.</param>
/// <param name="Findings">The errors and warnings in the input.</param>
/// <param name="Failure">Why the input could not be opened, or null if it was checked.</param>
internal sealed record CheckOutcome(string Path, IReadOnlyList<Finding> Findings, string? Failure);

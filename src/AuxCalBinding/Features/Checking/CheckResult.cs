namespace AuxCalBinding.Features.Checking;

/// <summary>What the check of one input found. Unlike a <see cref="CheckReport"/>, it needs no path.</summary>
/// <param name="Findings">The findings that count.</param>
internal sealed record CheckResult(IReadOnlyList<Finding> Findings)
{
    /// <inheritdoc cref="CheckReport.Ignored"/>
    public IReadOnlyList<Finding> Ignored { get; init; } = [];

    /// <inheritdoc cref="CheckReport.Notes"/>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public CheckReport ToReport(string path) => new(path, Findings) { Ignored = Ignored, Notes = Notes };
}

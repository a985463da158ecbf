using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Checking;

/// <summary>What <see cref="PredecessorFinder"/> found for one product.</summary>
internal sealed class PredecessorSearch
{
    /// <summary>The product to compare with, or null if there is none.</summary>
    public AuxCalDocument? Predecessor { get; set; }

    /// <summary>A reused identity, and each reason why the comparison may not be the right one.</summary>
    public List<Diagnostic> Warnings { get; } = [];

    /// <inheritdoc cref="CheckReport.Notes"/>
    public List<string> Notes { get; } = [];

    public void AddWarning(string rule, string message) => Warnings.Add(new Diagnostic(rule, message) { Severity = Severity.Warning });
}

namespace AuxCalBinding;

/// <summary>A repaired document, the changes that were made, and the findings that remain.</summary>
public sealed class RepairResult
{
    internal RepairResult(AuxCalDocument document, IReadOnlyList<RepairChange> changes, IReadOnlyList<Finding> remaining)
    {
        Document = document;
        Changes = changes;
        Remaining = remaining;
    }

    /// <summary>
    /// The repaired document, which is a new object. It keeps the original's package, and may be saved over the original even if errors
    /// remain.
    /// </summary>
    public AuxCalDocument Document { get; }

    /// <summary>Every change, in the order of the text.</summary>
    public IReadOnlyList<RepairChange> Changes { get; }

    /// <summary>The findings that remain, with the line numbers of the repaired XML. Findings about the package are not included.</summary>
    public IReadOnlyList<Finding> Remaining { get; }

    /// <summary>The findings of the input before the repair, including those about its package.</summary>
    public IReadOnlyList<Finding> Found { get; internal init; } = [];

    /// <summary>
    /// Warnings about what the changes may hide, such as a lost record behind a corrected count. Review them before you save.
    /// </summary>
    public IReadOnlyList<Finding> Warnings { get; internal init; } = [];
}

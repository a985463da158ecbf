namespace AuxCalBinding;

/// <summary>A mended document, what was done to it, and what is still wrong.</summary>
public sealed class RepairResult
{
    internal RepairResult(AuxCalDocument document, IReadOnlyList<RepairChange> changes, IReadOnlyList<Finding> remaining) =>
        (Document, Changes, Remaining) = (document, changes, remaining);

    /// <summary>A new document. It has the package of the original, and may be saved in its place even if errors remain.</summary>
    public AuxCalDocument Document { get; }

    /// <summary>Every change, in the order of the text.</summary>
    public IReadOnlyList<RepairChange> Changes { get; }

    /// <summary>The findings of the mended XML, with its lines. Those of the package around it are not among them.</summary>
    public IReadOnlyList<Finding> Remaining { get; }

    /// <summary>What was wrong with the input when it was read, its package included.</summary>
    public IReadOnlyList<Finding> Found { get; internal init; } = [];

    /// <summary>What the changes may hide, such as a lost record behind a corrected count. Look at these before you save.</summary>
    public IReadOnlyList<Finding> Warnings { get; internal init; } = [];
}

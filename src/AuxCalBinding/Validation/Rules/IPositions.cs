namespace AuxCalBinding.Validation.Rules;

/// <summary>Where the parts of a model stand in its file. An owner is a record or a pattern.</summary>
internal interface IPositions
{
    /// <summary>True only if reading has already shown that no number is NaN or infinite.</summary>
    bool IsAllFinite => false;

    /// <summary>Whether the model is as the reader made it, so that each known enum has a name.</summary>
    bool IsAsRead => false;

    /// <summary>False if the element was missing or unreadable, so that the model holds only a placeholder.</summary>
    bool IsKnown(object owner, string element);

    /// <summary>The byte offset of an element, or of one of its numbers; -1 if there is no file.</summary>
    int OffsetOf(object owner, string element, int? number);
}

/// <summary>For a model in memory.</summary>
internal sealed class NoPositions : IPositions
{
    public static NoPositions Instance { get; } = new();

    public bool IsKnown(object owner, string element) => true;

    public int OffsetOf(object owner, string element, int? number) => -1;
}

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Tells the rules which elements of a model could be read, and where they are in its file. An element is identified by its name and
/// its owner, which is the root, a record or a pattern.
/// </summary>
internal interface IElementPositions
{
    /// <summary>Whether the reader has already shown that every number is finite, so that no rule needs to scan the arrays.</summary>
    bool IsAllFinite => false;

    /// <summary>Whether the model is unchanged since it was read. Every enum value that could be read is then a defined one.</summary>
    bool IsUnchangedSinceRead => false;

    /// <summary>Whether an element could be read. If it was missing or unreadable, the model holds only a placeholder value.</summary>
    bool WasRead(object owner, string element);

    /// <summary>
    /// Gives the byte offset of an element, or -1 if there is no file. If <paramref name="number"/> is set, it gives the offset of the
    /// number with that index in the element's array.
    /// </summary>
    int GetOffset(object owner, string element, int? number);
}

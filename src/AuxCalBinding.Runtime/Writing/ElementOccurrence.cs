namespace AuxCalBinding.Runtime.Writing;

/// <summary>One occurrence of an element that is about to be written.</summary>
/// <param name="Element">The declaration in the element's slot of its parent's type.</param>
/// <param name="Slot">The index of that slot.</param>
/// <param name="Ordinal">The element's position among the siblings of the same slot, from 1.</param>
/// <param name="Source">The source element that was in this position.</param>
internal readonly record struct ElementOccurrence(ElementInfo Element, int Slot, int Ordinal, SourceReference Source)
{
    /// <summary>The member of a substitution group that is written in place of the slot's own element.</summary>
    public ElementInfo? Substitute { get; init; }

    /// <summary>The type that the element's xsi:type must name, or null if it needs none.</summary>
    public string? TypeName { get; init; }
}

namespace AuxCalBinding.Runtime;

/// <summary>One element that is about to be written.</summary>
/// <param name="Element">Its row in its parent's table.</param>
/// <param name="Ordinal">Its position among those of its row, from 1.</param>
/// <param name="Basis">The node whose text it reuses wherever the values agree, or -1.</param>
internal readonly record struct OutgoingElement(ElementInfo Element, int Ordinal, int Basis)
{
    /// <summary>The global element that stands in the row's place.</summary>
    public ElementInfo? Substitute { get; init; }

    /// <summary>The type that an xsi:type must name.</summary>
    public string? TypeName { get; init; }

    public bool IsNil { get; init; }
}

using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>How much of some old text an element takes over.</summary>
internal enum Reuse : byte
{
    None,

    /// <summary>All of it, wherever the values agree.</summary>
    Text,

    /// <summary>In a new document: only what it says of a value beyond what the property holds.</summary>
    Values,

    /// <summary>For a new element beside it: only its way of spelling numbers.</summary>
    Example,
}

/// <summary>The old text that an element is written from. The default is none.</summary>
/// <param name="Text">The file.</param>
/// <param name="Node">The node in the <see cref="Outline"/>.</param>
/// <param name="Reuse">What is taken from it.</param>
internal readonly record struct Basis(LoadedText? Text, int Node, Reuse Reuse)
{
    /// <summary>Whether the node is a child of the parent's own basis.</summary>
    public bool IsInPlace { get; init; }

    /// <summary>Whether the object was loaded from this very node, and so has not merely taken its place.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether its text is known to give the plain value.</summary>
    public bool IsSame { get; init; }
}

/// <summary>One element that is about to be written.</summary>
/// <param name="Element">Its row in its parent's table.</param>
/// <param name="Row">The index of that row.</param>
/// <param name="Ordinal">Its position among those of its row, from 1.</param>
/// <param name="Basis">The old text in its place.</param>
internal readonly record struct OutgoingElement(ElementInfo Element, int Row, int Ordinal, Basis Basis)
{
    /// <summary>The global element that stands in the row's place.</summary>
    public ElementInfo? Substitute { get; init; }

    /// <summary>The type that an xsi:type must name.</summary>
    public string? TypeName { get; init; }
}

using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Refers to the source element that an element is written from. The default value refers to none.</summary>
/// <param name="Text">The text of the file that contains the source element.</param>
/// <param name="NodeIndex">The source element's index in the <see cref="SourceNodeTable"/>.</param>
/// <param name="Reuse">How much of the source element is reused.</param>
internal readonly record struct SourceReference(LoadedText? Text, int NodeIndex, Reuse Reuse)
{
    /// <summary>
    /// Whether the source element is a child of the parent's source element, so that the element has stayed with its parent.
    /// </summary>
    public bool IsInPlace { get; init; }

    /// <summary>Whether the object was loaded from this source element, as opposed to having taken over its position.</summary>
    public bool IsOrigin { get; init; }

    /// <summary>Whether the source text is already known to give the simple value that is being written.</summary>
    public bool IsUnchanged { get; init; }
}

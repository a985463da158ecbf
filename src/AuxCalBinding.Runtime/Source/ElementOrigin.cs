namespace AuxCalBinding.Runtime.Source;

/// <summary>The source element that an element of the output was written from. The default value stands for a new element.</summary>
/// <param name="Text">The text that contains the source element.</param>
/// <param name="Start">The offset of the source element in that text.</param>
internal readonly record struct ElementOrigin(LoadedText? Text, int Start)
{
    /// <summary>Whether the element belongs to a new object, which has only taken over the text of the one that it replaces.</summary>
    public bool IsInherited { get; init; }

    /// <summary>Whether the model holds the element as XML, so that all its content is part of the model.</summary>
    public bool IsUntyped { get; init; }
}

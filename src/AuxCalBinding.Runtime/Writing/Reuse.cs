namespace AuxCalBinding.Runtime.Writing;

/// <summary>How much of its source element an element in the output reuses.</summary>
internal enum Reuse : byte
{
    /// <summary>The element has no source element, and is written from its values alone.</summary>
    None,

    /// <summary>The source text is copied wherever the values are unchanged.</summary>
    Text,

    /// <summary>
    /// The element is written anew in a new document. Source text is kept only for a value that its property cannot hold exactly.
    /// </summary>
    ExactValues,

    /// <summary>The element is new, and only formats its numbers like those of the source element, which is a sibling.</summary>
    Example,
}

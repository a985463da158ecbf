namespace AuxCalBinding.Xml;

/// <summary>One piece of an element's content: a run of text, a CDATA section or a child element.</summary>
/// <param name="Range">The node's range in the source text, including any tags.</param>
/// <param name="IsText">Whether the node is text or CDATA rather than an element.</param>
/// <param name="HasChildElements">Whether the node is an element that holds other elements.</param>
internal readonly record struct ContentNode(Range Range, bool IsText, bool HasChildElements);

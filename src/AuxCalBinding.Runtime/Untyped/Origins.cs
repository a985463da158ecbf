using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

// These are annotations, so they move with a node, and a copy of it has none.

/// <summary>How a text, a comment or an instruction was written, and the value that it had.</summary>
internal sealed record NodeOrigin(SourceText Source, Range Text, string Value);

/// <summary>How an attribute was written, and what it meant.</summary>
internal sealed record AttributeOrigin(AttributeSpan Span, XName Name, string Value);

/// <summary>How an element's tags were written.</summary>
/// <param name="Source">The file.</param>
/// <param name="Name">The name that it had.</param>
/// <param name="TagName">That name as written.</param>
/// <param name="Attributes">Its attributes and declarations.</param>
/// <param name="Padding">The white space before the start tag's closing bracket.</param>
internal sealed record ElementOrigin(SourceText Source, XName Name, Range TagName, List<AttributeOrigin> Attributes, Range Padding)
{
    /// <summary>Null for an empty-element tag.</summary>
    public Range? EndTag { get; set; }
}

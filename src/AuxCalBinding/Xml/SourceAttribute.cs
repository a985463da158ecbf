using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Xml;

/// <summary>An attribute of a <see cref="SourceElement"/>, with its decoded value and its position in the source text.</summary>
internal sealed record SourceAttribute(string Name, string Value, AttributeSpan Span);

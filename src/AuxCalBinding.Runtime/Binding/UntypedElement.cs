using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: binds a wildcard, or an element of xs:anyType, as an <see cref="XElement"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UntypedElement : ComplexType<XElement>
{
    private readonly XsdType? _declared;

    private UntypedElement(XsdType? declared) => _declared = declared;

    /// <summary>Checks an element by its xsi:type or its global declaration, if it has either.</summary>
    public static UntypedElement Instance { get; } = new(null);

    /// <summary>For a restriction, which gives the element a type but inherits its property.</summary>
    public static UntypedElement CheckedAs(XsdType type) => new(type);

    internal override XElement ReadElement(BindingReader reader) => reader.ReadUntyped(_declared)!;

    internal override void WriteElements(BindingWriter writer, int element, ReadOnlySpan<XElement> values) =>
        writer.WriteObjects(element, this, values);

    internal override void WriteElement(BindingWriter writer, OutgoingElement occurrence, XElement value) =>
        writer.WriteUntyped(occurrence, value);
}

using System.Xml.Linq;
using AuxCalBinding.Runtime.Writing;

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

    internal override XElement ReadElement(BindingReader reader) => reader.Elements.ReadUntyped(_declared)!;

    internal override void WriteElements(BindingWriter writer, int row, ReadOnlySpan<XElement> values) =>
        writer.Children.WriteObjects(row, this, values);

    internal override void WriteElement(BindingWriter writer, in OutgoingElement occurrence, XElement value) =>
        writer.Objects.WriteUntyped(occurrence, value, _declared);
}

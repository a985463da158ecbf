using System.Xml.Linq;
using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: binds a wildcard, or an element of xs:anyType, as an <see cref="XElement"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UntypedElement : ComplexType<XElement>
{
    private readonly XsdType? _declared;

    private UntypedElement(XsdType? declared) => _declared = declared;

    /// <summary>The binding that validates an element by its xsi:type or its global declaration, if it has either.</summary>
    public static UntypedElement Instance { get; } = new(null);

    /// <summary>
    /// Returns a binding that validates the element as <paramref name="type"/>. It serves a restriction that gives the element a type but
    /// inherits its untyped property.
    /// </summary>
    public static UntypedElement CheckedAs(XsdType type) => new(type);

    internal override XElement ReadElement(BindingReader reader) => reader.Elements.ReadUntyped(_declared)!;

    internal override void WriteElements(BindingWriter writer, int slot, ReadOnlySpan<XElement> values) =>
        writer.Children.WriteObjects(slot, this, values);

    internal override void WriteElement(BindingWriter writer, in ElementOccurrence occurrence, XElement value) =>
        writer.Objects.WriteUntyped(occurrence, value);
}

namespace AuxCalBinding.Runtime;

/// <summary>Checks an element of xs:anyType: anything goes, but what the schema declares must be as declared. It keeps nothing.</summary>
internal sealed class AnyTypeBinding(SchemaInfo schema)
    : TypeBinding<object>(
        attributes: [AttributeInfo.Any(new Wildcard(Processing.Lax))],
        elements:
        [
            new("#any")
            {
                MinOccurs = 0,
                MaxOccurs = int.MaxValue,
                Wildcard = new Wildcard(Processing.Lax),
            },
            ElementInfo.Text("#any"),
        ],
        content: "#any*"
    )
{
    public override SchemaInfo XsdSchema => schema;

    public override object Create() => new();

    public override void Read(BindingReader reader, object target)
    {
        while (reader.NextElement())
        {
            _ = reader.ElementName == ElementInfo.TextKey ? reader.ReadCharacters() : (object)reader.Read(UntypedElement.Instance);
        }
    }

    public override void Write(BindingWriter writer, object source) =>
        throw new InvalidOperationException("Untyped content writes itself.");
}

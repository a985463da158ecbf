using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>
/// Validates an element of type xs:anyType. It may hold anything, but whatever the schema declares globally must match its declaration.
/// No model is built, because the caller keeps such an element as XML.
/// </summary>
internal sealed class AnyTypeReader(SchemaInfo schema) : IReadableClass
{
    public ClassInfo Info { get; } = Describe(schema);

    public object ReadNew(BindingReader reader)
    {
        object target = new();
        ReadInto(reader, target);
        return target;
    }

    public void ReadInto(BindingReader reader, object target)
    {
        reader.Elements.BeginObject(target, Info);
        while (reader.NextElement())
        {
            if (reader.ElementName == ElementInfo.TextKey)
            {
                reader.ReadCharacters();
            }
            else
            {
                reader.Elements.ReadUntyped(declared: null);
            }
        }

        reader.Elements.EndObject();
    }

    private static ClassInfo Describe(SchemaInfo schema)
    {
        var anyElement = new ElementInfo("#any")
        {
            MinOccurs = 0,
            MaxOccurs = int.MaxValue,
            Wildcard = new Wildcard(Processing.Lax),
        };
        ElementInfo[] elements = [anyElement, ElementInfo.Text("#any")];
        return new ClassInfo
        {
            Class = typeof(object),
            Schema = schema,
            Root = null,
            Attributes = [AttributeInfo.Any(new Wildcard(Processing.Lax))],
            Elements = elements,
            Model = new ContentModel("#any*", elements, schema),
            IsNillable = false,
            HasOnlyAttributes = false,
            Members = "",
        };
    }
}

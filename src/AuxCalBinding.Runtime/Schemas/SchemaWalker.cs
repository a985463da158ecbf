using System.Xml.Schema;

namespace AuxCalBinding.Runtime.Schemas;

/// <summary>Enumerates the items of one XSD file as it is written, without following references or includes.</summary>
internal static class SchemaWalker
{
    /// <summary>Returns the schema and all the items nested in it, each before its children.</summary>
    public static IEnumerable<XmlSchemaObject> EnumerateItems(XmlSchema schema)
    {
        Stack<XmlSchemaObject> waiting = new([schema]);
        while (waiting.TryPop(out XmlSchemaObject? item))
        {
            yield return item;
            foreach (XmlSchemaObject part in GetChildren(item).OfType<XmlSchemaObject>())
            {
                waiting.Push(part);
            }
        }
    }

    private static XmlSchemaObject?[] GetChildren(XmlSchemaObject item) =>
        item switch
        {
            XmlSchema schema => [.. schema.Items, .. schema.Includes],
            XmlSchemaRedefine redefine => [.. redefine.Items],
            XmlSchemaElement element => [element.SchemaType],
            XmlSchemaAttribute attribute => [attribute.SchemaType],
            XmlSchemaAttributeGroup group => [.. group.Attributes],
            XmlSchemaGroup group => [group.Particle],
            XmlSchemaGroupBase group => [.. group.Items],
            XmlSchemaComplexType type => [type.Particle, type.ContentModel?.Content, .. type.Attributes],
            XmlSchemaComplexContentExtension content => [content.Particle, .. content.Attributes],
            XmlSchemaComplexContentRestriction content => [content.Particle, .. content.Attributes],
            XmlSchemaSimpleContentExtension content => [.. content.Attributes],
            XmlSchemaSimpleContentRestriction content => [content.BaseType, .. content.Facets, .. content.Attributes],
            XmlSchemaSimpleType type => [type.Content],
            XmlSchemaSimpleTypeRestriction restriction => [restriction.BaseType, .. restriction.Facets],
            XmlSchemaSimpleTypeList list => [list.ItemType],
            XmlSchemaSimpleTypeUnion union => [.. union.BaseTypes],
            _ => [],
        };
}

using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>
/// Identifies a global definition. The kind is part of the key because, for example, a type and an element may share a name.
/// </summary>
internal sealed record ComponentKey(string Kind, XmlQualifiedName Name)
{
    public const string Type = "type";
    public const string Element = "element";
    public const string Attribute = "attribute";
    public const string Group = "group";
    public const string AttributeGroup = "attribute group";

    /// <summary>Returns the key of a top-level item of an XSD file, or null if the item is an annotation.</summary>
    public static ComponentKey? Create(XmlSchemaObject definition, string uri) =>
        definition switch
        {
            XmlSchemaType type => new(Type, new XmlQualifiedName(type.Name, uri)),
            XmlSchemaElement element => new(Element, new XmlQualifiedName(element.Name, uri)),
            XmlSchemaAttribute attribute => new(Attribute, new XmlQualifiedName(attribute.Name, uri)),
            XmlSchemaGroup group => new(Group, new XmlQualifiedName(group.Name, uri)),
            XmlSchemaAttributeGroup group => new(AttributeGroup, new XmlQualifiedName(group.Name, uri)),
            XmlSchemaNotation notation => new("notation", new XmlQualifiedName(notation.Name, uri)),
            _ => null,
        };
}

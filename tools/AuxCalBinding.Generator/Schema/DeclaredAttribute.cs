using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>An XSD attribute, combined with the global declaration that it refers to, if any.</summary>
internal sealed record DeclaredAttribute(
    XmlQualifiedName Name,
    XmlSchemaSimpleType Type,
    bool IsRequired,
    string? FixedValue,
    string? DefaultValue,
    string? Documentation,
    XmlSchemaAttribute Source
)
{
    /// <summary>Reads an attribute of the compiled schema.</summary>
    /// <param name="use">An attribute of a complex type, or a global attribute.</param>
    /// <param name="global">The global attribute that <paramref name="use"/> refers to, if any.</param>
    public static DeclaredAttribute Create(XmlSchemaAttribute use, XmlSchemaAttribute? global = null)
    {
        XmlSchemaSimpleType type = use.AttributeSchemaType
            ?? global?.AttributeSchemaType
            ?? XmlSchemaType.GetBuiltInSimpleType(XmlTypeCode.String);
        bool hasOwnValue = (use.FixedValue ?? use.DefaultValue) is not null;
        XmlSchemaAttribute valueSource = hasOwnValue ? use : global ?? use;
        return new DeclaredAttribute(
            use.QualifiedName,
            type,
            use.Use == XmlSchemaUse.Required,
            SchemaScope.ExpandQualifiedNames(valueSource.FixedValue, type, valueSource),
            SchemaScope.ExpandQualifiedNames(valueSource.DefaultValue, type, valueSource),
            Schema.XsdDocumentation.FindFirst(use, global),
            use
        );
    }
}

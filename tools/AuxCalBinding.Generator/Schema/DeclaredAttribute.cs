using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

internal sealed record DeclaredAttribute(
    XmlQualifiedName Name,
    XmlSchemaSimpleType Type,
    bool IsRequired,
    string? Fixed,
    string? Default,
    string? Documentation,
    XmlSchemaAttribute Source
)
{
    /// <param name="use">An attribute of a type, or a global one.</param>
    /// <param name="global">What it refers to, if anything.</param>
    public static DeclaredAttribute Of(XmlSchemaAttribute use, XmlSchemaAttribute? global = null)
    {
        XmlSchemaSimpleType type =
            use.AttributeSchemaType ?? global?.AttributeSchemaType ?? XmlSchemaType.GetBuiltInSimpleType(XmlTypeCode.String);
        XmlSchemaAttribute valued = (use.FixedValue ?? use.DefaultValue) is null ? global ?? use : use;
        return new DeclaredAttribute(
            use.QualifiedName,
            type,
            use.Use == XmlSchemaUse.Required,
            Scope.Constant(valued.FixedValue, type, valued),
            Scope.Constant(valued.DefaultValue, type, valued),
            Schema.Documentation.Of(use, global),
            use
        );
    }
}

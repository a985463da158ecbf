using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>One type on the way from a simple type to its built-in base, with the facets that it adds.</summary>
internal sealed record DerivationStep(XmlSchemaType Type, IReadOnlyList<XmlSchemaFacet> Facets);

/// <summary>How a simple type, or the text of a complex one, derives from a built-in type, a list or a union. The most derived step comes first.</summary>
internal sealed record Derivation(IReadOnlyList<DerivationStep> Steps, XmlSchemaType Base)
{
    public XmlSchemaSimpleType? ListItem => (OwnContent as XmlSchemaSimpleTypeList)?.BaseItemType;

    public XmlSchemaSimpleType[]? UnionMembers => (OwnContent as XmlSchemaSimpleTypeUnion)?.BaseMemberTypes;

    public string? BuiltInName => Base.IsBuiltIn() ? Base.QualifiedName.Name : null;

    public IEnumerable<XmlSchemaFacet> Facets => Steps.SelectMany(step => step.Facets);

    private XmlSchemaSimpleTypeContent? OwnContent => Base.IsBuiltIn() ? null : (Base as XmlSchemaSimpleType)?.Content;

    public static Derivation Of(XmlSchemaType type)
    {
        List<DerivationStep> steps = [];
        while (!type.IsBuiltIn())
        {
            XmlSchemaObject? content = type is XmlSchemaComplexType complex
                ? complex.ContentModel?.Content
                : ((XmlSchemaSimpleType)type).Content;
            (XmlSchemaObjectCollection? facets, XmlSchemaType? next) = content switch
            {
                XmlSchemaSimpleTypeRestriction restriction => (restriction.Facets, type.BaseXmlSchemaType),
                XmlSchemaSimpleContentRestriction restriction => (restriction.Facets, restriction.BaseType ?? type.BaseXmlSchemaType),
                XmlSchemaSimpleContentExtension or XmlSchemaComplexContentExtension or XmlSchemaComplexContentRestriction => (
                    null,
                    type.BaseXmlSchemaType
                ),
                _ => (null, null),
            };
            steps.Add(new DerivationStep(type, [.. facets?.OfType<XmlSchemaFacet>() ?? []]));
            if (next is null)
            {
                break;
            }

            type = next;
        }

        return new Derivation(steps, type);
    }
}

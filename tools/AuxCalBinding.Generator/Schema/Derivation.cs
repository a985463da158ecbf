using System.Xml.Schema;

namespace AuxCalBinding.Generator;

/// <summary>One type on the way from a simple type to its built-in base, with the facets that it adds.</summary>
internal sealed record DerivationStep(XmlSchemaType Type, IReadOnlyList<XmlSchemaFacet> Facets);

/// <summary>How a simple type, or the text of a complex one, derives from a built-in type, a list or a union. The most derived step comes first.</summary>
internal sealed record Derivation(IReadOnlyList<DerivationStep> Steps, XmlSchemaType Base)
{
    public XmlSchemaSimpleType? ListItem => ((Base as XmlSchemaSimpleType)?.Content as XmlSchemaSimpleTypeList)?.BaseItemType;

    public string? BuiltInName => IsBuiltIn(Base) ? Base.QualifiedName.Name : null;

    public IEnumerable<XmlSchemaFacet> Facets => Steps.SelectMany(step => step.Facets);

    public static Derivation Of(XmlSchemaType type)
    {
        List<DerivationStep> steps = [];
        while (!IsBuiltIn(type))
        {
            XmlSchemaObject? content = type is XmlSchemaComplexType complex
                ? complex.ContentModel?.Content
                : ((XmlSchemaSimpleType)type).Content;
            (XmlSchemaObjectCollection? facets, XmlSchemaType? next) = content switch
            {
                XmlSchemaSimpleTypeRestriction restriction => (restriction.Facets, type.BaseXmlSchemaType),
                XmlSchemaSimpleContentRestriction restriction => (restriction.Facets, restriction.BaseType ?? type.BaseXmlSchemaType),
                XmlSchemaSimpleContentExtension or XmlSchemaComplexContentExtension => (null, type.BaseXmlSchemaType),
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

    public static bool IsBuiltIn(XmlSchemaType type) => type.QualifiedName.Namespace == XmlSchema.Namespace;
}

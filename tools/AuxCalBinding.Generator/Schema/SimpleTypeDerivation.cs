using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>One type in a <see cref="SimpleTypeDerivation"/>, with the facets that this type adds.</summary>
internal sealed record DerivationStep(XmlSchemaType Type, IReadOnlyList<XmlSchemaFacet> Facets);

/// <summary>The chain of restrictions and extensions that leads to a simple type, or to the simple content of a complex type.</summary>
/// <param name="Steps">The types in the chain, with the most derived type first.</param>
/// <param name="Base">The built-in type, list or union that the chain starts from.</param>
internal sealed record SimpleTypeDerivation(IReadOnlyList<DerivationStep> Steps, XmlSchemaType Base)
{
    /// <summary>The item type, if the base is an xs:list.</summary>
    public XmlSchemaSimpleType? ListItemType => (UserDefinedBaseContent as XmlSchemaSimpleTypeList)?.BaseItemType;

    /// <summary>The member types, if the base is an xs:union.</summary>
    public XmlSchemaSimpleType[]? UnionMembers => (UserDefinedBaseContent as XmlSchemaSimpleTypeUnion)?.BaseMemberTypes;

    public string? BuiltInName => Base.IsBuiltIn() ? Base.QualifiedName.Name : null;

    /// <summary>The facets of all steps, with those of the most derived type first.</summary>
    public IEnumerable<XmlSchemaFacet> Facets => Steps.SelectMany(step => step.Facets);

    private XmlSchemaSimpleTypeContent? UserDefinedBaseContent => Base.IsBuiltIn() ? null : (Base as XmlSchemaSimpleType)?.Content;

    public static SimpleTypeDerivation Trace(XmlSchemaType type)
    {
        List<DerivationStep> steps = [];
        while (!type.IsBuiltIn())
        {
            XmlSchemaObject? content = type is XmlSchemaComplexType complex
                ? complex.ContentModel?.Content
                : ((XmlSchemaSimpleType)type).Content;
            (XmlSchemaObjectCollection? facets, XmlSchemaType? baseType) = content switch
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
            if (baseType is null)
            {
                break;
            }

            type = baseType;
        }

        return new SimpleTypeDerivation(steps, type);
    }
}

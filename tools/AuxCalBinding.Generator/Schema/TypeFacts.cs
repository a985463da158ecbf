using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Questions about one compiled type.</summary>
internal static class TypeFacts
{
    public static bool IsBuiltIn(this XmlSchemaType type) => type.LineNumber == 0 && !type.QualifiedName.IsEmpty;

    public static bool IsAnyType(this XmlSchemaType type) => type is XmlSchemaComplexType && type.IsBuiltIn();

    public static bool IsAbstract(this XmlSchemaType type) => type is XmlSchemaComplexType { IsAbstract: true };

    public static bool IsMixedContent(this XmlSchemaType type) => type is XmlSchemaComplexType { ContentType: XmlSchemaContentType.Mixed };

    /// <summary>Whether its content is one value.</summary>
    public static bool HasText(this XmlSchemaType type) =>
        type is XmlSchemaSimpleType or XmlSchemaComplexType { ContentType: XmlSchemaContentType.TextOnly };

    /// <summary>Whether its value is a qualified name, or a list of them.</summary>
    public static bool HoldsNames(this XmlSchemaType type) =>
        type.HasText()
        && Derivation.Of(type) is var derivation
        && (derivation.BuiltInName is "QName" or "NOTATION" || derivation.ListItem?.HoldsNames() == true);

    /// <summary>Whether it is a union that takes text such as <c>a:b</c> for a qualified name.</summary>
    public static bool MayHoldNames(this XmlSchemaType type) =>
        type.HasText()
        && Derivation.Of(type).UnionMembers?.FirstOrDefault(member => member.HoldsNames() || TakesAnyName(member))?.HoldsNames() == true;

    /// <summary>The types that it derives from, the nearest first.</summary>
    public static IEnumerable<XmlSchemaType> Ancestors(this XmlSchemaType type)
    {
        while (type.BaseXmlSchemaType is { } parent && parent != type)
        {
            yield return type = parent;
        }
    }

    private static bool TakesAnyName(XmlSchemaType type) =>
        Derivation.Of(type) is { BuiltInName: "string" or "normalizedString" or "token" or "anyURI" or "Name" or "NMTOKEN" } derivation
        && !derivation.Facets.Any();
}

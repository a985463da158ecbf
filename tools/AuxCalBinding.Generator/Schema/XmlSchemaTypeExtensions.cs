using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Extension methods that answer questions about a compiled XSD type.</summary>
internal static class XmlSchemaTypeExtensions
{
    /// <summary>Whether XML Schema itself defines the type. Such a type has a name, but no position in a file.</summary>
    public static bool IsBuiltIn(this XmlSchemaType type) => type.LineNumber == 0 && !type.QualifiedName.IsEmpty;

    public static bool IsAnyType(this XmlSchemaType type) => type is XmlSchemaComplexType && type.IsBuiltIn();

    public static bool IsAbstract(this XmlSchemaType type) => type is XmlSchemaComplexType { IsAbstract: true };

    public static bool IsMixedContent(this XmlSchemaType type) => type is XmlSchemaComplexType { ContentType: XmlSchemaContentType.Mixed };

    /// <summary>Whether the type is a simple type, or a complex type with simple content.</summary>
    public static bool HasSimpleContent(this XmlSchemaType type) =>
        type is XmlSchemaSimpleType or XmlSchemaComplexType { ContentType: XmlSchemaContentType.TextOnly };

    /// <summary>Whether a value of the type is a qualified name, or a list of qualified names.</summary>
    public static bool IsQNameOrQNameList(this XmlSchemaType type) =>
        type.HasSimpleContent()
        && SimpleTypeDerivation.Trace(type) is var derivation
        && (derivation.BuiltInName is "QName" or "NOTATION" || derivation.ListItemType?.IsQNameOrQNameList() == true);

    /// <summary>
    /// Whether the type is a union that reads text such as <c>a:b</c> as a qualified name, because no earlier member type accepts it
    /// as a string.
    /// </summary>
    public static bool IsUnionWithQName(this XmlSchemaType type) =>
        type.HasSimpleContent()
        && SimpleTypeDerivation
            .Trace(type)
            .UnionMembers?.FirstOrDefault(member => member.IsQNameOrQNameList() || AcceptsAnyQNameAsString(member))
            ?.IsQNameOrQNameList() == true;

    /// <summary>Lists the base types of a type, with the nearest first.</summary>
    public static IEnumerable<XmlSchemaType> GetBaseTypes(this XmlSchemaType type)
    {
        while (type.BaseXmlSchemaType is { } parent && parent != type)
        {
            yield return parent;
            type = parent;
        }
    }

    private static bool AcceptsAnyQNameAsString(XmlSchemaType type) =>
        SimpleTypeDerivation.Trace(type)
            is { BuiltInName: "string" or "normalizedString" or "token" or "anyURI" or "Name" or "NMTOKEN" } derivation
        && !derivation.Facets.Any();
}

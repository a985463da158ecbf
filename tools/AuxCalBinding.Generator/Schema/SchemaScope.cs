using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Finds what a schema object takes from the objects that enclose it in its XSD file: a name, and namespace prefixes.</summary>
internal static class SchemaScope
{
    /// <summary>Lists the item and the objects that enclose it, from the innermost to the outermost.</summary>
    public static IEnumerable<XmlSchemaObject> GetSelfAndParents(XmlSchemaObject? item)
    {
        for (; item is not null; item = item.Parent)
        {
            yield return item;
        }
    }

    /// <summary>
    /// Lists the names of the item and of the types, elements and attributes that enclose it, with the innermost first.
    /// </summary>
    public static IEnumerable<XmlQualifiedName> GetEnclosingNames(XmlSchemaObject item) =>
        GetSelfAndParents(item)
            .Select(step =>
                step switch
                {
                    XmlSchemaType { Name: not null } type => type.QualifiedName,
                    XmlSchemaElement { Name: not null } element => element.QualifiedName,
                    XmlSchemaAttribute { Name: not null } attribute => attribute.QualifiedName,
                    _ => null,
                }
            )
            .OfType<XmlQualifiedName>();

    /// <summary>Returns the name of a type or, for an anonymous type, that of the element or attribute that declares it.</summary>
    public static XmlQualifiedName GetNearestName(XmlSchemaObject item) =>
        GetEnclosingNames(item).FirstOrDefault() ?? new XmlQualifiedName("value");

    /// <summary>Returns the namespace that a prefix has at a schema object, or an empty string if it is not declared there.</summary>
    public static string ResolvePrefix(string prefix, XmlSchemaObject context) =>
        prefix == "xml"
            ? PrefixScope.XmlNamespace
            : GetSelfAndParents(context)
                .SelectMany(step => step.Namespaces.ToArray())
                .FirstOrDefault(pair => pair.Name == prefix)
                ?.Namespace
                ?? "";

    /// <summary>
    /// Prepares a default, fixed or enumeration value for the runtime, which does not know the prefixes of the XSD file. Each
    /// qualified name in the value is rewritten as <c>{uri}name</c>.
    /// </summary>
    public static string? ExpandQualifiedNames(string? text, XmlSchemaType type, XmlSchemaObject context)
    {
        if (text is null)
        {
            return null;
        }

        bool hasQualifiedNames =
            type.IsQNameOrQNameList() || (type.IsUnionWithQName() && text.Contains(':') && TokenType.IsName(text.Trim()));
        return hasQualifiedNames ? string.Join(' ', StringType.Collapse(text).Split(' ').Select(name => Expand(name, context))) : text;
    }

    private static string Expand(string name, XmlSchemaObject context)
    {
        (string prefix, string local) = PrefixScope.SplitName(name);
        return ResolvePrefix(prefix, context) is { Length: > 0 } uri && local.Length > 0 ? $"{{{uri}}}{local}" : name;
    }
}

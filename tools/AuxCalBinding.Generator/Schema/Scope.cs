using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Finds what a schema object takes from the objects that enclose it in its XSD file: a name, and namespace prefixes.</summary>
internal static class Scope
{
    /// <summary>Lists the item and the objects that enclose it, from the innermost to the outermost.</summary>
    public static IEnumerable<XmlSchemaObject> Around(XmlSchemaObject? item)
    {
        for (; item is not null; item = item.Parent)
        {
            yield return item;
        }
    }

    /// <summary>
    /// Lists the names of the item and of the types, elements and attributes that enclose it, with the innermost first.
    /// </summary>
    public static IEnumerable<XmlQualifiedName> NamesAround(XmlSchemaObject item) =>
        Around(item)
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
    public static XmlQualifiedName NameOf(XmlSchemaObject item) => NamesAround(item).FirstOrDefault() ?? new XmlQualifiedName("value");

    /// <summary>Returns the namespace that a prefix has at a schema object, or an empty string if it is not declared there.</summary>
    public static string UriOf(string prefix, XmlSchemaObject at) =>
        prefix == "xml"
            ? Prefixes.XmlNamespace
            : Around(at).SelectMany(step => step.Namespaces.ToArray()).FirstOrDefault(pair => pair.Name == prefix)?.Namespace ?? "";

    /// <summary>
    /// Prepares a default, fixed or enumeration value for the runtime, which does not know the prefixes of the XSD file. Each
    /// qualified name in the value is rewritten as <c>{uri}name</c>.
    /// </summary>
    public static string? Constant(string? text, XmlSchemaType type, XmlSchemaObject at)
    {
        if (text is null)
        {
            return null;
        }

        bool hasQualifiedNames = type.HoldsNames() || (type.MayHoldNames() && text.Contains(':') && NameType.IsName(text.Trim()));
        return hasQualifiedNames ? string.Join(' ', StringType.Collapse(text).Split(' ').Select(name => Expand(name, at))) : text;
    }

    private static string Expand(string name, XmlSchemaObject at)
    {
        (string prefix, string local) = Prefixes.Split(name);
        return UriOf(prefix, at) is { Length: > 0 } uri && local.Length > 0 ? $"{{{uri}}}{local}" : name;
    }
}

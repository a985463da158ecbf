using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Schema;

/// <summary>What the place of an item in its XSD file says of it.</summary>
internal static class Scope
{
    /// <summary>The item, and those that hold it, from the inside out.</summary>
    public static IEnumerable<XmlSchemaObject> Around(XmlSchemaObject? item)
    {
        for (; item is not null; item = item.Parent)
        {
            yield return item;
        }
    }

    /// <summary>The names of the types, elements and attributes among those.</summary>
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

    /// <summary>The name of a type or, if it has none, of the element or attribute that declares it.</summary>
    public static XmlQualifiedName NameOf(XmlSchemaObject item) => NamesAround(item).FirstOrDefault() ?? new XmlQualifiedName("value");

    public static string UriOf(string prefix, XmlSchemaObject at) =>
        prefix == "xml"
            ? Prefixes.XmlNamespace
            : Around(at).SelectMany(step => step.Namespaces.ToArray()).FirstOrDefault(pair => pair.Name == prefix)?.Namespace ?? "";

    /// <summary>A constant of the schema as the runtime takes it: the qualified names in it are spelled <c>{uri}name</c>.</summary>
    public static string? Constant(string? text, XmlSchemaType type, XmlSchemaObject at) =>
        text is not null && (type.HoldsNames() || (type.MayHoldNames() && text.Contains(':') && NameType.IsName(text.Trim())))
            ? string.Join(' ', StringType.Collapse(text).Split(' ').Select(name => Expand(name, at)))
            : text;

    private static string Expand(string name, XmlSchemaObject at)
    {
        (string prefix, string local) = Prefixes.Split(name);
        return UriOf(prefix, at) is { Length: > 0 } uri && local.Length > 0 ? $"{{{uri}}}{local}" : name;
    }
}

using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>A place where a definition names another, and a way to make it name a third.</summary>
internal sealed record Reference(ComponentKey Target, Action<string> Rename);

/// <summary>
/// What a global definition says, without its documentation, layout and prefixes. It walks the properties that System.Xml.Schema marks
/// as written in an XSD, so that no construct can be forgotten and two different definitions pass for one.
/// </summary>
internal sealed class DefinitionText
{
    private readonly XmlSchema _file;
    private readonly string _uri;
    private readonly StringBuilder _text = new();
    private readonly List<Reference> _references = [];
    private readonly Stack<XmlSchemaObject> _around = [];

    /// <param name="definition">The definition, before it is compiled.</param>
    /// <param name="file">Its file.</param>
    /// <param name="uri">Its namespace, which a file without one takes from the file that includes it.</param>
    public DefinitionText(XmlSchemaObject definition, XmlSchema file, string uri)
    {
        (_file, _uri) = (file, uri);
        _around.Push(file);
        Add(definition);
    }

    public IReadOnlyList<Reference> References => _references;

    public override string ToString() => _text.ToString();

    private static string? KindNamedBy(XmlSchemaObject owner, string attribute) =>
        (attribute, owner) switch
        {
            ("type" or "base" or "itemType" or "memberTypes", _) => ComponentKey.Type,
            ("ref" or "substitutionGroup", XmlSchemaElement) => ComponentKey.Element,
            ("ref", XmlSchemaAttribute) => ComponentKey.Attribute,
            ("ref", XmlSchemaGroupRef) => ComponentKey.Group,
            ("ref", XmlSchemaAttributeGroupRef) => ComponentKey.AttributeGroup,
            _ => null,
        };

    private void Add(XmlSchemaObject item)
    {
        _around.Push(item);
        _text.Append(item.GetType().Name).Append('(');
        foreach (PropertyInfo property in item.GetType().GetProperties())
        {
            if (property.GetCustomAttribute<XmlAttributeAttribute>()?.AttributeName is { } attribute and not "id")
            {
                AddAttribute(item, property, attribute);
            }
            else if (property.IsDefined(typeof(XmlElementAttribute)) && property.PropertyType != typeof(XmlSchemaAnnotation))
            {
                object? content = property.GetValue(item);
                foreach (XmlSchemaObject child in (content as IEnumerable ?? new[] { content }).OfType<XmlSchemaObject>())
                {
                    Add(child);
                }
            }
        }

        _text.Append(')');
        _around.Pop();
    }

    private void AddAttribute(XmlSchemaObject item, PropertyInfo property, string attribute)
    {
        object? value = property.GetValue(item);
        string text = value switch
        {
            null => attribute is "minOccurs" or "maxOccurs" ? "1" : "\0",
            XmlQualifiedName name => Refer(item, attribute, name, renamed => property.SetValue(item, renamed)),
            XmlQualifiedName[] names => string.Join(
                ' ',
                names.Select((name, index) => Refer(item, attribute, name, renamed => names[index] = renamed))
            ),
            XmlSchemaForm form => $"{IsQualified(item, form)}",
            XmlSchemaDerivationMethod.None when attribute == "block" => $"{_file.BlockDefault}",
            string written => written + string.Concat(PrefixesIn(written)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };
        _text.Append(CultureInfo.InvariantCulture, $"{attribute}={text.Length}:{text}");
    }

    private string Refer(XmlSchemaObject item, string attribute, XmlQualifiedName written, Action<XmlQualifiedName> replace)
    {
        XmlQualifiedName name =
            written is { IsEmpty: false, Namespace: "" } && _file.TargetNamespace is null ? new(written.Name, _uri) : written;
        if (!name.IsEmpty && KindNamedBy(item, attribute) is { } kind)
        {
            _references.Add(new Reference(new ComponentKey(kind, name), local => replace(new XmlQualifiedName(local, written.Namespace))));
        }

        return name.ToString();
    }

    // A global declaration, or a reference to one, is qualified whatever the file's default.
    private bool IsQualified(XmlSchemaObject item, XmlSchemaForm form) =>
        _around.Count == 2
        || item is XmlSchemaElement { Name: null } or XmlSchemaAttribute { Name: null }
        || XmlSchemaForm.Qualified
            == (
                form != XmlSchemaForm.None ? form
                : item is XmlSchemaElement ? _file.ElementFormDefault
                : _file.AttributeFormDefault
            );

    // A path or a constant may hold qualified names.
    private IEnumerable<string> PrefixesIn(string text) =>
        text.Contains(':')
            ? _around
                .SelectMany(item => item.Namespaces.ToArray())
                .Where(prefix => prefix.Name.Length > 0 && text.Contains(prefix.Name + ":", StringComparison.Ordinal))
                .DistinctBy(prefix => prefix.Name)
                .Select(prefix => $" {prefix.Name}={prefix.Namespace}")
                .Order(StringComparer.Ordinal)
            : [];
}

using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>A reference from one definition to another, such as a <c>type</c> or <c>ref</c> attribute.</summary>
/// <param name="Target">The definition that it names.</param>
/// <param name="Rename">Changes the local name in the reference.</param>
internal sealed record ComponentReference(ComponentKey Target, Action<string> Rename);

/// <summary>
/// A canonical text of a global definition, for comparing it with others, and the references that the definition contains. The text
/// leaves out documentation, layout and prefixes. It is built by reflection from every property that System.Xml.Schema serialises to
/// an XSD, so that no construct can be overlooked and make two different definitions look equal.
/// </summary>
internal sealed class CanonicalDefinition
{
    private readonly XmlSchema _file;
    private readonly string _namespace;
    private readonly StringBuilder _text = new();
    private readonly List<ComponentReference> _references = [];
    private readonly Stack<XmlSchemaObject> _enclosing = [];

    /// <summary>Builds the text.</summary>
    /// <param name="definition">The definition, before it is compiled.</param>
    /// <param name="file">The XSD file that holds it.</param>
    /// <param name="uri">Its namespace. A file without a target namespace takes that of the file that includes it.</param>
    public CanonicalDefinition(XmlSchemaObject definition, XmlSchema file, string uri)
    {
        _file = file;
        _namespace = uri;
        _enclosing.Push(file);
        AppendObject(definition);
    }

    public IReadOnlyList<ComponentReference> References => _references;

    public override string ToString() => _text.ToString();

    /// <summary>Returns the kind of component that an XSD attribute refers to, or null if the attribute is not a reference.</summary>
    private static string? GetReferencedKind(XmlSchemaObject owner, string attribute) =>
        (attribute, owner) switch
        {
            ("type" or "base" or "itemType" or "memberTypes", _) => ComponentKey.Type,
            ("ref" or "substitutionGroup", XmlSchemaElement) => ComponentKey.Element,
            ("ref", XmlSchemaAttribute) => ComponentKey.Attribute,
            ("ref", XmlSchemaGroupRef) => ComponentKey.Group,
            ("ref", XmlSchemaAttributeGroupRef) => ComponentKey.AttributeGroup,
            _ => null,
        };

    private void AppendObject(XmlSchemaObject item)
    {
        _enclosing.Push(item);
        _text.Append(item.GetType().Name).Append('(');
        foreach (PropertyInfo property in item.GetType().GetProperties())
        {
            if (property.GetCustomAttribute<XmlAttributeAttribute>()?.AttributeName is { } attribute and not "id")
            {
                AppendAttribute(item, property, attribute);
            }
            else if (property.IsDefined(typeof(XmlElementAttribute)) && property.PropertyType != typeof(XmlSchemaAnnotation))
            {
                object? content = property.GetValue(item);
                foreach (XmlSchemaObject child in (content as IEnumerable ?? new[] { content }).OfType<XmlSchemaObject>())
                {
                    AppendObject(child);
                }
            }
        }

        _text.Append(')');
        _enclosing.Pop();
    }

    private void AppendAttribute(XmlSchemaObject item, PropertyInfo property, string attribute)
    {
        object? value = property.GetValue(item);
        string text = value switch
        {
            null => attribute is "minOccurs" or "maxOccurs" ? "1" : "\0",
            XmlQualifiedName name => RecordReference(item, attribute, name, renamed => property.SetValue(item, renamed)),
            XmlQualifiedName[] names => string.Join(
                ' ',
                names.Select((name, index) => RecordReference(item, attribute, name, renamed => names[index] = renamed))
            ),
            XmlSchemaForm form => $"{IsQualified(item, form)}",
            XmlSchemaDerivationMethod.None when attribute == "block" => $"{_file.BlockDefault}",
            string written => written + string.Concat(DescribePrefixes(written)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

        // The length keeps one value from being confused with the text that follows it.
        _text.Append(CultureInfo.InvariantCulture, $"{attribute}={text.Length}:{text}");
    }

    /// <summary>Records the reference that a qualified name makes, if any, and returns the name with its effective namespace.</summary>
    private string RecordReference(XmlSchemaObject item, string attribute, XmlQualifiedName written, Action<XmlQualifiedName> replace)
    {
        XmlQualifiedName name =
            written is { IsEmpty: false, Namespace: "" } && _file.TargetNamespace is null ? new(written.Name, _namespace) : written;
        if (!name.IsEmpty && GetReferencedKind(item, attribute) is { } kind)
        {
            _references.Add(
                new ComponentReference(new ComponentKey(kind, name), local => replace(new XmlQualifiedName(local, written.Namespace)))
            );
        }

        return name.ToString();
    }

    private bool IsQualified(XmlSchemaObject item, XmlSchemaForm form)
    {
        // A global declaration, which only the file encloses, is always qualified. So is a reference to one.
        bool isGlobal = _enclosing.Count == 2;
        bool isReference = item is XmlSchemaElement { Name: null } or XmlSchemaAttribute { Name: null };
        XmlSchemaForm defaultForm = item is XmlSchemaElement ? _file.ElementFormDefault : _file.AttributeFormDefault;
        XmlSchemaForm effectiveForm = form == XmlSchemaForm.None ? defaultForm : form;
        return isGlobal || isReference || effectiveForm == XmlSchemaForm.Qualified;
    }

    /// <summary>
    /// Lists the prefixes that occur in a text, each with its namespace. An XPath or a constant may hold qualified names, whose
    /// meaning depends on those.
    /// </summary>
    private IEnumerable<string> DescribePrefixes(string text) =>
        text.Contains(':')
            ? _enclosing
                .SelectMany(item => item.Namespaces.ToArray())
                .Where(prefix => prefix.Name.Length > 0 && text.Contains(prefix.Name + ":", StringComparison.Ordinal))
                .DistinctBy(prefix => prefix.Name)
                .Select(prefix => $" {prefix.Name}={prefix.Namespace}")
                .Order(StringComparer.Ordinal)
            : [];
}

using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Binding;

/// <summary>Gives the names that the runtime's tables use. Each namespace has one prefix there, the schema's own if possible.</summary>
internal sealed class TableNames(SchemaIndex schema)
{
    private readonly OrderedDictionary<string, string> _prefixByUri = [];
    private readonly NamePool _taken = new("xs", "xsi");

    /// <summary>The namespaces that names so far were in, apart from those that the runtime knows.</summary>
    public IEnumerable<KeyValuePair<string, string>> PrefixByUri => _prefixByUri;

    /// <summary>Whether an element or a type so far had no namespace.</summary>
    public bool HasUnqualifiedNames { get; private set; }

    public string Of(XmlQualifiedName name) => Prefixes.Join(PrefixOf(name.Namespace), name.Name);

    public string Of(XmlSchemaElement element) => Noting(element.QualifiedName);

    /// <summary>Gives null for a type without a name.</summary>
    public string? Of(XmlSchemaType? type) => type is not null && schema.IsNamed(type) ? Noting(type.QualifiedName) : null;

    public string PrefixOf(string uri) =>
        uri switch
        {
            "" => "",
            XmlSchema.Namespace => "xs",
            Prefixes.XmlNamespace => "xml",
            _ when _prefixByUri.TryGetValue(uri, out string? known) => known,
            _ => _prefixByUri[uri] = uri == Prefixes.InstanceNamespace ? "xsi" : _taken.Take([.. Proposals(uri).Where(IsTidy)]),
        };

    private static bool IsTidy(string prefix) =>
        prefix is [>= 'A' and <= 'z', ..]
        && prefix.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
        && !prefix.StartsWith("xml", StringComparison.OrdinalIgnoreCase);

    private string Noting(XmlQualifiedName name)
    {
        HasUnqualifiedNames |= name.Namespace.Length == 0;
        return Of(name);
    }

    private IEnumerable<string> Proposals(string uri) =>
        schema
            .Files.SelectMany(file => file.Namespaces.ToArray())
            .Where(declared => declared.Namespace == uri)
            .Select(declared => declared.Name)
            .Concat(
                uri.Split('/', ':', '.', '#')
                    .Where(word => word.Length is > 1 and <= 12 && word.All(char.IsAsciiLetter) && word != "xsd")
                    .TakeLast(1)
                    .Select(word => word.ToLowerInvariant())
            )
            .Append("ns");
}

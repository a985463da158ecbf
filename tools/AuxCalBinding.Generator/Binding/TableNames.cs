using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Binding;

/// <summary>
/// Gives the prefixed names, such as <c>gml:Point</c>, by which the runtime's metadata knows elements, attributes and types. Each
/// namespace gets one prefix, which is the one that the schema uses if possible.
/// </summary>
internal sealed class TableNames(SchemaIndex schema)
{
    private readonly OrderedDictionary<string, string> _prefixByUri = [];
    private readonly NamePool _taken = new("xs", "xsi");

    /// <summary>The prefixes that have been assigned so far, except the predefined <c>xs</c> and <c>xml</c>.</summary>
    public IEnumerable<KeyValuePair<string, string>> PrefixByUri => _prefixByUri;

    /// <summary>Whether any element or type that has been named so far has no namespace.</summary>
    public bool HasUnqualifiedNames { get; private set; }

    public string Of(XmlQualifiedName name) => Prefixes.Join(PrefixOf(name.Namespace), name.Name);

    public string Of(XmlSchemaElement element) => Noting(element.QualifiedName);

    /// <summary>Returns the prefixed name of a type, or null if the type has no name.</summary>
    public string? Of(XmlSchemaType? type) => type is not null && schema.IsNamed(type) ? Noting(type.QualifiedName) : null;

    /// <summary>Returns the prefix of a namespace, and assigns one if it has none yet.</summary>
    public string PrefixOf(string uri) =>
        uri switch
        {
            "" => "",
            XmlSchema.Namespace => "xs",
            Prefixes.XmlNamespace => "xml",
            _ => _prefixByUri.TryGetValue(uri, out string? assigned) ? assigned : AssignPrefix(uri),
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

    private string AssignPrefix(string uri)
    {
        string prefix = uri == Prefixes.InstanceNamespace ? "xsi" : _taken.Take([.. Proposals(uri).Where(IsTidy)]);
        _prefixByUri[uri] = prefix;
        return prefix;
    }

    /// <summary>Lists the prefixes that the XSDs declare for a namespace, then the last short word of its URI, and then "ns".</summary>
    private IEnumerable<string> Proposals(string uri)
    {
        const int MaxWordLength = 12;
        IEnumerable<string> declared = schema
            .Files.SelectMany(file => file.Namespaces.ToArray())
            .Where(declaration => declaration.Namespace == uri)
            .Select(declaration => declaration.Name);
        IEnumerable<string> lastWord = uri.Split('/', ':', '.', '#')
            .Where(word => word.Length is > 1 and <= MaxWordLength && word.All(char.IsAsciiLetter) && word != "xsd")
            .TakeLast(1)
            .Select(word => word.ToLowerInvariant());
        return declared.Concat(lastWord).Append("ns");
    }
}

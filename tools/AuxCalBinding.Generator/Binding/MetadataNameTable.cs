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
internal sealed class MetadataNameTable(SchemaIndex schema)
{
    private readonly OrderedDictionary<string, string> _prefixByUri = [];
    private readonly NamePool _taken = new("xs", "xsi");

    /// <summary>The prefixes that have been assigned so far, except the predefined <c>xs</c> and <c>xml</c>.</summary>
    public IEnumerable<KeyValuePair<string, string>> PrefixByUri => _prefixByUri;

    /// <summary>Whether any element or type that has been named so far has no namespace.</summary>
    public bool HasUnqualifiedNames { get; private set; }

    public string GetName(XmlQualifiedName name) => PrefixScope.JoinName(GetPrefix(name.Namespace), name.Name);

    public string GetName(XmlSchemaElement element) => GetNameAndTrackUnqualified(element.QualifiedName);

    /// <summary>Returns the prefixed name of a type, or null if the type has no name.</summary>
    public string? GetName(XmlSchemaType? type) =>
        type is not null && schema.IsNamed(type) ? GetNameAndTrackUnqualified(type.QualifiedName) : null;

    /// <summary>Returns the prefix of a namespace, and assigns one if it has none yet.</summary>
    public string GetPrefix(string uri) =>
        uri switch
        {
            "" => "",
            XmlSchema.Namespace => "xs",
            PrefixScope.XmlNamespace => "xml",
            _ => _prefixByUri.TryGetValue(uri, out string? assigned) ? assigned : AssignPrefix(uri),
        };

    private static bool IsUsablePrefix(string prefix) =>
        prefix is [>= 'A' and <= 'z', ..]
        && prefix.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
        && !prefix.StartsWith("xml", StringComparison.OrdinalIgnoreCase);

    private string GetNameAndTrackUnqualified(XmlQualifiedName name)
    {
        HasUnqualifiedNames |= name.Namespace.Length == 0;
        return GetName(name);
    }

    private string AssignPrefix(string uri)
    {
        string prefix = uri == PrefixScope.InstanceNamespace ? "xsi" : _taken.Reserve([.. GetCandidatePrefixes(uri).Where(IsUsablePrefix)]);
        _prefixByUri[uri] = prefix;
        return prefix;
    }

    /// <summary>Lists the prefixes that the XSDs declare for a namespace, then the last short word of its URI, and then "ns".</summary>
    private IEnumerable<string> GetCandidatePrefixes(string uri)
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

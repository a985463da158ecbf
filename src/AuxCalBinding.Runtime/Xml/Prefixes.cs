namespace AuxCalBinding.Runtime;

/// <summary>The namespace declarations of one start tag, on top of those around it. The prefix of the default namespace is empty.</summary>
internal sealed class Prefixes(Prefixes? outer)
{
    public const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";
    public const string XmlnsNamespace = "http://www.w3.org/2000/xmlns/";
    public const string InstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly Dictionary<string, string> _own = [];

    public Prefixes? Outer { get; } = outer;

    /// <summary>The namespace of elements without a prefix, which is empty for none.</summary>
    public string Default { get; private set; } = outer?.Default ?? "";

    /// <summary>Every prefix in force, the innermost first.</summary>
    public IEnumerable<string> InForce => Outer is null ? _own.Keys : _own.Keys.Union(Outer.InForce);

    /// <summary>Splits <c>prefix:name</c>, or a name without a prefix.</summary>
    public static (string Prefix, string Local) Split(string name) =>
        name.LastIndexOf(':') is >= 0 and int colon ? (name[..colon], name[(colon + 1)..]) : ("", name);

    public static string Join(string prefix, string local) => prefix.Length == 0 ? local : $"{prefix}:{local}";

    public void Declare(string prefix, string uri)
    {
        _own[prefix] = uri;
        Default = prefix.Length == 0 ? uri : Default;
    }

    public bool Declares(string prefix) => _own.ContainsKey(prefix);

    /// <summary>Gives null for a prefix that is not declared.</summary>
    public string? UriOf(string prefix)
    {
        if (prefix is "" or "xml")
        {
            return prefix == "xml" ? XmlNamespace : Default;
        }

        string? uri = null;
        for (Prefixes? scope = this; scope?._own.TryGetValue(prefix, out uri) == false;)
        {
            scope = scope.Outer;
        }

        return uri;
    }

    /// <summary>Finds a prefix other than the empty one, or gives null.</summary>
    public string? PrefixOf(string uri) =>
        uri == XmlNamespace ? "xml" : InForce.FirstOrDefault(prefix => prefix != "" && UriOf(prefix) == uri);
}

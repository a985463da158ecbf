using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// The namespace declarations of one start tag, linked to those of the tags around it. The default namespace has the empty prefix.
/// </summary>
internal sealed class PrefixScope(PrefixScope? outer) : IPrefixScope
{
    public const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";
    public const string XmlnsNamespace = "http://www.w3.org/2000/xmlns/";
    public const string InstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly Dictionary<string, string> _uriByPrefix = [];
    private readonly Dictionary<string, string> _firstPrefixByUri = [];

    /// <summary>The scope outside the root element. It is shared, so nothing may be declared in it.</summary>
    public static PrefixScope Empty { get; } = new(null);

    public PrefixScope? Outer { get; } = outer;

    /// <summary>The default namespace, or the empty string if there is none.</summary>
    public string DefaultNamespace { get; private set; } = outer?.DefaultNamespace ?? "";

    /// <summary>The prefixes that this tag itself declares.</summary>
    public Dictionary<string, string>.KeyCollection DeclaredPrefixes => _uriByPrefix.Keys;

    /// <summary>Splits <c>prefix:name</c>, or a name without a prefix.</summary>
    public static (string Prefix, string Local) SplitName(string name) =>
        name.LastIndexOf(':') is >= 0 and int colon ? (name[..colon], name[(colon + 1)..]) : ("", name);

    public static string JoinName(string prefix, string local) => prefix.Length == 0 ? local : $"{prefix}:{local}";

    /// <summary>
    /// Returns every name that comes before a colon in a text. A value may hold qualified names, so each of them may be a prefix.
    /// </summary>
    public static IEnumerable<string> FindPossiblePrefixes(string text)
    {
        for (int colon = text.IndexOf(':'), from = 0; colon >= 0; colon = text.IndexOf(':', from))
        {
            int start = colon;
            while (start > from && CharacterClasses.IsNamePart(text[start - 1]))
            {
                start--;
            }

            if (start < colon)
            {
                yield return text[start..colon];
            }

            from = colon + 1;
        }
    }

    public void Declare(string prefix, string uri)
    {
        _uriByPrefix[prefix] = uri;
        if (prefix.Length == 0)
        {
            DefaultNamespace = uri;
        }
        else
        {
            _firstPrefixByUri.TryAdd(uri, prefix);
        }
    }

    public bool Declares(string prefix) => _uriByPrefix.ContainsKey(prefix);

    /// <summary>Whether this tag or one around it declares a namespace, even if an inner tag has rebound its prefix.</summary>
    public bool HasDeclared(string uri)
    {
        PrefixScope? scope = this;
        while (scope is not null && scope.DefaultNamespace != uri && !scope._firstPrefixByUri.ContainsKey(uri))
        {
            scope = scope.Outer;
        }

        return scope is not null;
    }

    /// <summary>Returns every prefix that is in scope, the innermost first.</summary>
    public IEnumerable<string> GetPrefixesInScope()
    {
        HashSet<string> seen = [];
        for (PrefixScope? scope = this; scope is not null; scope = scope.Outer)
        {
            foreach (string prefix in scope.DeclaredPrefixes)
            {
                if (seen.Add(prefix))
                {
                    yield return prefix;
                }
            }
        }
    }

    /// <inheritdoc/>
    public string? LookupNamespace(string prefix)
    {
        if (prefix is "" or "xml")
        {
            return prefix == "xml" ? XmlNamespace : DefaultNamespace;
        }

        for (PrefixScope? scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope._uriByPrefix.TryGetValue(prefix, out string? uri))
            {
                return uri;
            }
        }

        return null;
    }

    /// <summary>Returns a prefix other than the empty one that is bound to a namespace, or null.</summary>
    public string? LookupPrefix(string uri)
    {
        for (PrefixScope? scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope._firstPrefixByUri.TryGetValue(uri, out string? prefix) && LookupNamespace(prefix) == uri)
            {
                return prefix;
            }
        }

        return uri == XmlNamespace ? "xml" : null;
    }

    string IPrefixScope.GetPrefix(string uri) => (DefaultNamespace == uri ? "" : LookupPrefix(uri)) ?? "";
}

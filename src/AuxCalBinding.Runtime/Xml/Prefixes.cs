using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// The namespace declarations of one start tag, linked to those of the tags around it. The default namespace has the empty prefix.
/// </summary>
internal sealed class Prefixes(Prefixes? outer) : IPrefixScope
{
    public const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";
    public const string XmlnsNamespace = "http://www.w3.org/2000/xmlns/";
    public const string InstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly Dictionary<string, string> _own = [];
    private readonly Dictionary<string, string> _firstByUri = [];

    /// <summary>The scope outside the root element. It is shared, so nothing may be declared in it.</summary>
    public static Prefixes None { get; } = new(null);

    public Prefixes? Outer { get; } = outer;

    /// <summary>The default namespace, or the empty string if there is none.</summary>
    public string Default { get; private set; } = outer?.Default ?? "";

    /// <summary>The prefixes that this tag itself declares.</summary>
    public Dictionary<string, string>.KeyCollection Own => _own.Keys;

    /// <summary>Splits <c>prefix:name</c>, or a name without a prefix.</summary>
    public static (string Prefix, string Local) Split(string name) =>
        name.LastIndexOf(':') is >= 0 and int colon ? (name[..colon], name[(colon + 1)..]) : ("", name);

    public static string Join(string prefix, string local) => prefix.Length == 0 ? local : $"{prefix}:{local}";

    /// <summary>
    /// Returns every name that comes before a colon in a text. A value may hold qualified names, so each of them may be a prefix.
    /// </summary>
    public static IEnumerable<string> MentionedIn(string text)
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
        _own[prefix] = uri;
        if (prefix.Length == 0)
        {
            Default = uri;
        }
        else
        {
            _firstByUri.TryAdd(uri, prefix);
        }
    }

    public bool Declares(string prefix) => _own.ContainsKey(prefix);

    /// <summary>Whether this tag or one around it declares a namespace, even if an inner tag has rebound its prefix.</summary>
    public bool HasDeclared(string uri)
    {
        Prefixes? scope = this;
        while (scope is not null && scope.Default != uri && !scope._firstByUri.ContainsKey(uri))
        {
            scope = scope.Outer;
        }

        return scope is not null;
    }

    /// <summary>Returns every prefix that is in scope, the innermost first.</summary>
    public IEnumerable<string> InForce()
    {
        HashSet<string> seen = [];
        for (Prefixes? scope = this; scope is not null; scope = scope.Outer)
        {
            foreach (string prefix in scope.Own)
            {
                if (seen.Add(prefix))
                {
                    yield return prefix;
                }
            }
        }
    }

    /// <inheritdoc/>
    public string? UriOf(string prefix)
    {
        if (prefix is "" or "xml")
        {
            return prefix == "xml" ? XmlNamespace : Default;
        }

        for (Prefixes? scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope._own.TryGetValue(prefix, out string? uri))
            {
                return uri;
            }
        }

        return null;
    }

    /// <summary>Returns a prefix other than the empty one that is bound to a namespace, or null.</summary>
    public string? PrefixOf(string uri)
    {
        for (Prefixes? scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope._firstByUri.TryGetValue(uri, out string? prefix) && UriOf(prefix) == uri)
            {
                return prefix;
            }
        }

        return uri == XmlNamespace ? "xml" : null;
    }

    string IPrefixScope.PrefixFor(string uri) => (Default == uri ? "" : PrefixOf(uri)) ?? "";
}

using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>The namespace declarations of one start tag, on top of those around it. The prefix of the default namespace is empty.</summary>
internal sealed class Prefixes(Prefixes? outer) : IPrefixScope
{
    public const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";
    public const string XmlnsNamespace = "http://www.w3.org/2000/xmlns/";
    public const string InstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly Dictionary<string, string> _own = [];
    private readonly Dictionary<string, string> _firstByUri = [];

    /// <summary>What is in force outside the root. Nothing is ever declared in it.</summary>
    public static Prefixes None { get; } = new(null);

    public Prefixes? Outer { get; } = outer;

    /// <summary>The namespace of elements without a prefix, which is empty for none.</summary>
    public string Default { get; private set; } = outer?.Default ?? "";

    /// <summary>What this tag itself declares.</summary>
    public Dictionary<string, string>.KeyCollection Own => _own.Keys;

    /// <summary>Splits <c>prefix:name</c>, or a name without a prefix.</summary>
    public static (string Prefix, string Local) Split(string name) =>
        name.LastIndexOf(':') is >= 0 and int colon ? (name[..colon], name[(colon + 1)..]) : ("", name);

    public static string Join(string prefix, string local) => prefix.Length == 0 ? local : $"{prefix}:{local}";

    /// <summary>A value may hold qualified names, so any name before a colon may be a prefix.</summary>
    public static IEnumerable<string> MentionedIn(string text)
    {
        for (int from = 0, colon; (colon = text.IndexOf(':', from)) >= 0; from = colon + 1)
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

    /// <summary>Whether this tag or one around it declares a namespace, even if another has since taken its prefix.</summary>
    public bool HasDeclared(string uri)
    {
        Prefixes? scope = this;
        while (scope is not null && scope.Default != uri && !scope._firstByUri.ContainsKey(uri))
        {
            scope = scope.Outer;
        }

        return scope is not null;
    }

    /// <summary>Every prefix in force, the innermost first.</summary>
    public IEnumerable<string> InForce()
    {
        HashSet<string> seen = [];
        for (Prefixes? scope = this; scope is not null; scope = scope.Outer)
        {
            foreach (string prefix in scope.Own.Where(seen.Add))
            {
                yield return prefix;
            }
        }
    }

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

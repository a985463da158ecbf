using System.Text;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Tracks the namespace declarations of a text for the tokenizer, and validates the prefixes that tags use. The tokenizer calls
/// <see cref="Enter"/> only for tags that use or declare a prefix.
/// </summary>
internal sealed class NamespaceReader(DiagnosticLog diagnostics, PrefixScope outermost)
{
    // The depths of the open elements that declare a namespace.
    private readonly Stack<int> _declaringDepths = [];

    // The element prefix that was last resolved. Most tags have the same prefix as the one before, and then need no lookup.
    private (PrefixScope? Scope, Range Text) _lastResolvedPrefix;

    public PrefixScopeMap Scopes { get; } = new(outermost);

    public PrefixScope Current => Scopes.Current;

    /// <summary>The offset of the latest tag that was passed to <see cref="Enter"/>.</summary>
    public int TagStart { get; private set; }

    /// <summary>The attributes of that tag that have a prefix, without the namespace declarations.</summary>
    public List<QualifiedAttribute> Attributes { get; } = [];

    /// <summary>The offset of the latest tag with xsi:type or xsi:nil, or -1.</summary>
    public int XsiTypeOrNilTagStart { get; private set; } = -1;

    public static bool IsDeclaration(ReadOnlySpan<byte> attributeName) =>
        attributeName.SequenceEqual("xmlns"u8) || attributeName.StartsWith("xmlns:"u8);

    public static string GetPrefix(ReadOnlySpan<byte> name) => Encoding.UTF8.GetString(name[..Math.Max(name.IndexOf((byte)':'), 0)]);

    public static ReadOnlySpan<byte> GetLocalName(ReadOnlySpan<byte> name) => name[(name.IndexOf((byte)':') + 1)..];

    /// <summary>Records the namespace declarations of a start tag, and validates the prefixes that the tag uses.</summary>
    public void Enter(ReadOnlySpan<byte> text, Range name, List<AttributeSpan> attributes, int depth)
    {
        TagStart = name.Start.Value - 1;
        PrefixScope outer = Current;
        foreach (AttributeSpan attribute in attributes)
        {
            if (IsDeclaration(attribute.Name(text)))
            {
                if (Current == outer)
                {
                    Scopes.Add(name.Start.Value, new PrefixScope(outer));
                    _declaringDepths.Push(depth);
                }

                Declare(text, attribute);
            }
        }

        ResolveElement(text, name);
        ResolveAttributes(text, attributes);
    }

    /// <summary>Ends the scope of an element's declarations, if it has any. <paramref name="offset"/> is just past its end tag.</summary>
    public void Leave(int depth, int offset)
    {
        if (_declaringDepths.TryPeek(out int declaring) && declaring == depth)
        {
            _declaringDepths.Pop();
            Scopes.Add(offset, Current.Outer!);
        }
    }

    private void ResolveElement(ReadOnlySpan<byte> text, Range name)
    {
        int colon = text[name].IndexOf((byte)':');
        if (colon < 0)
        {
            return;
        }

        Range prefix = name.Start..(name.Start.Value + colon);
        bool isKnown = _lastResolvedPrefix.Scope == Current && text[prefix].SequenceEqual(text[_lastResolvedPrefix.Text]);
        if (isKnown && IsLocalName(text[name][(colon + 1)..]))
        {
            return;
        }

        if (Resolve(text[name], name.Start.Value) is not null)
        {
            _lastResolvedPrefix = (Current, prefix);
        }
    }

    private static bool IsLocalName(ReadOnlySpan<byte> name) => !name.Contains((byte)':') && XmlChars.CanStartName(name);

    private void ResolveAttributes(ReadOnlySpan<byte> text, List<AttributeSpan> attributes)
    {
        Attributes.Clear();
        HashSet<string>? seen = null;
        for (int index = 0; index < attributes.Count; index++)
        {
            ReadOnlySpan<byte> name = attributes[index].Name(text);
            if (!name.Contains((byte)':'))
            {
                continue;
            }

            // A declaration is resolved too, because that validates its name.
            string? uri = Resolve(name, attributes[index].NameStart);
            if (IsDeclaration(name))
            {
                continue;
            }

            var attribute = new QualifiedAttribute(index, uri, Encoding.UTF8.GetString(GetLocalName(name)));
            Attributes.Add(attribute);
            if (attribute.IsTypeOrNil)
            {
                XsiTypeOrNilTagStart = TagStart;
            }

            if (Attributes.Count > 1)
            {
                seen ??= [GetExpandedName(Attributes[0])];
                bool isDuplicate = !seen.Add(GetExpandedName(attribute));
                if (isDuplicate && uri is not null)
                {
                    Report(
                        $"the attribute {MessageText.Quote(name)} repeats another under a different prefix",
                        attributes[index].NameStart
                    );
                }
            }
        }

        static string GetExpandedName(QualifiedAttribute attribute) => $"{attribute.LocalName} {attribute.Uri}";
    }

    private void Declare(ReadOnlySpan<byte> text, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> name = attribute.Name(text);
        string prefix = name.Length > "xmlns:".Length ? Encoding.UTF8.GetString(name["xmlns:".Length..]) : "";
        string uri = Encoding.UTF8.GetString(attribute.Value(text));
        bool misusesReservedName =
            prefix == "xmlns" || uri == PrefixScope.XmlnsNamespace || (prefix == "xml") != (uri == PrefixScope.XmlNamespace);
        bool undeclaresPrefix = prefix.Length > 0 && uri.Length == 0;
        if (misusesReservedName || undeclaresPrefix)
        {
            Report($"{MessageText.Quote(name)} cannot be bound to {MessageText.Quote(uri)}", attribute.NameStart);
        }
        else
        {
            Current.Declare(prefix, uri);
        }
    }

    /// <summary>
    /// Returns the namespace of a name with a prefix. If the name is malformed or the prefix is not declared, it reports that and
    /// returns null.
    /// </summary>
    private string? Resolve(ReadOnlySpan<byte> name, int offset)
    {
        if (!IsLocalName(GetLocalName(name)))
        {
            Report($"found the name {MessageText.Quote(name)}, expected a prefix, one colon and a name", offset);
            return null;
        }

        string? uri = IsDeclaration(name) ? PrefixScope.XmlnsNamespace : Current.LookupNamespace(GetPrefix(name));
        if (uri is null)
        {
            Report($"the prefix {MessageText.Quote(GetPrefix(name))} is not declared; add its xmlns attribute", offset);
        }

        return uri;
    }

    private void Report(string text, int offset) => diagnostics.Add(new Diagnostic(XmlRules.Malformed, text) { Offset = offset });
}

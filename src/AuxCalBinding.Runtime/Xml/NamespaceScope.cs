using System.Text;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>An attribute with a prefix. <paramref name="Uri"/> is null if the prefix is not declared.</summary>
internal sealed record QualifiedAttribute(int Index, string? Uri, string Local)
{
    /// <summary>Whether it says where the schema is, which any element may do. So counts one whose prefix was already faulted.</summary>
    public bool IsSchemaHint => Local is "schemaLocation" or "noNamespaceSchemaLocation" && Uri is null or Prefixes.InstanceNamespace;

    public bool IsTypeOrNil => Local is "type" or "nil" && Uri == Prefixes.InstanceNamespace;

    public bool IsInstance(string local) => Local == local && Uri == Prefixes.InstanceNamespace;
}

/// <summary>Takes in and checks the namespace prefixes of a text. Only tags that use or declare one come here.</summary>
internal sealed class NamespaceScope(FaultLog faults, Prefixes outermost)
{
    private readonly Stack<int> _declaringDepths = [];

    // Most tags have the prefix of the one before.
    private (Prefixes? Scope, Range Text) _declaredPrefix;

    public PrefixHistory History { get; } = new(outermost);

    public Prefixes Current => History.Current;

    /// <summary>The offset of the latest tag that came here.</summary>
    public int TagStart { get; private set; }

    /// <summary>The attributes of that tag which have a prefix and are no declarations.</summary>
    public List<QualifiedAttribute> Attributes { get; } = [];

    /// <summary>The offset of the latest tag with xsi:type or xsi:nil, or -1.</summary>
    public int TypedTagStart { get; private set; } = -1;

    public static bool IsDeclaration(ReadOnlySpan<byte> attributeName) =>
        attributeName.SequenceEqual("xmlns"u8) || attributeName.StartsWith("xmlns:"u8);

    public static string PrefixIn(ReadOnlySpan<byte> name) => Encoding.UTF8.GetString(name[..Math.Max(name.IndexOf((byte)':'), 0)]);

    public static ReadOnlySpan<byte> LocalIn(ReadOnlySpan<byte> name) => name[(name.IndexOf((byte)':') + 1)..];

    /// <summary>Takes in the declarations of a start tag and checks the prefixes that it uses.</summary>
    public void Enter(ReadOnlySpan<byte> text, Range name, List<AttributeSpan> attributes, int depth)
    {
        TagStart = name.Start.Value - 1;
        Prefixes outer = Current;
        foreach (AttributeSpan attribute in attributes)
        {
            if (IsDeclaration(attribute.Name(text)))
            {
                if (Current == outer)
                {
                    History.Add(name.Start.Value, new Prefixes(outer));
                    _declaringDepths.Push(depth);
                }

                Declare(text, attribute);
            }
        }

        ResolveElement(text, name);
        ResolveAttributes(text, attributes);
    }

    public void Leave(int depth, int offset)
    {
        if (_declaringDepths.TryPeek(out int declaring) && declaring == depth)
        {
            _declaringDepths.Pop();
            History.Add(offset, Current.Outer!);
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
        bool isKnown = _declaredPrefix.Scope == Current && text[prefix].SequenceEqual(text[_declaredPrefix.Text]);
        if ((!isKnown || !IsLocalName(text[name][(colon + 1)..])) && Resolve(text[name], name.Start.Value) is not null)
        {
            _declaredPrefix = (Current, prefix);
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
            if (!name.Contains((byte)':') || Resolve(name, attributes[index].NameStart) is var uri && IsDeclaration(name))
            {
                continue;
            }

            Attributes.Add(new QualifiedAttribute(index, uri, Encoding.UTF8.GetString(LocalIn(name))));
            TypedTagStart = Attributes[^1].IsTypeOrNil ? TagStart : TypedTagStart;
            if (Attributes.Count > 1 && !(seen ??= [Expanded(Attributes[0])]).Add(Expanded(Attributes[^1])) && uri is not null)
            {
                Report($"the attribute {Wording.Quote(name)} repeats another under a different prefix", attributes[index].NameStart);
            }
        }

        static string Expanded(QualifiedAttribute attribute) => $"{attribute.Local} {attribute.Uri}";
    }

    private void Declare(ReadOnlySpan<byte> text, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> name = attribute.Name(text);
        string prefix = name.Length > 6 ? Encoding.UTF8.GetString(name[6..]) : "";
        string uri = Encoding.UTF8.GetString(attribute.Value(text));
        if (
            prefix == "xmlns"
            || (prefix == "xml") != (uri == Prefixes.XmlNamespace)
            || uri == Prefixes.XmlnsNamespace
            || (prefix.Length > 0 && uri.Length == 0)
        )
        {
            Report($"{Wording.Quote(name)} cannot be bound to {Wording.Quote(uri)}", attribute.NameStart);
        }
        else
        {
            Current.Declare(prefix, uri);
        }
    }

    private string? Resolve(ReadOnlySpan<byte> name, int offset)
    {
        if (!IsLocalName(LocalIn(name)))
        {
            Report($"found the name {Wording.Quote(name)}, expected a prefix, one colon and a name", offset);
            return null;
        }

        string? uri = IsDeclaration(name) ? Prefixes.XmlnsNamespace : Current.UriOf(PrefixIn(name));
        if (uri is null)
        {
            Report($"the prefix {Wording.Quote(PrefixIn(name))} is not declared; add its xmlns attribute", offset);
        }

        return uri;
    }

    private void Report(string text, int offset) => faults.Add(new Fault(XmlRules.Malformed, text) { Offset = offset });
}

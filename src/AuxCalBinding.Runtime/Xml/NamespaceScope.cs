using System.Text;
using System.Xml;

namespace AuxCalBinding.Runtime;

/// <summary>The namespace prefixes in force. Only tags that use or declare one come here.</summary>
internal sealed class NamespaceScope(FaultLog faults)
{
    private const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly XmlNamespaceManager _prefixes = new(new NameTable());
    private readonly Stack<int> _declaringDepths = [];

    public static bool IsDeclaration(ReadOnlySpan<byte> attributeName) =>
        attributeName.SequenceEqual("xmlns"u8) || attributeName.StartsWith("xmlns:"u8);

    /// <summary>Takes in the declarations of a start tag and checks the prefixes that it uses.</summary>
    public void Enter(ReadOnlySpan<byte> text, Range name, List<AttributeSpan> attributes, int depth)
    {
        _prefixes.PushScope();
        _declaringDepths.Push(depth);
        foreach (AttributeSpan attribute in attributes)
        {
            if (IsDeclaration(attribute.Name(text)))
            {
                Declare(text, attribute);
            }
        }

        _ = Expand(text[name], name.Start.Value);
        HashSet<(string, string)> seen = [];
        foreach (AttributeSpan attribute in attributes)
        {
            if (Expand(attribute.Name(text), attribute.NameStart) is { } expanded && !seen.Add(expanded))
            {
                Report(
                    $"the attribute {Wording.Quote(attribute.Name(text))} repeats another under a different prefix",
                    attribute.NameStart
                );
            }
        }
    }

    public void Leave(int depth)
    {
        if (_declaringDepths.TryPeek(out int declaring) && declaring == depth)
        {
            _declaringDepths.Pop();
            _prefixes.PopScope();
        }
    }

    /// <summary>Whether an attribute says where the schema is, which any element may do. So counts one whose prefix was already faulted.</summary>
    public bool IsSchemaHint(ReadOnlySpan<byte> attributeName) =>
        Encoding.UTF8.GetString(attributeName).Split(':') is [string prefix, "schemaLocation" or "noNamespaceSchemaLocation"]
        && _prefixes.LookupNamespace(prefix) is null or SchemaInstance;

    private void Declare(ReadOnlySpan<byte> text, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> name = attribute.Name(text);
        string prefix = name.Length > 6 ? Encoding.UTF8.GetString(name[6..]) : "";
        string uri = Encoding.UTF8.GetString(attribute.Value(text));
        bool isXml = uri == "http://www.w3.org/XML/1998/namespace";
        if (
            prefix == "xmlns"
            || (prefix == "xml") != isXml
            || uri == "http://www.w3.org/2000/xmlns/"
            || (prefix.Length > 0 && uri.Length == 0)
        )
        {
            Report($"{Wording.Quote(name)} cannot be bound to {Wording.Quote(uri)}", attribute.NameStart);
        }
        else
        {
            _prefixes.AddNamespace(prefix, uri);
        }
    }

    private (string Namespace, string LocalName)? Expand(ReadOnlySpan<byte> name, int offset)
    {
        int colon = name.IndexOf((byte)':');
        if (colon < 0)
        {
            return null;
        }

        ReadOnlySpan<byte> local = name[(colon + 1)..];
        if (local.Contains((byte)':') || !XmlChars.CanStartName(local))
        {
            Report($"found the name {Wording.Quote(name)}, expected a prefix, one colon and a name", offset);
            return null;
        }

        if (_prefixes.LookupNamespace(Encoding.UTF8.GetString(name[..colon])) is not { } uri)
        {
            Report($"the prefix {Wording.Quote(name[..colon])} is not declared; add its xmlns attribute", offset);
            return null;
        }

        return (uri, Encoding.UTF8.GetString(local));
    }

    private void Report(string text, int offset) => faults.Add(new Fault(XmlRules.Malformed, text) { Offset = offset });
}

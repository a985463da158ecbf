using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// Lends the prefixes of a place to the qualified names that are read or written on this thread meanwhile. They can lie deep in
/// lists, unions and restrictions, and no other type has a use for prefixes. Without any, a name is a constant such as <c>{uri}name</c>.
/// </summary>
internal readonly struct PrefixLoan : IDisposable
{
    [ThreadStatic]
    private static IPrefixScope? _current;

    private readonly IPrefixScope? _earlier;

    public PrefixLoan(IPrefixScope? scope) => (_earlier, _current) = (_current, scope);

    public static IPrefixScope? Current => _current;

    public void Dispose() => _current = _earlier;
}

internal sealed class QNameType() : SimpleType<XName>(TextTraits.UsesPrefixes)
{
    private const string KeyHead = "QName ";

    internal override bool IsText => true;

    /// <summary>Gives text that is one or more qualified names of the type with each as <c>{uri}name</c>, and null for other text.</summary>
    public static string? Expand(ILexicalType type, ReadOnlySpan<byte> text) =>
        type.Traits.HasFlag(TextTraits.UsesPrefixes)
        && type.KeyOf(text).Split('\t') is var keys
        && keys.All(key => key.StartsWith(KeyHead, StringComparison.Ordinal))
            ? string.Join(' ', keys.Select(key => key[KeyHead.Length..]))
            : null;

    /// <summary>Gives each <c>{uri}name</c> among some words a prefix.</summary>
    public static string Abbreviate(string words) =>
        string.Join(
            ' ',
            words
                .Split(' ')
                .Select(word =>
                    PrefixLoan.Current is { } scope && word.StartsWith('{') && word.LastIndexOf('}') is > 1 and int close
                        ? Prefixes.Join(scope.PrefixFor(word[1..close]), word[(close + 1)..])
                        : word
                )
        );

    internal override Fault? Parse(ReadOnlySpan<byte> text, out XName value)
    {
        value = null!;
        string name = Normalise(text);
        (string prefix, string local) = Prefixes.Split(name);
        string? uri = PrefixLoan.Current is { } scope ? scope.UriOf(prefix) : "";
        if (PrefixLoan.Current is null && name.StartsWith('{') && name.LastIndexOf('}') is > 0 and int close)
        {
            (uri, local) = (name[1..close], name[(close + 1)..]);
        }

        if (!NameType.IsNCName(local) || name.StartsWith(':') || uri is null)
        {
            return Unreadable(XmlRules.InvalidValue, XmlChars.Trim(text), "a name, with a declared prefix or none");
        }

        value = XName.Get(local, uri);
        return null;
    }

    internal override void Format(XName value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        output.Append(PrefixLoan.Current is { } scope ? Prefixes.Join(scope.PrefixFor(value.NamespaceName), value.LocalName) : $"{value}");

    internal override string KeyOf(ReadOnlySpan<byte> text) => KeyHead + (Parse(text, out XName name) is null ? name : null);

    internal override bool HasBareName(XName value) => value.Namespace == XNamespace.None;

    // XSD lets a qualified name pass any length facet.
    internal override int? LengthOf(XName value, ReadOnlySpan<byte> text) => null;
}

using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:QName and xs:NOTATION, as an <see cref="XName"/>. Prefixes are resolved by <see cref="AmbientNamespaceScope"/>.</summary>
internal sealed class QNameType() : SimpleType<XName>(TextTraits.UsesPrefixes)
{
    private const string KeyPrefix = "QName ";

    internal override bool IsText => true;

    /// <summary>
    /// If a text is a qualified name or a list of them, returns it with each name as <c>{uri}name</c>. Otherwise returns null.
    /// </summary>
    public static string? Expand(ILexicalType type, ReadOnlySpan<byte> text)
    {
        if (!type.Traits.HasFlag(TextTraits.UsesPrefixes))
        {
            return null;
        }

        // The key of a list is the keys of its items, separated by tabs.
        string[] keys = type.GetValueKey(text).Split('\t');
        bool areAllNames = keys.All(key => key.StartsWith(KeyPrefix, StringComparison.Ordinal));
        return areAllNames ? string.Join(' ', keys.Select(key => key[KeyPrefix.Length..])) : null;
    }

    /// <summary>
    /// Replaces each <c>{uri}name</c> among space-separated words with <c>prefix:name</c>. It is the reverse of
    /// <see cref="Expand"/>.
    /// </summary>
    public static string Abbreviate(string words) => string.Join(' ', words.Split(' ').Select(AbbreviateWord));

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out XName value)
    {
        value = null!;
        string name = Normalize(text);
        (string prefix, string local) = PrefixScope.SplitName(name);
        string? uri = AmbientNamespaceScope.Current is { } scope ? scope.LookupNamespace(prefix) : "";
        if (AmbientNamespaceScope.Current is null && name.StartsWith('{') && name.LastIndexOf('}') is > 0 and int close)
        {
            uri = name[1..close];
            local = name[(close + 1)..];
        }

        if (!TokenType.IsNCName(local) || name.StartsWith(':') || uri is null)
        {
            return CreateParseError(XmlRules.InvalidValue, XmlChars.Trim(text), "a name, with a declared prefix or none");
        }

        value = XName.Get(local, uri);
        return null;
    }

    internal override void Format(XName value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        output.Append(
            AmbientNamespaceScope.Current is { } scope
                ? PrefixScope.JoinName(scope.GetPrefix(value.NamespaceName), value.LocalName)
                : $"{value}"
        );

    internal override string GetValueKey(ReadOnlySpan<byte> text) => KeyPrefix + (Parse(text, out XName name) is null ? name : null);

    internal override bool HasNameWithoutNamespace(XName value) => value.Namespace == XNamespace.None;

    // XSD lets a qualified name pass any length facet.
    internal override int? GetLength(XName value, ReadOnlySpan<byte> text) => null;

    private static string AbbreviateWord(string word)
    {
        int close = word.LastIndexOf('}');
        if (AmbientNamespaceScope.Current is not { } scope || !word.StartsWith('{') || close <= 1)
        {
            return word;
        }

        return PrefixScope.JoinName(scope.GetPrefix(word[1..close]), word[(close + 1)..]);
    }
}

using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>An xs:union, as a string. The first member type that accepts a text decides its white space and its value.</summary>
/// <remarks>A qualified name is held as <c>{uri}name</c>, so that it means the same wherever it is written.</remarks>
internal sealed class UnionType(ILexicalType[] members)
    : SimpleType<string>(members.Aggregate(TextTraits.None, (traits, member) => traits | member.Traits))
{
    internal override bool IsText => true;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out string value)
    {
        ILexicalType? member = FindAcceptingMember(text);
        if (member is not null)
        {
            value = QNameType.Expand(member, text) ?? member.Normalize(text);
            return null;
        }

        value = Encoding.UTF8.GetString(text);
        if (members is [{ } only])
        {
            return only.ValidateText(text)! with { IsFatal = false };
        }

        return new Diagnostic(XmlRules.Facet, $"found {MessageText.Quote(text)}, which none of the union's {members.Length} types accepts");
    }

    internal override void Format(string value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        if (!Traits.HasFlag(TextTraits.UsesPrefixes))
        {
            output.Append(value);
            return;
        }

        // A string may only look like {uri}name, so prefixes are used only if the result reads back as the same value.
        string withPrefixes = QNameType.Abbreviate(value);
        output.Append(IsSpellingOf(ToUtf8(withPrefixes), value) ? withPrefixes : value);
    }

    internal override Diagnostic? Validate(string value, ReadOnlySpan<byte> example) =>
        StringType.ValidateCharacters(value) ?? base.Validate(value, example);

    internal override bool HasNameWithoutNamespace(string value)
    {
        using var withoutPrefixes = new AmbientNamespaceScope(null);
        return FindAcceptingMember(ToUtf8(value)) is { } member
            && QNameType.Expand(member, ToUtf8(value))?.Split(' ').Any(name => !name.StartsWith('{')) == true;
    }

    internal override string Normalize(ReadOnlySpan<byte> text) =>
        FindAcceptingMember(text)?.Normalize(text) ?? Encoding.UTF8.GetString(text);

    internal override string GetValueKey(ReadOnlySpan<byte> text) =>
        FindAcceptingMember(text)?.GetValueKey(text) ?? Encoding.UTF8.GetString(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => FindAcceptingMember(text)?.FindIds(text, found);

    private ILexicalType? FindAcceptingMember(ReadOnlySpan<byte> text)
    {
        foreach (ILexicalType member in members)
        {
            if (member.ValidateText(text) is not { Severity: Severity.Error })
            {
                return member;
            }
        }

        return null;
    }
}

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

    internal override Fault? Parse(ReadOnlySpan<byte> text, out string value)
    {
        ILexicalType? member = MemberFor(text);
        if (member is not null)
        {
            value = QNameType.Expand(member, text) ?? member.Normalise(text);
            return null;
        }

        value = Encoding.UTF8.GetString(text);
        if (members is [{ } only])
        {
            return only.Check(text)! with { IsFatal = false };
        }

        return new Fault(XmlRules.Facet, $"found {Wording.Quote(text)}, which none of the union's {members.Length} types accepts");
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
        output.Append(Matches(Utf8(withPrefixes), value) ? withPrefixes : value);
    }

    internal override Fault? Validate(string value, ReadOnlySpan<byte> example) =>
        StringType.FindIllegal(value) ?? base.Validate(value, example);

    internal override bool HasBareName(string value)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return MemberFor(Utf8(value)) is { } member
            && QNameType.Expand(member, Utf8(value))?.Split(' ').Any(name => !name.StartsWith('{')) == true;
    }

    internal override string Normalise(ReadOnlySpan<byte> text) => MemberFor(text)?.Normalise(text) ?? Encoding.UTF8.GetString(text);

    internal override string KeyOf(ReadOnlySpan<byte> text) => MemberFor(text)?.KeyOf(text) ?? Encoding.UTF8.GetString(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => MemberFor(text)?.FindIds(text, found);

    private ILexicalType? MemberFor(ReadOnlySpan<byte> text)
    {
        foreach (ILexicalType member in members)
        {
            if (member.Check(text) is not { Severity: Severity.Error })
            {
                return member;
            }
        }

        return null;
    }
}

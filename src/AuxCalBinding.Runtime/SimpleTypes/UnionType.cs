using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>Text that one of several types accepts. The first that does decides its white space and its value.</summary>
/// <remarks>A qualified name is held as <c>{uri}name</c>, so that it means the same wherever it is written.</remarks>
internal sealed class UnionType(ILexicalType[] members)
    : SimpleType<string>(members.Aggregate(TextTraits.None, (traits, member) => traits | member.Traits))
{
    internal override bool IsText => true;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out string value)
    {
        ILexicalType? member = MemberFor(text);
        value = member is null ? Encoding.UTF8.GetString(text) : QNameType.Expand(member, text) ?? member.Normalise(text);
        return member is not null ? null
            : members is [{ } only] ? only.Check(text)! with { IsFatal = false }
            : new Fault(XmlRules.Facet, $"found {Wording.Quote(text)}, which none of the union's {members.Length} types accepts");
    }

    internal override void Format(string value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        output.Append(
            Traits.HasFlag(TextTraits.UsesPrefixes) && QNameType.Abbreviate(value) is var names && Matches(Utf8(names), value)
                ? names
                : value
        );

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

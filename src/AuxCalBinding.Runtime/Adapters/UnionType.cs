using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>Text that one of several types accepts. The first that does decides its white space and its value.</summary>
internal sealed class UnionType(ILexicalType[] members)
    : SimpleType<string>(members.Aggregate(TextTraits.None, (traits, member) => traits | member.Traits))
{
    internal override bool IsText => true;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out string value)
    {
        ILexicalType? member = MemberFor(text);
        value = member?.Normalise(text) ?? Encoding.UTF8.GetString(text);
        return member is not null ? null
            : members is [{ } only] ? only.Check(text)! with { IsFatal = false }
            : new Fault(XmlRules.Facet, $"found {Wording.Quote(text)}, which none of the union's {members.Length} types accepts");
    }

    internal override void Format(string value, ReadOnlySpan<byte> example, ByteBuffer output) => output.Append(value);

    internal override Fault? Validate(string value, ReadOnlySpan<byte> example) =>
        StringType.FindIllegal(value) ?? base.Validate(value, example);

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

using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>An enumeration of strings as a C# enum over int. The member with the value n is spelled <c>names[n]</c>.</summary>
internal sealed class EnumType<T>(SimpleType<string> baseType, string[] names) : SimpleType<T>(baseType.Traits)
    where T : struct, Enum
{
    private readonly byte[][] _spellings = Array.ConvertAll(names, Encoding.UTF8.GetBytes);

    internal override bool IsText => true;

    internal override T Placeholder => Unsafe.BitCast<int, T>(-1);

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T value)
    {
        for (int index = 0; index < _spellings.Length; index++)
        {
            if (text.SequenceEqual(_spellings[index]))
            {
                value = Unsafe.BitCast<int, T>(index);
                return null;
            }
        }

        return ParseLeniently(Normalize(text), out value);
    }

    internal override string Normalize(ReadOnlySpan<byte> text) => baseType.Normalize(text);

    internal override string GetValueKey(ReadOnlySpan<byte> text) => baseType.GetValueKey(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => baseType.FindIds(text, found);

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int index = Unsafe.BitCast<T, int>(value);
        output.Append((uint)index < names.Length ? names[index] : FormattableString.Invariant($"({typeof(T).Name}){index}"));
    }

    internal override Diagnostic? Validate(T value, ReadOnlySpan<byte> example) =>
        (uint)Unsafe.BitCast<T, int>(value) < names.Length ? null : base.Validate(value, example);

    /// <summary>
    /// Returns the enum value that stands for an unknown name in a lenient load. It is a hash of the name, so that two unknown names
    /// are not taken for the same value. It is always below -1, so that it is neither a member nor the placeholder.
    /// </summary>
    private static int HashUnknownName(string text)
    {
        // This is FNV-1a, because string.GetHashCode differs from one process to the next.
        const uint OffsetBasis = 2166136261;
        const uint Prime = 16777619;
        uint hash = text.Aggregate(OffsetBasis, (state, letter) => (state ^ letter) * Prime);
        return (int)(hash >> 2) | int.MinValue;
    }

    /// <summary>
    /// Reads text that is not exactly a name. Wrong case or surrounding white space is an error, but not a fatal one if only one name
    /// matches.
    /// </summary>
    private Diagnostic? ParseLeniently(string text, out T value)
    {
        string trimmed = text.Trim(' ', '\t', '\r', '\n');
        string[] matches = names.Contains(trimmed)
            ? [trimmed]
            : Array.FindAll(names, name => name.Equals(trimmed, StringComparison.OrdinalIgnoreCase));
        value = Unsafe.BitCast<int, T>(matches.Length == 1 ? Array.IndexOf(names, matches[0]) : HashUnknownName(trimmed));
        if (matches is not [string match])
        {
            return CreateParseError(
                XmlRules.Enumeration,
                Encoding.UTF8.GetBytes(text),
                "one of " + MessageText.ToPrintableLine(string.Join(", ", names))
            );
        }

        string remedy = match == trimmed ? "remove the white space around it" : "the case of its letters matters";
        return match == text
            ? null
            : new Diagnostic(XmlRules.Enumeration, $"found {MessageText.Quote(text)}, expected {MessageText.Quote(match)}; {remedy}");
    }
}

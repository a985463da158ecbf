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

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T value)
    {
        for (int index = 0; index < _spellings.Length; index++)
        {
            if (text.SequenceEqual(_spellings[index]))
            {
                value = Unsafe.BitCast<int, T>(index);
                return null;
            }
        }

        return ParseLeniently(Normalise(text), out value);
    }

    internal override string Normalise(ReadOnlySpan<byte> text) => baseType.Normalise(text);

    internal override string KeyOf(ReadOnlySpan<byte> text) => baseType.KeyOf(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => baseType.FindIds(text, found);

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int index = Unsafe.BitCast<T, int>(value);
        output.Append((uint)index < names.Length ? names[index] : FormattableString.Invariant($"({typeof(T).Name}){index}"));
    }

    internal override Fault? Validate(T value, ReadOnlySpan<byte> example) =>
        (uint)Unsafe.BitCast<T, int>(value) < names.Length ? null : base.Validate(value, example);

    /// <summary>
    /// Returns the enum value that stands for an unknown name in a lenient load. It is a hash of the name, so that two unknown names
    /// are not taken for the same value. It is always below -1, so that it is neither a member nor the placeholder.
    /// </summary>
    private static int NumberOfUnknown(string text)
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
    private Fault? ParseLeniently(string text, out T value)
    {
        string bare = text.Trim(' ', '\t', '\r', '\n');
        string[] fits = names.Contains(bare) ? [bare] : Array.FindAll(names, name => name.Equals(bare, StringComparison.OrdinalIgnoreCase));
        value = Unsafe.BitCast<int, T>(fits.Length == 1 ? Array.IndexOf(names, fits[0]) : NumberOfUnknown(bare));
        if (fits is not [string fit])
        {
            return Unreadable(XmlRules.Enumeration, Encoding.UTF8.GetBytes(text), "one of " + Wording.OneLine(string.Join(", ", names)));
        }

        string remedy = fit == bare ? "remove the white space around it" : "the case of its letters matters";
        return fit == text
            ? null
            : new Fault(XmlRules.Enumeration, $"found {Wording.Quote(text)}, expected {Wording.Quote(fit)}; {remedy}");
    }
}

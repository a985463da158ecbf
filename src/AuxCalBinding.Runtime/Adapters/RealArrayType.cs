using System.Buffers;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime;

/// <summary>A list of doubles on the tuned path. The general list takes over wherever a word is not a finite number.</summary>
internal sealed class RealArrayType() : ListType<double>(XsdTypes.Double)
{
    /// <summary>Compares text with values without allocating. It says no to text with NaN or infinity, which is then compared word by word.</summary>
    public static bool MatchesExactly(ReadOnlySpan<byte> text, ReadOnlySpan<double> values)
    {
        using var parser = new RealListParser(text);
        if (parser.Count != values.Length)
        {
            return false;
        }

        double[] parsed = ArrayPool<double>.Shared.Rent(values.Length);
        bool matches =
            parser.TryParse(parsed) && MemoryMarshal.AsBytes(values).SequenceEqual(MemoryMarshal.AsBytes(parsed.AsSpan(0, values.Length)));
        ArrayPool<double>.Shared.Return(parsed);
        return matches;
    }

    /// <summary>Whether the text is so many finite numbers, not all zero. It allocates nothing.</summary>
    public static bool CanBeSkimmed(ReadOnlySpan<byte> text, double count)
    {
        using var parser = new RealListParser(text);
        double[] parsed = ArrayPool<double>.Shared.Rent(parser.Count);
        bool holds = parser.Count == count && parser.TryParse(parsed) && parsed.AsSpan(0, parser.Count).ContainsAnyExcept(0.0);
        ArrayPool<double>.Shared.Return(parsed);
        return holds;
    }

    internal override bool TrySkim(ReadOnlySpan<byte> text, DeclaredCount count, out double[] standIn)
    {
        bool isSound = CanBeSkimmed(text, count.Value);
        standIn = isSound ? StandIns<double>.OfLength((int)count.Value, 1) : [];
        return isSound;
    }

    internal override Fault? Parse(ReadOnlySpan<byte> text, out double[] value)
    {
        using var parser = new RealListParser(text);
        value = GC.AllocateUninitializedArray<double>(parser.Count);
        return parser.TryParse(value) ? null : ParseItems(text, itemsPerValue: 1, value);
    }

    internal override bool Matches(ReadOnlySpan<byte> text, double[] value) => MatchesExactly(text, value);

    internal override void Format(double[] value, ReadOnlySpan<byte> example, ByteBuffer output) => RealFormatter.WriteList(value, output);

    internal override Fault? Validate(double[] value, ReadOnlySpan<byte> example) => null;
}

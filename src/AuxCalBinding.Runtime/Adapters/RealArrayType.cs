using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime;

/// <summary>A list of doubles on the tuned path. The general list takes over wherever a word is not a finite number.</summary>
internal sealed class RealArrayType() : ListType<double>(XsdTypes.Double)
{
    private const int MostKept = 1 << 17;

    // ArrayPool would have to be compiled for doubles, which would slow the start of a check.
    [ThreadStatic]
    private static double[]? _scratch;

    /// <summary>Compares text with values without allocating. It says no to text with NaN or infinity, which is then compared word by word.</summary>
    public static bool MatchesExactly(ReadOnlySpan<byte> text, ReadOnlySpan<double> values)
    {
        using var parser = new RealListParser(text);
        if (parser.Count != values.Length)
        {
            return false;
        }

        Span<double> parsed = Scratch(values.Length);
        return parser.TryParse(parsed) && MemoryMarshal.AsBytes(values).SequenceEqual(MemoryMarshal.AsBytes(parsed));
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

    private static Span<double> Scratch(int length) =>
        length > MostKept ? new double[length] : (_scratch?.Length >= length ? _scratch : _scratch = new double[length]).AsSpan(0, length);
}

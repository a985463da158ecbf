using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Adapters;

/// <summary>
/// Converts between space-separated real numbers, such as <c>-3.0 0 -3.0</c>, and a <c>double[]</c>. It is a list of xs:double that
/// parses and formats the whole array in one call, because these arrays are nearly all of a Sentinel-1 file.
/// </summary>
internal sealed class RealArrayAdapter() : ListType<double>(XsdTypes.Double)
{
    // Buffers of up to 1 MiB are reused. A larger one is not kept, because it would live as long as the thread.
    private const int LongestReusedBuffer = 1 << 17;

    // ArrayPool<double> cannot be precompiled, so renting from it would slow the first use in a process.
    [ThreadStatic]
    private static double[]? _comparisonBuffer;

    /// <summary>
    /// Whether the text holds exactly these values, bit for bit. A save uses it to find the arrays that it can copy unchanged.
    /// It gives false for text with NaN or infinity, which the save then compares number by number.
    /// </summary>
    public static bool MatchesExactly(ReadOnlySpan<byte> text, ReadOnlySpan<double> values)
    {
        using var parser = new RealListParser(text);
        if (parser.Count != values.Length)
        {
            return false;
        }

        Span<double> parsed = GetComparisonBuffer(values.Length);
        return parser.TryParse(parsed) && MemoryMarshal.AsBytes(values).SequenceEqual(MemoryMarshal.AsBytes(parsed));
    }

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out double[] value)
    {
        using var parser = new RealListParser(text);
        value = GC.AllocateUninitializedArray<double>(parser.Count);
        if (parser.TryParse(value))
        {
            return null;
        }

        // The fast parser takes only finite numbers. The general list also reads NaN and infinity, and says which item is wrong.
        return ParseItems(text, itemsPerValue: 1, value);
    }

    internal override void Format(double[] value, ReadOnlySpan<byte> example, ByteBuffer output) => RealFormatter.WriteList(value, output);

    internal override bool IsSpellingOf(ReadOnlySpan<byte> text, double[] value) => MatchesExactly(text, value);

    // Every double can be written and read back, so there is nothing to refuse.
    internal override Diagnostic? Validate(double[] value, ReadOnlySpan<byte> example) => null;

    private static Span<double> GetComparisonBuffer(int length)
    {
        if (length > LongestReusedBuffer)
        {
            return new double[length];
        }

        if (_comparisonBuffer is null || _comparisonBuffer.Length < length)
        {
            _comparisonBuffer = new double[length];
        }

        return _comparisonBuffer.AsSpan(0, length);
    }
}

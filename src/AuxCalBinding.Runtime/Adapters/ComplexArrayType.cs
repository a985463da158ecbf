using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime;

/// <summary>I Q pairs. A <see cref="Complex"/> is two doubles, so the array is handled as a list of twice its length.</summary>
internal sealed class ComplexArrayType : SimpleType<Complex[]>
{
    // A NaN that no text gives. It fills an array whose text a lenient load could not take for pairs.
    private const long UnreadBits = 0x7FF8_0000_0000_0001;

    private readonly ListType<double> _parts = new(XsdTypes.Double);

    public override int CountOf(Complex[] value) => value.Length;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out Complex[] value)
    {
        Fault? fault = ParsePairs(text, out value, out int numbers);
        return fault is { IsFatal: true } || numbers % 2 == 0
            ? fault
            : new Fault(
                XmlRules.CountMismatch,
                $"found {Wording.Count(numbers, "number")}, expected I Q pairs; a part is missing, or the values are real"
            )
            {
                IsFatal = true,
            };
    }

    internal override Fault? ParseCounted(ReadOnlySpan<byte> text, DeclaredCount count, out Complex[] value)
    {
        Fault? fault = ParsePairs(text, out value, out int numbers);
        if (fault is { IsFatal: true } || numbers == 2 * count.Value)
        {
            return fault;
        }

        string cause = (numbers == count.Value, numbers % 2 == 0) switch
        {
            (true, true) => $"it counts floats instead of complex pairs, so it should be {numbers / 2}, unless these are real values",
            (true, false) => "these are real values, as in an older schema version, where complex I Q pairs are expected",
            (false, true) => "a pair was lost or added, or the count is stale",
            (false, false) => "one pair lacks its real or imaginary part",
        };
        string found = Wording.Count(numbers, "number") + (numbers % 2 == 0 ? $" ({Wording.Count(numbers / 2, "pair")})" : "");
        if (numbers == count.Value)
        {
            value = new Complex[numbers];
            Bits(value).Fill(UnreadBits);
        }

        return count.Mismatch(found, cause) with
        {
            HasPlaceholder = numbers == count.Value,
        };
    }

    internal override bool Matches(ReadOnlySpan<byte> text, Complex[] value) =>
        Bits(value) is [UnreadBits, ..] ? StandsForReals(text, value) : RealArrayType.MatchesExactly(text, Parts(value));

    internal override bool Same(Complex[] left, Complex[] right) => _parts.Same(Parts(left).ToArray(), Parts(right).ToArray());

    internal override int HashOf(Complex[] value) => _parts.HashOf(Parts(value).ToArray());

    internal override void Format(Complex[] value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        RealFormatter.WriteList(Parts(value), output);

    internal override Fault? Validate(Complex[] value, ReadOnlySpan<byte> example) =>
        Bits(value).Contains(UnreadBits)
            ? new Fault(XmlRules.InvalidValue, "it holds placeholders of a lenient load, which were not read; give it values")
            {
                IsFatal = true,
            }
            : null;

    internal override void Rewrite(Complex[] value, ref TextEditor editor) => ListEditor.Rewrite(XsdTypes.Double, Parts(value), ref editor);

    private static Span<double> Parts(Complex[] values) => MemoryMarshal.Cast<Complex, double>(values.AsSpan());

    private static Span<long> Bits(Complex[] values) => MemoryMarshal.Cast<Complex, long>(values.AsSpan());

    private static bool StandsForReals(ReadOnlySpan<byte> text, Complex[] value)
    {
        using var parser = new RealListParser(text);
        return parser.Count == value.Length && !Bits(value).ContainsAnyExcept(UnreadBits);
    }

    private Fault? ParsePairs(ReadOnlySpan<byte> text, out Complex[] value, out int numbers)
    {
        using var parser = new RealListParser(text);
        numbers = parser.Count;
        value = GC.AllocateUninitializedArray<Complex>((numbers + 1) / 2);
        return parser.TryParse(Parts(value)) ? null : _parts.ParseItems(text, itemsPerValue: 2, Parts(value)[..numbers]);
    }
}

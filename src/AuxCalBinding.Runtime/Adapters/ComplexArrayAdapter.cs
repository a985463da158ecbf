using System.Numerics;
using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.SimpleTypes.Editing;

namespace AuxCalBinding.Runtime.Adapters;

/// <summary>
/// Converts between space-separated I Q pairs, such as <c>1 0 2 -1</c>, and a <c>Complex[]</c>. A <see cref="Complex"/> is two doubles
/// in memory, so the array is parsed, compared and edited as a list of real numbers of twice its length.
/// </summary>
internal sealed class ComplexArrayAdapter : SimpleType<Complex[]>
{
    // Some old files have real values where the schema declares pairs. A lenient load fills such an array with this NaN, which
    // parsing never gives. A save can then tell that the array was never read, and keep its text.
    private const long PlaceholderBits = 0x7FF8_0000_0000_0001;

    private readonly ListType<double> _realList = new(XsdTypes.Double);

    /// <summary>A count attribute counts pairs, not numbers.</summary>
    public override int CountOf(Complex[] value) => value.Length;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out Complex[] value)
    {
        Diagnostic? diagnostic = ParsePairs(text, out value, out int numberCount);
        if (diagnostic is { IsFatal: true } || numberCount % 2 == 0)
        {
            return diagnostic;
        }

        string message =
            $"found {MessageText.FormatCount(numberCount, "number")}, expected I Q pairs; a part is missing, or the values are real";
        return new Diagnostic(XmlRules.CountMismatch, message) { IsFatal = true };
    }

    // Only the count distinguishes 2n real values from n pairs.
    internal override Diagnostic? ParseWithCount(ReadOnlySpan<byte> text, double count, out Complex[] value)
    {
        Diagnostic? diagnostic = ParsePairs(text, out value, out int numberCount);
        if (diagnostic is { IsFatal: true } || numberCount == 2 * count)
        {
            return diagnostic;
        }

        Diagnostic mismatch = DescribeMismatch(new DeclaredCount(count), numberCount);
        if (numberCount != count)
        {
            return mismatch;
        }

        // The count equals the number of numbers, so these may be real values. Offer placeholders for a lenient load.
        value = new Complex[numberCount];
        AsBits(value).Fill(PlaceholderBits);
        return mismatch with { HasPlaceholder = true };
    }

    internal override void Format(Complex[] value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        RealFormatter.WriteList(AsReals(value), output);

    // An edit replaces only the real or imaginary parts that changed.
    internal override void Rewrite(Complex[] value, ref TextEditor editor) =>
        ListEditor.Rewrite(XsdTypes.Double, AsReals(value), ref editor);

    internal override Func<Complex[], SourceExcerpt?> CreateExcerpter(byte[] sourceText)
    {
        var excerpter = new ListExcerpter<double>(XsdTypes.Double, sourceText);
        return value => excerpter.Excerpt(AsReals(value));
    }

    internal override bool IsSpellingOf(ReadOnlySpan<byte> text, Complex[] value) =>
        AsBits(value) is [PlaceholderBits, ..] ? IsPlaceholderFor(text, value) : RealArrayAdapter.MatchesExactly(text, AsReals(value));

    internal override bool AreEqual(Complex[] left, Complex[] right) =>
        _realList.AreEqual(AsReals(left).ToArray(), AsReals(right).ToArray());

    internal override int GetValueHashCode(Complex[] value) => _realList.GetValueHashCode(AsReals(value).ToArray());

    internal override Diagnostic? Validate(Complex[] value, ReadOnlySpan<byte> example)
    {
        const string Message = "it holds placeholders of a lenient load, which were not read; give it values";
        return AsBits(value).Contains(PlaceholderBits) ? new Diagnostic(XmlRules.InvalidValue, Message) { IsFatal = true } : null;
    }

    private static Span<double> AsReals(Complex[] values) => MemoryMarshal.Cast<Complex, double>(values.AsSpan());

    private static Span<long> AsBits(Complex[] values) => MemoryMarshal.Cast<Complex, long>(values.AsSpan());

    /// <summary>Whether the array is still the placeholder that a lenient load gave for this text.</summary>
    private static bool IsPlaceholderFor(ReadOnlySpan<byte> text, Complex[] value)
    {
        using var parser = new RealListParser(text);
        return parser.Count == value.Length && !AsBits(value).ContainsAnyExcept(PlaceholderBits);
    }

    private static Diagnostic DescribeMismatch(DeclaredCount count, int numberCount)
    {
        bool countsNumbers = numberCount == count.Value;
        bool isEven = numberCount % 2 == 0;
        string cause = (countsNumbers, isEven) switch
        {
            (true, true) => $"it counts floats instead of complex pairs, so it should be {numberCount / 2}, unless these are real values",
            (true, false) => "these are real values, as in an older schema version, where complex I Q pairs are expected",
            (false, true) => "a pair was lost or added, or the count is stale",
            (false, false) => "one pair lacks its real or imaginary part",
        };
        string pairs = isEven ? $" ({MessageText.FormatCount(numberCount / 2, "pair")})" : "";
        return count.CreateMismatchError(MessageText.FormatCount(numberCount, "number") + pairs, cause);
    }

    private Diagnostic? ParsePairs(ReadOnlySpan<byte> text, out Complex[] value, out int numberCount)
    {
        using var parser = new RealListParser(text);
        numberCount = parser.Count;
        value = GC.AllocateUninitializedArray<Complex>((numberCount + 1) / 2);
        if (parser.TryParse(AsReals(value)))
        {
            return null;
        }

        // The fast parser takes only finite numbers. The general list also reads NaN and infinity, and says which pair is wrong.
        return _realList.ParseItems(text, itemsPerValue: 2, AsReals(value)[..numberCount]);
    }
}

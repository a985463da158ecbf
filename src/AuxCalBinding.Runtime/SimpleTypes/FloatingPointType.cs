using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// xs:double or xs:float. A float is read as a double, so that no digit is lost, and is rounded to single precision only when it is
/// compared.
/// </summary>
internal sealed class FloatingPointType(bool isSingle = false) : SimpleType<double>
{
    // How many values to each side are searched to learn whether a list writes plus signs.
    private const int MaxNeighbourDistance = 64;

    private static readonly Diagnostic MisspelledNonFiniteError = new(
        XmlRules.NonFinite,
        "XML spells non-finite values as NaN, INF and -INF"
    );
    private static readonly Diagnostic OverflowWarning = new(
        XmlRules.NonFinite,
        "the number is too large for a double, and reads as infinity"
    )
    {
        Severity = Severity.Warning,
    };

    internal override double Placeholder => double.NaN;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out double value)
    {
        text = XmlChars.Trim(text);
        if (RealParser.TryParse(text, out value))
        {
            return double.IsFinite(value) ? null : OverflowWarning;
        }

        if (TryParseNonFinite(text, out value))
        {
            return text.SequenceEqual("NaN"u8) || text.SequenceEqual("INF"u8) || text.SequenceEqual("-INF"u8)
                ? null
                : MisspelledNonFiniteError;
        }

        return CreateParseError(XmlRules.InvalidNumber, text, "a number" + NumberHints.GetHint(text));
    }

    internal override bool IsReadable(ReadOnlySpan<byte> text) => RealParser.TryParse(text, out _) || TryParseNonFinite(text, out _);

    // Bits are compared, so that 0 and -0 differ. Text cannot carry the payload of a NaN, so all NaNs are equal.
    internal override bool AreEqual(double left, double right) =>
        BitConverter.DoubleToInt64Bits(left) == BitConverter.DoubleToInt64Bits(right) || (double.IsNaN(left) && double.IsNaN(right));

    internal override IEnumerable<string> GetSpellings(double value) => NumberSpellings.ForDouble(value);

    // Adding zero turns -0 into 0, because XSD calls them equal.
    internal override string GetValueKey(ReadOnlySpan<byte> text) =>
        Parse(text, out double value) is { IsFatal: true }
            ? ""
            : $"{(isSingle ? "float" : "double")} {MessageText.FormatNumber(RoundToPrecision(value) + 0.0)}";

    internal override Func<double, ReadOnlySpan<byte>, int?> CreateBoundComparer(string bound)
    {
        double limit = RoundToPrecision(ValueOf(bound));
        return (value, _) => double.IsNaN(value) == double.IsNaN(limit) ? RoundToPrecision(value).CompareTo(limit) : null;
    }

    internal override Diagnostic? Validate(double value, ReadOnlySpan<byte> example) => null;

    internal override void Format(double value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        bool isWritten = !example.IsEmpty && NumberFormat.Detect(example)?.TryWrite(value, example.StartsWith((byte)'+'), output) == true;
        if (!isWritten)
        {
            RealFormatter.Write(value, output);
        }
    }

    internal override void FormatListItem(double value, ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int index, ByteBuffer output)
    {
        NumberFormat? before = index > 0 ? NumberFormat.Detect(text[words[index - 1]]) : null;
        NumberFormat? after = index + 1 < words.Length ? NumberFormat.Detect(text[words[index + 1]]) : null;
        bool withPlus = FindNearestSign(text, words, index) == '+';

        // A style that both neighbours share is the best guide, then that of the replaced value, then that of either neighbour.
        NumberFormat? shared = before == after ? before : null;
        ReadOnlySpan<NumberFormat?> styles = [shared, NumberFormat.Detect(text[words[index]]), before, after];
        foreach (NumberFormat? style in styles)
        {
            if (style?.TryWrite(value, withPlus, output) == true)
            {
                return;
            }
        }

        RealFormatter.Write(value, output);
    }

    private double RoundToPrecision(double value) => isSingle ? (float)value : value;

    /// <summary>
    /// Returns the first byte of the nearest value that is not negative, or 0. Only such a value shows whether the list writes plus
    /// signs.
    /// </summary>
    private static byte FindNearestSign(ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int index)
    {
        for (int step = 0; step <= 2 * MaxNeighbourDistance; step++)
        {
            // The search goes outward: index, index - 1, index + 1, index - 2, and so on.
            int other = index + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
            if ((uint)other < words.Length && text[words[other]][0] is not (byte)'-' and byte first)
            {
                return first;
            }
        }

        return 0;
    }

    /// <summary>
    /// Reads NaN or an infinity in any case, as NumPy, MATLAB and printf spell them. None of those spellings is ambiguous.
    /// </summary>
    private static bool TryParseNonFinite(ReadOnlySpan<byte> text, out double value)
    {
        ReadOnlySpan<byte> word = text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
        bool isInfinite = Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);
        value =
            !isInfinite ? double.NaN
            : text[0] == '-' ? double.NegativeInfinity
            : double.PositiveInfinity;
        return isInfinite || Ascii.EqualsIgnoreCase(word, "nan"u8);
    }
}

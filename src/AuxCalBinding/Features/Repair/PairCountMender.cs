using System.Globalization;
using AuxCalBinding.Documents;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Halves a count of floats where one of pairs was meant. Such a file does not load, so this comes before every other repair.</summary>
internal static class PairCountMender
{
    /// <param name="xml">A file whose only fatal faults are counts, so that it has every element.</param>
    /// <param name="limits">Bounds on its nesting.</param>
    public static TextPatch Apply(ReadOnlyMemory<byte> xml, ReadLimits limits)
    {
        var source = SourceText.Decode(xml);
        var patch = new TextPatch(source);
        foreach (SourceElement record in SchemaElements.Parse(source, limits)[Elements.List].Children)
        {
            SourceElement values = record[PatternField.Elevation.Element][Elements.Values];
            if (values.FindAttribute("count") is { } count && CountsFloats(count.Value, values.Text) is { } floats)
            {
                string pairs = (floats / 2).ToString(CultureInfo.InvariantCulture);
                string name = $"{record[Elements.Swath].Text.Trim()} {record[Elements.Polarisation].Text.Trim()}".ToUpperInvariant();
                patch.Replace(count.Span.ValueStart..count.Span.ValueEnd, pairs);
                patch.Note(
                    XmlRules.CountMismatch,
                    count.Span.ValueStart,
                    $"{name}, {PatternField.Elevation.Label}: changed count from {Wording.Quote(count.Value)} to '{pairs}', "
                        + "since it counted floats instead of pairs"
                );
            }
        }

        return patch;
    }

    // An odd number of pairs shows that none is lost, and their size that they are not gains in dB.
    private static int? CountsFloats(string count, ReadOnlySpan<char> values)
    {
        int length = 0;
        bool exceedsDecibels = false;

        // Without separators, the text is split at any white space.
        foreach (Range word in values.SplitAny(ReadOnlySpan<char>.Empty))
        {
            if (!values[word].IsEmpty)
            {
                length++;
                exceedsDecibels |= Math.Abs(Parse(values[word])) is > CalibrationReader.BeyondAnyGainDb and < double.PositiveInfinity;
            }
        }

        return Parse(count) == length && length % 4 == 2 && exceedsDecibels ? length : null;
    }

    private static double Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
}

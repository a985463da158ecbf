using System.Globalization;
using AuxCalBinding.Documents;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Halves an elevation pattern's count attribute if it counts floats instead of I Q pairs. Such a file does not load,
/// so this repair runs before all others.
/// </summary>
internal static class PairCountRepairer
{
    /// <param name="xml">A file whose only fatal errors are counts, so that it has every element.</param>
    /// <param name="limits">The limit on nesting depth.</param>
    public static TextPatch Apply(ReadOnlyMemory<byte> xml, ReadLimits limits)
    {
        var source = SourceText.Decode(xml);
        var patch = new TextPatch(source);
        foreach (SourceElement record in SchemaElements.Parse(source, limits)[ElementNames.RecordList].Children)
        {
            SourceElement values = record[PatternField.Elevation.ElementName][ElementNames.Values];
            if (values.FindAttribute("count") is { } count && GetMistakenFloatCount(count.Value, values.Text) is { } floatCount)
            {
                string pairs = (floatCount / 2).ToString(CultureInfo.InvariantCulture);
                string name =
                    $"{record[ElementNames.Swath].Text.Trim()} {record[ElementNames.Polarisation].Text.Trim()}".ToUpperInvariant();
                patch.Replace(count.Span.ValueStart..count.Span.ValueEnd, pairs);
                patch.RecordChange(
                    XmlRules.CountMismatch,
                    count.Span.ValueStart,
                    $"{name}, {PatternField.Elevation.Label}: changed count from {MessageText.Quote(count.Value)} to '{pairs}', "
                        + "since it counted floats instead of pairs"
                );
            }
        }

        return patch;
    }

    /// <summary>Returns the count if it certainly counts the floats of a complete complex pattern, and otherwise null.</summary>
    private static int? GetMistakenFloatCount(string count, ReadOnlySpan<char> values)
    {
        int numberCount = 0;

        // A value that is too large for a gain in dB shows that the values are I Q pairs.
        bool hasValueTooLargeForDb = false;

        // SplitAny splits at white space when its list of separators is empty.
        foreach (Range word in values.SplitAny(ReadOnlySpan<char>.Empty))
        {
            if (!values[word].IsEmpty)
            {
                numberCount++;
                hasValueTooLargeForDb |=
                    Math.Abs(ParseOrNaN(values[word])) is > CalibrationReader.MaxPlausibleGainDb and < double.PositiveInfinity;
            }
        }

        // A pattern has an odd number of values, so an odd number of pairs suggests that none is lost.
        bool isOddNumberOfPairs = numberCount % 4 == 2;
        return ParseOrNaN(count) == numberCount && isOddNumberOfPairs && hasValueTooLargeForDb ? numberCount : null;
    }

    private static double ParseOrNaN(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
}

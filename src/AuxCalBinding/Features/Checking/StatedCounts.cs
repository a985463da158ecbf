using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Follows a validating reader, and compares each count attribute with the children of a list or the values of an array. To
/// Sentinel-1's XSDs an array is a string, and only its type's name tells what it holds.
/// </summary>
internal sealed class StatedCounts(string? path)
{
    private readonly Stack<Counted?> _open = [];

    private enum Items
    {
        /// <summary>An error above it has left the element without a type.</summary>
        Unknown,
        Words,
        Int32s,
        UInt64s,
        Reals,
        Pairs,
    }

    public List<Finding> Findings { get; } = [];

    public void Observe(XmlReader reader)
    {
        _open.TryPeek(out Counted? parent);
        if (reader.NodeType == XmlNodeType.Element)
        {
            parent?.Children += 1;
            _open.Push(Begin(reader));
        }
        else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
        {
            parent?.Text.Append(reader.Value);
        }

        if ((reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement) && _open.Pop() is { } ended)
        {
            Judge(ended);
        }
    }

    private static Counted? Begin(XmlReader reader) =>
        (reader.GetAttribute("count"), reader.SchemaInfo?.SchemaType, (IXmlLineInfo)reader) switch
        {
            ({ } count, var type, var place) => new Counted(reader.Name, count, ItemsOf(type), place.LineNumber, place.LinePosition - 1),
            (null, { TypeCode: XmlTypeCode.Double or XmlTypeCode.Float }, var place) => new Counted(
                reader.Name,
                null,
                Items.Reals,
                place.LineNumber,
                place.LinePosition - 1
            ),
            _ => null,
        };

    private static Items ItemsOf(XmlSchemaType? type) =>
        type?.QualifiedName.Name switch
        {
            null => Items.Unknown,
            "complexArray" => Items.Pairs,
            "intArray" => Items.Int32s,
            "uint64Array" => Items.UInt64s,
            "doubleArray" or "doubleCoefficientArray" or "floatArray" or "floatCoefficientArray" or "floatPatternArray" => Items.Reals,
            _ => type.BaseXmlSchemaType is { } parent ? ItemsOf(parent) : Items.Words,
        };

    private static bool IsOf(Items items, string word) =>
        items switch
        {
            Items.Int32s => int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
            Items.UInt64s => ulong.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
            Items.Reals or Items.Pairs => word is "INF" or "+INF" or "-INF" or "NaN"
                || (
                    char.IsAsciiDigit(word.TrimEnd('.').LastOrDefault())
                    && double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
                ),
            _ => true,
        };

    private static bool IsNotFinite(string word) =>
        word is "INF" or "+INF" or "-INF" or "NaN"
        || (
            char.IsAsciiDigit(word[^1])
            && double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && !double.IsFinite(number)
        );

    private static bool Agrees(Counted element, long stated, int words) =>
        element.Children > 0 ? stated == element.Children
        : element.Items == Items.Pairs ? 2 * stated == words
        : stated == words || (element.Items == Items.Unknown && 2 * stated == words);

    private void Judge(Counted element)
    {
        string[] words = element.Text.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (element.Items is Items.Reals or Items.Pairs && Array.Find(words, IsNotFinite) is { } notFinite)
        {
            Report(element, XmlRules.NonFinite, $"found {Wording.Quote(notFinite)}, expected a finite number", Severity.Warning);
        }

        // The XSD has judged a single number.
        if (element.Count is null)
        {
            return;
        }

        if (Array.FindIndex(words, word => !IsOf(element.Items, word)) is >= 0 and int index)
        {
            int width = element.Items == Items.Pairs ? 2 : 1;
            string item = Wording.Item(index / width, (words.Length + width - 1) / width);
            string expected = element.Items is Items.Int32s or Items.UInt64s ? "a whole number in the range of its type" : "a number";
            Report(element, XmlRules.InvalidNumber, $"{item} is {Wording.Quote(words[index])}, expected {expected}");
        }

        if (
            !int.TryParse(element.Count, NumberStyles.Integer, CultureInfo.InvariantCulture, out int stated)
            || !Agrees(element, stated, words.Length)
        )
        {
            string found = element.Children > 0 ? Wording.Count(element.Children, "element") : Wording.Count(words.Length, "number");
            Report(
                element,
                XmlRules.CountMismatch,
                $"count is {Wording.Quote(element.Count)}, but found {found}{(element.Items == Items.Pairs ? ", which come in pairs" : "")}"
            );
        }
    }

    private void Report(Counted element, string rule, string text, Severity severity = Severity.Error)
    {
        if (Findings.Count(finding => finding.Rule == rule) < FaultLog.MostPerRule)
        {
            Findings.Add(
                new Finding(rule, severity, $"{element.Name}: {text}")
                {
                    Path = path,
                    Line = element.Line,
                    Column = element.Column,
                    Field = element.Name,
                }
            );
        }
    }

    private sealed record Counted(string Name, string? Count, Items Items, int Line, int Column)
    {
        public int Children { get; set; }

        public StringBuilder Text { get; } = new();
    }
}

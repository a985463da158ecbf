using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Checks the count attributes and the numbers of a Sentinel-1 file for which there are no generated classes. It observes a validating
/// XmlReader, and compares each count with the children of a list or the values of an array. Sentinel-1's XSDs declare an array as a
/// string, so only the name of its type says what it holds.
/// </summary>
internal sealed class CountAttributeChecker(string? path)
{
    // There is one entry for each open element. It is null for an element that needs no check.
    private readonly Stack<OpenElement?> _openElements = [];

    private enum ItemType
    {
        /// <summary>The element has no schema type, because of a validation error in an ancestor.</summary>
        Unknown,
        Strings,
        Int32s,
        UInt64s,
        Reals,
        ComplexPairs,
    }

    public List<Finding> Findings { get; } = [];

    /// <summary>Processes the node on which the reader is positioned. It must be called for every node, in order.</summary>
    public void Observe(XmlReader reader)
    {
        _openElements.TryPeek(out OpenElement? parent);
        if (reader.NodeType == XmlNodeType.Element)
        {
            parent?.Children += 1;
            _openElements.Push(TryOpen(reader));
        }
        else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
        {
            parent?.Text.Append(reader.Value);
        }

        bool isElementEnd = reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement;
        if (!isElementEnd)
        {
            return;
        }

        OpenElement? ended = _openElements.Pop();
        if (ended is not null)
        {
            CheckElement(ended);
        }
    }

    /// <summary>Starts collecting an element that has a count, or that is a single real number. It gives null for any other.</summary>
    private static OpenElement? TryOpen(XmlReader reader)
    {
        string? count = reader.GetAttribute("count");
        XmlSchemaType? type = reader.SchemaInfo?.SchemaType;
        bool isRealNumber = type is { TypeCode: XmlTypeCode.Double or XmlTypeCode.Float };
        if (count is null && !isRealNumber)
        {
            return null;
        }

        // XmlReader gives the column of the element's name, while findings point to the '<' before it.
        var position = (IXmlLineInfo)reader;
        ItemType items = count is null ? ItemType.Reals : GetItemType(type);
        return new OpenElement(reader.Name, count, items, position.LineNumber, position.LinePosition - 1);
    }

    private static ItemType GetItemType(XmlSchemaType? type) =>
        type?.QualifiedName.Name switch
        {
            null => ItemType.Unknown,
            "complexArray" => ItemType.ComplexPairs,
            "intArray" => ItemType.Int32s,
            "uint64Array" => ItemType.UInt64s,
            "doubleArray" or "doubleCoefficientArray" or "floatArray" or "floatCoefficientArray" or "floatPatternArray" => ItemType.Reals,
            _ => type.BaseXmlSchemaType is { } parent ? GetItemType(parent) : ItemType.Strings,
        };

    private static bool IsValidItem(ItemType items, string word) =>
        items switch
        {
            ItemType.Int32s => int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
            ItemType.UInt64s => ulong.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
            ItemType.Reals or ItemType.ComplexPairs => IsXsdNonFinite(word) || IsDecimalNumber(word),
            _ => true,
        };

    private static bool IsXsdNonFinite(string word) => word is "INF" or "+INF" or "-INF" or "NaN";

    // double.TryParse also accepts words such as "Infinity", which XSD does not. Requiring a final digit excludes them.
    private static bool IsDecimalNumber(string word) =>
        char.IsAsciiDigit(word.TrimEnd('.').LastOrDefault())
        && double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool IsNotFinite(string word) => IsXsdNonFinite(word) || OverflowsDouble(word);

    private static bool OverflowsDouble(string word) =>
        char.IsAsciiDigit(word[^1])
        && double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && !double.IsFinite(number);

    private static bool CountMatches(OpenElement element, long count, int wordCount)
    {
        if (element.Children > 0)
        {
            return count == element.Children;
        }

        return element.ItemType switch
        {
            ItemType.ComplexPairs => 2 * count == wordCount,
            ItemType.Unknown => count == wordCount || 2 * count == wordCount,
            _ => count == wordCount,
        };
    }

    private void CheckElement(OpenElement element)
    {
        string[] words = element.Text.ToString().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (element.ItemType is ItemType.Reals or ItemType.ComplexPairs && Array.Find(words, IsNotFinite) is { } notFinite)
        {
            Report(element, XmlRules.NonFinite, $"found {MessageText.Quote(notFinite)}, expected a finite number", Severity.Warning);
        }

        // An element without a count is a single number, whose syntax the XSD has already validated.
        if (element.Count is null)
        {
            return;
        }

        int index = Array.FindIndex(words, word => !IsValidItem(element.ItemType, word));
        if (index >= 0)
        {
            int numbersPerValue = element.ItemType == ItemType.ComplexPairs ? 2 : 1;
            int valueCount = (words.Length + numbersPerValue - 1) / numbersPerValue;
            string item = MessageText.DescribeItem(index / numbersPerValue, valueCount);
            bool holdsIntegers = element.ItemType is ItemType.Int32s or ItemType.UInt64s;
            string expected = holdsIntegers ? "a whole number in the range of its type" : "a number";
            Report(element, XmlRules.InvalidNumber, $"{item} is {MessageText.Quote(words[index])}, expected {expected}");
        }

        bool isInteger = int.TryParse(element.Count, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count);
        if (!isInteger || !CountMatches(element, count, words.Length))
        {
            string found =
                element.Children > 0
                    ? MessageText.FormatCount(element.Children, "element")
                    : MessageText.FormatCount(words.Length, "number");
            string remark = element.ItemType == ItemType.ComplexPairs ? ", which come in pairs" : "";
            Report(element, XmlRules.CountMismatch, $"count is {MessageText.Quote(element.Count)}, but found {found}{remark}");
        }
    }

    private void Report(OpenElement element, string rule, string text, Severity severity = Severity.Error)
    {
        // The limit applies to each element name, so that ignored findings of one element cannot displace those of another.
        if (Findings.Count(finding => finding.Rule == rule && finding.Field == element.Name) < DiagnosticLog.MaxListedPerRule)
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

    /// <summary>An element that is being read, with the text of its count attribute and the content collected so far.</summary>
    private sealed record OpenElement(string Name, string? Count, ItemType ItemType, int Line, int Column)
    {
        public int Children { get; set; }

        public StringBuilder Text { get; } = new();
    }
}

using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Repairs every element that the schema declares, using the loaded model to know what each should hold.</summary>
internal static class ElementRepairer
{
    public static void Apply(SourceElement root, AuxCalDocument document, TextPatch patch)
    {
        var attributes = new AttributeRepairer(root, patch);
        attributes.RepairRoot(document.Schema.Version);
        RepairIndentation(root, ElementNames.Root, patch);

        // An unknown element in the list may be a record with a misspelled name, which the count then rightly includes.
        SourceElement list = root[ElementNames.RecordList];
        bool mayHaveMisspelledRecord = list.ReadContent().Count(node => node.HasChildElements) > list.Children.Count;
        attributes.RepairList(list, mayHaveMisspelledRecord ? null : document.Calibration.CalibrationParamsList.Count);
        RepairIndentation(list, ElementNames.RecordList, patch);
        foreach ((SourceElement element, CalibrationParams record) in root.PairWithRecords(document.Calibration))
        {
            RepairParent(element, $"{record}", attributes, patch);
            RepairEnumValue(element[ElementNames.Swath], record.Swath.ToString(), $"{record}, {ElementNames.Swath}", attributes, patch);
            RepairEnumValue(
                element[ElementNames.Polarisation],
                record.Polarisation.ToString(),
                $"{record}, {ElementNames.Polarisation}",
                attributes,
                patch
            );
            foreach (PatternField field in PatternField.All)
            {
                string label = $"{record}, {field.Label}";
                RepairParent(element[field.ElementName], label, attributes, patch);
                attributes.RepairArray(element[field.ElementName][ElementNames.Values], field.GetPattern(record)!.Length, label);
            }

            foreach (ScalarField field in ScalarField.InFileOrder)
            {
                SourceElement owner = field.Pattern is null ? element : element[field.Pattern.ElementName];
                attributes.RepairScalar(owner[field.ElementName], $"{record}, {field.Name}");
            }
        }
    }

    private static void RepairParent(SourceElement element, string label, AttributeRepairer attributes, TextPatch patch)
    {
        attributes.RemoveDefaultNamespace(element, label);
        RepairIndentation(element, label, patch);
        ElementOrderRepairer.Apply(element, label, patch);
    }

    /// <summary>
    /// Rewrites a swath or a polarisation in its exact form, such as IW1 for "iw1". Comments inside the element are kept.
    /// </summary>
    private static void RepairEnumValue(SourceElement element, string expected, string label, AttributeRepairer attributes, TextPatch patch)
    {
        attributes.RemoveDefaultNamespace(element, label);
        ReadOnlySpan<byte> found = new DecodedText(element.RawContent, LineEndHandling.ToLineFeed).Text;
        if (!Ascii.Equals(found, expected))
        {
            foreach ((int index, Range text) in GetTextRanges(element).Index())
            {
                patch.Replace(text, index == 0 ? expected : "");
            }

            patch.RecordChange(XmlRules.Enumeration, element.Start, $"{label}: changed {MessageText.Quote(found)} to '{expected}'");
        }
    }

    private static IEnumerable<Range> GetTextRanges(SourceElement element) =>
        element.ReadContent().Where(node => node.IsText).Select(node => node.Range);

    /// <summary>
    /// Replaces Unicode spaces between elements with ordinary ones. Text that is pasted from a web page or a word processor is often
    /// indented with characters that XML does not treat as white space.
    /// </summary>
    private static void RepairIndentation(SourceElement element, string label, TextPatch patch)
    {
        foreach (Range range in GetTextRanges(element).Where(range => !XmlChars.IsAllWhiteSpace(patch.Text[range])))
        {
            // .NET does not count the byte-order mark and the zero-width space as white space, so they are removed first.
            string text = patch
                .GetString(range)
                .Replace("\uFEFF", "", StringComparison.Ordinal)
                .Replace("\u200B", "", StringComparison.Ordinal);
            if (string.IsNullOrWhiteSpace(text))
            {
                patch.Replace(range, string.Concat(text.Select(character => char.IsAscii(character) ? character : ' ')));
                patch.RecordChange(
                    XmlRules.UnexpectedText,
                    XmlChars.SkipSpaces(patch.Text, range.Start.Value),
                    $"{label}: replaced special spaces between elements with plain ones"
                );
            }
        }
    }
}

using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Repairs every element that the schema declares, using the loaded model to know what each should hold.</summary>
internal static class StructureMender
{
    public static void Apply(SourceElement root, AuxCalDocument document, TextPatch patch)
    {
        var attributes = new AttributeMender(root, patch);
        attributes.MendRoot(document.Schema.Version);
        RepairIndentation(root, Elements.Root, patch);

        // An unknown element in the list may be a record with a misspelled name, which the count then rightly includes.
        SourceElement list = root[Elements.List];
        bool mayHaveMisspelledRecord = list.ReadContent().Count(node => node.HasChildElements) > list.Children.Count;
        attributes.MendList(list, mayHaveMisspelledRecord ? null : document.Calibration.CalibrationParamsList.Count);
        RepairIndentation(list, Elements.List, patch);
        foreach ((SourceElement element, CalibrationParams record) in root.RecordsIn(document.Calibration))
        {
            RepairParent(element, $"{record}", attributes, patch);
            RepairEnumValue(element[Elements.Swath], record.Swath.ToString(), $"{record}, {Elements.Swath}", attributes, patch);
            RepairEnumValue(
                element[Elements.Polarisation],
                record.Polarisation.ToString(),
                $"{record}, {Elements.Polarisation}",
                attributes,
                patch
            );
            foreach (PatternField field in PatternField.All)
            {
                string label = $"{record}, {field.Label}";
                RepairParent(element[field.Element], label, attributes, patch);
                attributes.MendArray(element[field.Element][Elements.Values], field.Of(record)!.Length, label);
            }

            foreach (ScalarField field in ScalarField.InOrder)
            {
                SourceElement owner = field.Pattern is null ? element : element[field.Pattern.Element];
                attributes.MendScalar(owner[field.Element], $"{record}, {field.Name}");
            }
        }
    }

    private static void RepairParent(SourceElement element, string label, AttributeMender attributes, TextPatch patch)
    {
        attributes.MendNamespaces(element, label);
        RepairIndentation(element, label, patch);
        OrderMender.Apply(element, label, patch);
    }

    /// <summary>
    /// Rewrites a swath or a polarisation in its exact form, such as IW1 for "iw1". Comments inside the element are kept.
    /// </summary>
    private static void RepairEnumValue(SourceElement element, string expected, string label, AttributeMender attributes, TextPatch patch)
    {
        attributes.MendNamespaces(element, label);
        ReadOnlySpan<byte> found = new DecodedText(element.RawContent, LineEnds.ToLineFeed).Text;
        if (!Ascii.Equals(found, expected))
        {
            foreach ((int index, Range text) in GetTextRanges(element).Index())
            {
                patch.Replace(text, index == 0 ? expected : "");
            }

            patch.Note(XmlRules.Enumeration, element.Start, $"{label}: changed {Wording.Quote(found)} to '{expected}'");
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
        foreach (Range range in GetTextRanges(element).Where(range => !XmlChars.IsBlank(patch.Text[range])))
        {
            // .NET does not count the byte-order mark and the zero-width space as white space, so they are removed first.
            string text = patch.Read(range).Replace("\uFEFF", "", StringComparison.Ordinal).Replace("\u200B", "", StringComparison.Ordinal);
            if (string.IsNullOrWhiteSpace(text))
            {
                patch.Replace(range, string.Concat(text.Select(character => char.IsAscii(character) ? character : ' ')));
                patch.Note(
                    XmlRules.UnexpectedText,
                    XmlChars.SkipSpaces(patch.Text, range.Start.Value),
                    $"{label}: replaced special spaces between elements with plain ones"
                );
            }
        }
    }
}

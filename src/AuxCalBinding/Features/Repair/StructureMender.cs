using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Walks the elements that the schema knows, and mends each by what the model says it holds.</summary>
internal static class StructureMender
{
    public static void Apply(SourceElement root, AuxCalDocument document, TextPatch patch)
    {
        var attributes = new AttributeMender(root, patch);
        attributes.MendRoot(document.Schema.Version);
        MendIndents(root, Elements.Root, patch);

        // An unknown element in the list may be a record with a misspelled name, which the count then rightly includes.
        SourceElement list = root[Elements.List];
        bool isInDoubt = list.ReadContent().Count(node => node.HasChildElements) > list.Children.Count;
        attributes.MendList(list, isInDoubt ? null : document.Calibration.CalibrationParamsList.Count);
        MendIndents(list, Elements.List, patch);
        foreach ((SourceElement element, CalibrationParams record) in root.RecordsIn(document.Calibration))
        {
            MendParent(element, $"{record}", attributes, patch);
            MendName(element[Elements.Swath], record.Swath.ToString(), $"{record}, {Elements.Swath}", attributes, patch);
            MendName(
                element[Elements.Polarisation],
                record.Polarisation.ToString(),
                $"{record}, {Elements.Polarisation}",
                attributes,
                patch
            );
            foreach (PatternField field in PatternField.All)
            {
                string label = $"{record}, {field.Label}";
                MendParent(element[field.Element], label, attributes, patch);
                attributes.MendArray(element[field.Element][Elements.Values], field.Of(record)!.Length, label);
            }

            foreach (ScalarField field in ScalarField.InOrder)
            {
                SourceElement owner = field.Pattern is null ? element : element[field.Pattern.Element];
                attributes.MendScalar(owner[field.Element], $"{record}, {field.Name}");
            }
        }
    }

    private static void MendParent(SourceElement element, string label, AttributeMender attributes, TextPatch patch)
    {
        attributes.MendNamespaces(element, label);
        MendIndents(element, label, patch);
        OrderMender.Apply(element, label, patch);
    }

    // Comments within the name stay where they are.
    private static void MendName(SourceElement element, string name, string label, AttributeMender attributes, TextPatch patch)
    {
        attributes.MendNamespaces(element, label);
        ReadOnlySpan<byte> found = new DecodedText(element.RawContent, LineEnds.ToLineFeed).Text;
        if (!Ascii.Equals(found, name))
        {
            foreach ((int index, Range text) in TextsIn(element).Index())
            {
                patch.Replace(text, index == 0 ? name : "");
            }

            patch.Note(XmlRules.Enumeration, element.Start, $"{label}: changed {Wording.Quote(found)} to '{name}'");
        }
    }

    private static IEnumerable<Range> TextsIn(SourceElement element) =>
        element.ReadContent().Where(node => node.IsText).Select(node => node.Range);

    // Text pasted from a web page or a word processor is indented with spaces that XML does not take for white space.
    private static void MendIndents(SourceElement element, string label, TextPatch patch)
    {
        foreach (Range range in TextsIn(element).Where(range => !XmlChars.IsBlank(patch.Text[range])))
        {
            string text = patch.Read(range).Replace("\uFEFF", "", StringComparison.Ordinal).Replace("\u200B", "", StringComparison.Ordinal);
            if (string.IsNullOrWhiteSpace(text))
            {
                patch.Replace(range, string.Concat(text.Select(letter => char.IsAscii(letter) ? letter : ' ')));
                patch.Note(
                    XmlRules.UnexpectedText,
                    XmlChars.SkipSpaces(patch.Text, range.Start.Value),
                    $"{label}: replaced special spaces between elements with plain ones"
                );
            }
        }
    }
}

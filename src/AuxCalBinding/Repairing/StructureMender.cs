using System.Text;

namespace AuxCalBinding;

/// <summary>Walks the elements that the schema knows, and mends each by what the model says it holds.</summary>
internal static class StructureMender
{
    private static readonly string[] RecordOrder =
    [
        Elements.Swath,
        Elements.Polarisation,
        .. PatternField.All.Select(field => field.Element),
        .. ScalarsOf(null),
    ];

    public static void Apply(OutlineElement root, AuxCalDocument document, TextPatch patch)
    {
        var attributes = new AttributeMender(root, patch);
        attributes.MendRoot(document.Schema.Version);
        MendIndents(root, Elements.Root, patch);

        // An unknown element in the list may be a record with a misspelled name, which the count then rightly includes.
        OutlineElement list = root[Elements.List];
        bool isInDoubt = list.Children.Exists(child => child.Name != Elements.Record && child.Children.Count > 0);
        attributes.MendList(list, isInDoubt ? null : document.Calibration.CalibrationParamsList.Count);
        MendIndents(list, Elements.List, patch);
        foreach ((OutlineElement element, CalibrationParams record) in root.RecordsIn(document.Calibration))
        {
            MendParent(element, RecordOrder, $"{record}", attributes, patch);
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
                MendParent(element[field.Element], [.. ScalarsOf(field), Elements.Values], label, attributes, patch);
                attributes.MendArray(element[field.Element][Elements.Values], field.Of(record)!.Length, label);
            }

            foreach (ScalarField field in ScalarField.InOrder)
            {
                OutlineElement owner = field.Pattern is null ? element : element[field.Pattern.Element];
                attributes.MendScalar(owner[field.Element], $"{record}, {field.Name}");
            }
        }
    }

    private static IEnumerable<string> ScalarsOf(PatternField? pattern) =>
        ScalarField.InOrder.Where(field => field.Pattern == pattern).Select(field => field.Element);

    private static void MendParent(OutlineElement element, string[] order, string label, AttributeMender attributes, TextPatch patch)
    {
        attributes.MendNamespaces(element, label);
        MendIndents(element, label, patch);
        OrderMender.Apply(element, order, label, patch);
    }

    // Comments within the name stay where they are.
    private static void MendName(OutlineElement element, string name, string label, AttributeMender attributes, TextPatch patch)
    {
        attributes.MendNamespaces(element, label);
        ReadOnlySpan<byte> found = new DecodedText(patch.Text[element.Content], LineEnds.ToLineFeed).Text;
        if (!Ascii.Equals(found, name))
        {
            foreach ((int index, Range text) in element.Texts.Index())
            {
                patch.Replace(text, index == 0 ? name : "");
            }

            patch.Note(XmlRules.Enumeration, element.Start, $"{label}: changed {Wording.Quote(found)} to '{name}'");
        }
    }

    // Text pasted from a web page or a word processor is indented with spaces that XML does not take for white space.
    private static void MendIndents(OutlineElement element, string label, TextPatch patch)
    {
        foreach (Range range in element.Texts.Where(range => !XmlChars.IsBlank(patch.Text[range])))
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

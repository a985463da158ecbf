using System.Text;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Documents;

/// <summary>
/// Tells the rules where a value of the model is in the XML text. It scans the element of the value's owner again on demand, so only
/// a file with a finding pays for that.
/// </summary>
/// <param name="document">The loaded text.</param>
/// <param name="isComplete">Whether every value could be read.</param>
internal sealed class XmlPositionFinder(LoadedDocument document, bool isComplete) : IElementPositions
{
    public bool IsAllFinite => document.IsAllFinite;

    public bool IsUnchangedSinceRead => true;

    private ReadOnlySpan<byte> Text => document.Text.Bytes[..document.WellFormedLength];

    public bool WasRead(object owner, string element) =>
        isComplete || (FindChild(owner, element) is { } node && !document.IsUnreadable(node.Start));

    public int GetOffset(object owner, string element, int? number)
    {
        SourceNode node = FindChild(owner, element)!.Value;
        if (number is null)
        {
            return node.Start;
        }

        var decoded = DecodedText.DecodeIfNeeded(node.GetContent(Text), isText: false);
        int index = 0;
        foreach (Range word in new WordEnumerator(decoded is null ? node.GetContent(Text) : decoded.Text))
        {
            if (index == number)
            {
                return node.ContentStart + (decoded?.ToSourceOffset(word.Start.Value) ?? word.Start.Value);
            }

            index++;
        }

        return node.Start;
    }

    private SourceNode? FindChild(object owner, string element)
    {
        if (LoadedDocument.FindOrigin(owner, document) is not { Text: not null, Start: int start })
        {
            return null;
        }

        using var outline = new Runtime.Source.SourceNodeTable();
        int parent = outline.Read(Text, start);
        for (int child = parent + 1; child < outline[parent].NextOutside; child = outline[child].NextOutside)
        {
            if (Ascii.Equals(outline[child].GetName(Text), element))
            {
                return outline[child];
            }
        }

        return null;
    }
}

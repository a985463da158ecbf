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
internal sealed class XmlPositions(LoadedDocument document, bool isComplete) : IPositions
{
    public bool IsAllFinite => document.IsAllFinite;

    public bool IsAsRead => true;

    private ReadOnlySpan<byte> Text => document.Text.Bytes[..document.SoundLength];

    public bool IsKnown(object owner, string element) =>
        isComplete || (FindChild(owner, element) is { } node && !document.IsUnreadable(node.Start));

    public int OffsetOf(object owner, string element, int? number)
    {
        Node node = FindChild(owner, element)!.Value;
        if (number is null)
        {
            return node.Start;
        }

        var decoded = DecodedText.IfNeeded(node.Content(Text), isText: false);
        int index = 0;
        foreach (Range word in new Words(decoded is null ? node.Content(Text) : decoded.Text))
        {
            if (index == number)
            {
                return node.ContentStart + (decoded?.ToSource(word.Start.Value) ?? word.Start.Value);
            }

            index++;
        }

        return node.Start;
    }

    private Node? FindChild(object owner, string element)
    {
        if (LoadedDocument.OriginOf(owner, document) is not { Text: not null, Start: int start })
        {
            return null;
        }

        using var outline = new Runtime.Source.Outline();
        int parent = outline.Read(Text, start);
        for (int child = parent + 1; child < outline[parent].Next; child = outline[child].Next)
        {
            if (Ascii.Equals(outline[child].Name(Text), element))
            {
                return outline[child];
            }
        }

        return null;
    }
}

using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Puts the children of an element into the schema's order. Each takes its comments along; all else keeps its place.</summary>
internal static class OrderMender
{
    public static void Apply(SourceElement parent, string label, TextPatch patch)
    {
        string[] order = SchemaElements.ChildNamesOf(parent);
        List<SourceElement> found = parent.Children;
        SourceElement[] sorted = [.. found.OrderBy(child => Array.IndexOf(order, child.Name))];
        (SourceElement Found, SourceElement Sorted)[] moves = [.. found.Zip(sorted).Where(pair => pair.First != pair.Second)];
        if (moves.Length == 0)
        {
            return;
        }

        Dictionary<SourceElement, Range> extents = FindExtents(parent, patch.Text);
        Array.ForEach(moves, move => patch.Move(extents[move.Sorted], extents[move.Found]));
        string names = string.Join(", ", moves.Select(move => $"<{move.Sorted.Name}>"));
        patch.Note(XmlRules.ElementOrder, moves[0].Found.Start, $"{label}: moved elements into the order {names}");
    }

    // A comment belongs to the element that ends on its line, and else to the one that follows it.
    private static Dictionary<SourceElement, Range> FindExtents(SourceElement parent, ReadOnlySpan<byte> text)
    {
        Dictionary<SourceElement, Range> extents = [];
        int end = PassCommentsOnLine(text, parent.ContentStart);
        var childrenByStart = parent.Children.ToDictionary(child => child.Start);
        foreach (ContentNode node in parent.ReadContent().Where(node => !node.IsText))
        {
            int start = XmlChars.SkipSpaces(text, end);
            int next = start;
            while (text[next..].StartsWith("<!--"u8))
            {
                next = XmlChars.SkipSpaces(text, Outline.EndOfRemark(text, next));
            }

            // An unknown element stays where it is, and so do its comments.
            end = PassCommentsOnLine(text, node.Range.End.Value);
            if (childrenByStart.TryGetValue(node.Range.Start.Value, out SourceElement? child))
            {
                extents[child] = (next == child.Start ? start : child.Start)..end;
            }
        }

        return extents;
    }

    private static int PassCommentsOnLine(ReadOnlySpan<byte> text, int position)
    {
        while (text[position..].TrimStart(" \t"u8) is var rest && rest.StartsWith("<!--"u8))
        {
            position = Outline.EndOfRemark(text, text.Length - rest.Length);
        }

        return position;
    }
}

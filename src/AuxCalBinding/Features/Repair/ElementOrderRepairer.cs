using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Puts the children of an element into the schema's order. Each child takes its comments with it, and everything else stays in place.
/// </summary>
internal static class ElementOrderRepairer
{
    public static void Apply(SourceElement parent, string label, TextPatch patch)
    {
        string[] order = SchemaElements.GetChildNames(parent);
        List<SourceElement> found = parent.Children;
        SourceElement[] sorted = [.. found.OrderBy(child => Array.IndexOf(order, child.Name))];
        (SourceElement Found, SourceElement Sorted)[] moves = [.. found.Zip(sorted).Where(pair => pair.First != pair.Second)];
        if (moves.Length == 0)
        {
            return;
        }

        Dictionary<SourceElement, Range> extents = FindExtents(parent, patch.Text);
        foreach ((SourceElement misplaced, SourceElement expected) in moves)
        {
            patch.Move(source: extents[expected], destination: extents[misplaced]);
        }

        string names = string.Join(", ", moves.Select(move => $"<{move.Sorted.Name}>"));
        patch.RecordChange(XmlRules.ElementOrder, moves[0].Found.Start, $"{label}: moved elements into the order {names}");
    }

    /// <summary>
    /// Finds the range of each known child together with its comments. A comment belongs to the element that ends on the same line, or
    /// otherwise to the element that follows it.
    /// </summary>
    private static Dictionary<SourceElement, Range> FindExtents(SourceElement parent, ReadOnlySpan<byte> text)
    {
        Dictionary<SourceElement, Range> extents = [];
        int end = SkipCommentsOnLine(text, parent.ContentStart);
        var childrenByStart = parent.Children.ToDictionary(child => child.Start);
        foreach (ContentNode node in parent.ReadContent().Where(node => !node.IsText))
        {
            int start = XmlChars.SkipSpaces(text, end);
            int next = start;
            while (text[next..].StartsWith("<!--"u8))
            {
                next = XmlChars.SkipSpaces(text, XmlFileLayout.SkipCommentOrInstruction(text, next));
            }

            // An unknown element stays where it is, and so do its comments.
            end = SkipCommentsOnLine(text, node.Range.End.Value);
            if (childrenByStart.TryGetValue(node.Range.Start.Value, out SourceElement? child))
            {
                bool hasOnlyCommentsBefore = next == child.Start;
                extents[child] = (hasOnlyCommentsBefore ? start : child.Start)..end;
            }
        }

        return extents;
    }

    private static int SkipCommentsOnLine(ReadOnlySpan<byte> text, int position)
    {
        ReadOnlySpan<byte> rest = text[position..].TrimStart(" \t"u8);
        while (rest.StartsWith("<!--"u8))
        {
            position = XmlFileLayout.SkipCommentOrInstruction(text, text.Length - rest.Length);
            rest = text[position..].TrimStart(" \t"u8);
        }

        return position;
    }
}

namespace AuxCalBinding;

/// <summary>Puts the children of an element into the schema's order. Each takes its comments along; all else keeps its place.</summary>
internal static class OrderMender
{
    public static void Apply(OutlineElement parent, string[] order, string label, TextPatch patch)
    {
        OutlineElement[] found = [.. parent.Children.Where(child => order.Contains(child.Name))];
        OutlineElement[] sorted = [.. found.OrderBy(child => Array.IndexOf(order, child.Name))];
        (OutlineElement Found, OutlineElement Sorted)[] moves = [.. found.Zip(sorted).Where(pair => pair.First != pair.Second)];
        if (moves.Length == 0)
        {
            return;
        }

        Dictionary<OutlineElement, Range> extents = FindExtents(parent, patch.Text);
        Array.ForEach(moves, move => patch.Move(extents[move.Sorted], extents[move.Found]));
        string names = string.Join(", ", moves.Select(move => $"<{move.Sorted.Name}>"));
        patch.Note(XmlRules.ElementOrder, moves[0].Found.Start, $"{label}: moved elements into the order {names}");
    }

    // A comment belongs to the element that ends on its line, and else to the one that follows it.
    private static Dictionary<OutlineElement, Range> FindExtents(OutlineElement parent, ReadOnlySpan<byte> text)
    {
        Dictionary<OutlineElement, Range> extents = [];
        int end = PassCommentsOnLine(text, parent.Content.Start.Value);
        foreach (OutlineElement child in parent.Children)
        {
            int start = XmlChars.SkipSpaces(text, end);
            int next = start;
            while (text[next..].StartsWith("<!--"u8))
            {
                next = XmlChars.SkipSpaces(text, Outline.EndOfRemark(text, next));
            }

            end = PassCommentsOnLine(text, child.End);
            extents[child] = (next == child.Start ? start : child.Start)..end;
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

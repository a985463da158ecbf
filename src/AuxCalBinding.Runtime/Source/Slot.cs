namespace AuxCalBinding.Runtime;

/// <summary>
/// A child's stretch of its parent's source: the element, what leads up to it, and any comment after it on its last line.
/// The slots of a parent cover its content without a gap, up to the white space before the end tag.
/// </summary>
internal readonly record struct Slot(int Node, int LeadStart, int TrailEnd)
{
    /// <summary>In mixed content a comment belongs to the text around it, so there <paramref name="withTrails"/> is false.</summary>
    public static void Collect(SourceMap map, int parent, List<Slot> slots, bool withTrails = true)
    {
        int position = map[parent].ContentStart;
        for (int child = map.FirstChild(parent); child != SourceMap.None; child = map.NextSibling(parent, child))
        {
            slots.Add(new Slot(child, position, withTrails ? TrailEndAfter(map.Text, map[child].End) : map[child].End));
            position = slots[^1].TrailEnd;
        }
    }

    public ReadOnlySpan<byte> Lead(SourceMap map) => map.Text[LeadStart..map[Node].Start];

    public ReadOnlySpan<byte> Trail(SourceMap map) => map.Text[map[Node].End..TrailEnd];

    private static int TrailEndAfter(ReadOnlySpan<byte> text, int elementEnd)
    {
        int end = elementEnd;
        ReadOnlySpan<byte> rest = text[end..].TrimStart(" \t"u8);
        while (rest.StartsWith("<!--"u8))
        {
            end = text.Length - rest.Length + rest[4..].IndexOf("-->"u8) + 7;
            rest = text[end..].TrimStart(" \t"u8);
        }

        return rest is [(byte)'\n' or (byte)'\r', ..] ? end : elementEnd;
    }
}

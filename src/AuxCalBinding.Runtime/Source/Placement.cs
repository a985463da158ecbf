namespace AuxCalBinding.Runtime;

/// <summary>What an element that is about to be written takes from the source. -1 is nothing.</summary>
/// <param name="Slot">Which of its like in the parent lends the white space and comments around it.</param>
/// <param name="Basis">The node whose text it reuses wherever the values agree.</param>
internal readonly record struct Placement(int Slot, int Basis)
{
    /// <summary>Objects are matched by identity. A new one takes the place of a removed one, or else looks like a neighbour.</summary>
    public static void OfObjects<T>(
        SourceMap map,
        ElementInfo element,
        ReadOnlySpan<Slot> slots,
        ReadOnlySpan<T> items,
        Span<Placement> placements
    )
        where T : class
    {
        Span<bool> isTaken = slots.Length <= 256 ? stackalloc bool[slots.Length] : new bool[slots.Length];
        for (int index = 0; index < items.Length; index++)
        {
            bool isInPlace = index < slots.Length && map[slots[index].Node].Instance == items[index];
            int own = isInPlace ? slots[index].Node : map.NodeOf(items[index]);
            own = own != SourceMap.None && (element.List is not null || map[own].Element.Member == element.Member) ? own : SourceMap.None;
            int slot = isInPlace ? index : slots.BinarySearch(new ByNode(own));
            placements[index] = new Placement(slot >= 0 && !isTaken[slot] ? slot : -1, own);
            if (slot >= 0)
            {
                isTaken[slot] = true;
            }
        }

        int previous = -1;
        int? anyPlain = null;
        foreach (ref Placement placement in placements)
        {
            if (placement.Slot < 0 && previous + 1 < slots.Length && !isTaken[previous + 1])
            {
                isTaken[previous + 1] = true;
                placement = placement with { Slot = previous + 1 };
            }

            previous = placement.Slot >= 0 ? placement.Slot : previous;
            if (placement.Basis == SourceMap.None && !slots.IsEmpty)
            {
                int near = slots[Math.Max(previous, 0)].Node;
                placement = placement with
                {
                    Basis = (!element.Repeats && element.List is null) || IsPlain(map, near) ? near : anyPlain ??= FirstPlain(map, slots),
                };
            }
        }
    }

    /// <summary>Plain values have no identity, so equal ones are matched from both ends, and the rest by position.</summary>
    public static void OfValues<T>(
        SourceMap map,
        SimpleType<T> type,
        ReadOnlySpan<Slot> slots,
        ReadOnlySpan<T> items,
        Span<Placement> placements
    )
    {
        int growth = items.Length - slots.Length;
        int shorter = Math.Min(items.Length, slots.Length);
        int head = 0;
        int tail = 0;
        while (growth != 0 && head < shorter && Holds(map, type, slots[head].Node, items[head]))
        {
            head++;
        }

        while (growth != 0 && head + tail < shorter && Holds(map, type, slots[^(tail + 1)].Node, items[^(tail + 1)]))
        {
            tail++;
        }

        for (int index = 0; index < items.Length; index++)
        {
            int slot =
                index >= items.Length - tail ? index - growth
                : index < slots.Length - tail ? index
                : -1;
            int near = slots.IsEmpty ? SourceMap.None : slots[slot >= 0 ? slot : Math.Min(index, slots.Length - 1)].Node;
            placements[index] = new Placement(slot, slot >= 0 || (near != SourceMap.None && IsPlain(map, near)) ? near : SourceMap.None);
        }
    }

    private static bool Holds<T>(SourceMap map, SimpleType<T> type, int node, T value)
    {
        DecodedText? decoded = DecodedText.IfNeeded(map.Content(node), type.IsText);
        return value is not null && type.Matches(decoded is null ? map.Content(node) : decoded.Text, value);
    }

    // A new element may copy another's layout, but not its faults or its comments.
    private static bool IsPlain(SourceMap map, int node) =>
        !map[node].Is(NodeTraits.Faulty | NodeTraits.Narrowed)
        && map.Content(node).IndexOf("<!--"u8) < 0
        && map.Content(node).IndexOf("<?"u8) < 0;

    private static int FirstPlain(SourceMap map, ReadOnlySpan<Slot> slots)
    {
        foreach (Slot slot in slots)
        {
            if (IsPlain(map, slot.Node))
            {
                return slot.Node;
            }
        }

        return SourceMap.None;
    }

    private readonly struct ByNode(int node) : IComparable<Slot>
    {
        public int CompareTo(Slot other) => node.CompareTo(other.Node);
    }
}

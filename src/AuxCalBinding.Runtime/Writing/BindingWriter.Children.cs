using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.CompilerServices;

// Lays out the occurrences of a child element: the white space and comments between them, and their order.
public sealed partial class BindingWriter
{
    private delegate void ItemWriter<in TType, in T>(BindingWriter writer, ElementInfo element, TType type, T item, int ordinal, int basis);

    internal void WriteObjects<T>(int index, TypeBinding<T> binding, ReadOnlySpan<T> items)
        where T : class
    {
        Span<Placement> placements = items.Length <= 1 ? stackalloc Placement[items.Length] : new Placement[items.Length];
        ReadOnlySpan<Slot> slots = BeginOccurrences(index, placements);
        if (_layout.Map is { } map)
        {
            Placement.OfObjects(map, _frame.Children[index], slots, items, placements);
        }

        WriteOccurrences(
            _frame.Children[index],
            binding,
            items,
            slots,
            placements,
            static (writer, element, binding, item, ordinal, basis) =>
                writer.WriteObject(writer._frame.Child, element, binding, item, ordinal, basis)
        );
    }

    internal void WriteValues<T>(int index, SimpleType<T> type, ReadOnlySpan<T> items)
    {
        Span<Placement> placements = items.Length <= 1 ? stackalloc Placement[items.Length] : new Placement[items.Length];
        ReadOnlySpan<Slot> slots = BeginOccurrences(index, placements);
        if (_layout.Map is { } map)
        {
            Placement.OfValues(map, type, slots, items, placements);
        }

        WriteOccurrences(
            _frame.Children[index],
            type,
            items,
            slots,
            placements,
            static (writer, element, type, item, ordinal, basis) => writer.WriteValue(element, type, item, ordinal, basis)
        );
    }

    private ReadOnlySpan<Slot> BeginOccurrences(int index, Span<Placement> placements)
    {
        ElementInfo element = _frame.Children[index];
        List<Slot> slots = _frame.CurrentSlots;
        slots.Clear();
        foreach (Slot slot in _frame.Slots)
        {
            if (Map[slot.Node].Element == element)
            {
                slots.Add(slot);
            }
        }

        // Too many or too few is no new error unless it is worse than in the source.
        int count = placements.Length;
        bool isExcused = _frame.Basis != SourceMap.None && (count > element.MaxOccurs ? count <= slots.Count : count >= slots.Count);
        if (!isExcused && element.CheckOccurrences(count) is { } fault)
        {
            Report(fault);
        }

        placements.Fill(new Placement(-1, SourceMap.None));
        return CollectionsMarshal.AsSpan(slots);
    }

    private void WriteOccurrences<TType, T>(
        ElementInfo element,
        TType type,
        ReadOnlySpan<T> items,
        ReadOnlySpan<Slot> slots,
        ReadOnlySpan<Placement> placements,
        ItemWriter<TType, T> write
    )
    {
        Span<bool> isHandled = slots.Length <= 256 ? stackalloc bool[slots.Length] : new bool[slots.Length];
        foreach (Placement placement in placements)
        {
            if (placement.Slot >= 0)
            {
                isHandled[placement.Slot] = true;
            }
        }

        for (int index = 0; index < items.Length; index++)
        {
            if (items[index] is null)
            {
                Report(
                    new Fault(XmlRules.MissingElement, $"item {index} of the list is null, expected a <{element.Name}>") { IsFatal = true }
                );
                continue;
            }

            BeginContent();
            int start = _output.Length;
            int slot = placements[index].Slot;
            if (slot >= 0)
            {
                KeepRemarksBefore(slot, slots, isHandled);
                _output.Append(slots[slot].Lead(Map));
            }
            else
            {
                _output.Append(_frame.ChildLead);
            }

            write(this, element, type, items[index], index + 1, placements[index].Basis);
            _output.Append(slot >= 0 ? slots[slot].Trail(Map) : []);
            NotePosition(index < slots.Length ? slots[index].Node : SourceMap.None, start);
        }

        if (isHandled.Contains(false))
        {
            BeginContent();
            int start = _output.Length;
            KeepRemarksBefore(slots.Length, slots, isHandled);
            NotePosition(slots[^1].Node, start);
        }

        _startTags.Pending.Clear();
    }

    // Comments and unknown elements beside a removed element were not edited, so they stay.
    private void KeepRemarksBefore(int slot, ReadOnlySpan<Slot> slots, Span<bool> isHandled)
    {
        for (int removed = isHandled[..slot].LastIndexOf(true) + 1; removed < slot; removed++)
        {
            isHandled[removed] = true;
            _output.Append(slots[removed].Lead(Map).TrimEnd(XmlChars.Spaces));
            if (slots[removed].Trail(Map) is { IsEmpty: false } trail)
            {
                _output.Append(_frame.ChildLead);
                _output.Append(XmlChars.Trim(trail));
            }
        }
    }

    private void NotePosition(int node, int start)
    {
        if (_frame.Basis != SourceMap.None && Map[_frame.Basis].Is(NodeTraits.OutOfOrder))
        {
            _frame.Written.Add(
                (node == SourceMap.None && _frame.Written.Count > 0 ? _frame.Written[^1].Node : node, start.._output.Length)
            );
        }
    }

    // Generated code writes in schema order, but a file that had another order keeps it.
    private void RestoreSourceOrder()
    {
        if (_frame.Written.Count == 0)
        {
            return;
        }

        byte[][] children = [.. _frame.Written.OrderBy(child => child.Node).Select(child => _output.Written[child.Output].ToArray())];
        _output.Length = _frame.Written[0].Output.Start.Value;
        foreach (byte[] child in children)
        {
            _output.Append(child);
        }
    }
}

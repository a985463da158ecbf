using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.CompilerServices;

// Lays out the occurrences of a child element: the white space and comments between them, and their order.
public sealed partial class BindingWriter
{
    private delegate void ItemWriter<in TType, in T>(BindingWriter writer, OutgoingElement occurrence, TType type, T item);

    /// <summary>Writes a list whose items stand for different elements, or for text.</summary>
    /// <param name="list">What the table calls the list.</param>
    /// <param name="items">The items.</param>
    /// <param name="write">Writes the value of one item, as if it were a property.</param>
    public void WriteItems<T>(string list, List<T>? items, Action<BindingWriter, T> write)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(write);
        if (Array.Find(_frame.Children, row => row.List == list) is not { } element)
        {
            RefuseIfAny(items?.Count ?? 0, list);
            return;
        }

        PlaceAndWrite(
            element,
            write,
            CollectionsMarshal.AsSpan(items),
            static (writer, occurrence, write, item) => writer.WriteItem(occurrence, write, item)
        );
    }

    internal void WriteObjects<T>(int index, ComplexType<T> type, ReadOnlySpan<T> items)
        where T : class
    {
        if (_frame.ItemBasis is null)
        {
            PlaceAndWrite(
                _frame.Children[index],
                type,
                items,
                static (writer, occurrence, type, item) => type.WriteElement(writer, occurrence, item)
            );
            return;
        }

        // The value may have come from another item.
        OutgoingElement single = TakeItem(index);
        int own = _layout.Map?.NodeOf(items[0]) ?? SourceMap.None;
        WriteOne(own == SourceMap.None ? single : single with { Basis = own }, type, items[0]);
    }

    /// <summary>Writes the occurrences of one element. Those that are null, or that <paramref name="isNull"/> picks, are nil.</summary>
    private void WriteRun<T>(string name, XsdType<T> type, ReadOnlySpan<T> items, Predicate<int>? isNull = null)
    {
        int index = _frame.IndexOf(name);
        if (index < 0 || (_frame.ItemBasis is not null && items.IsEmpty))
        {
            RefuseIfAny(_frame.ItemBasis is null ? items.Length : 0, name);
        }
        else if (_frame.ItemBasis is not null && (items[0] is null || isNull?.Invoke(0) == true))
        {
            WriteNil(TakeItem(index));
        }
        else if (!type.IsSimple)
        {
            Unsafe.As<ComplexType<T>>(type).WriteElements(this, index, items);
        }
        else if (_frame.ItemBasis is not null)
        {
            WriteValue(TakeItem(index), Unsafe.As<SimpleType<T>>(type), items[0]);
        }
        else
        {
            WriteValues(_frame.Children[index], Unsafe.As<SimpleType<T>>(type), items, isNull);
        }

        _startTags.Clear();
    }

    // A property that a restriction has taken away must not be lost in silence.
    private void RefuseIfAny(int count, string name)
    {
        if (count > 0)
        {
            Report(new Fault(XmlRules.UnknownElement, $"this type does not allow '{name}'; leave it empty") { IsFatal = true });
        }
    }

    private void WriteItem<T>(OutgoingElement occurrence, Action<BindingWriter, T> write, T item)
        where T : class
    {
        _frame.ItemBasis = occurrence.Basis;
        write(this, item);
        if (_frame.ItemBasis is not null)
        {
            _frame.ItemBasis = null;
            string text =
                $"item {occurrence.Ordinal - 1} of the list, of the class {item.GetType().Name}, has no value or is not allowed here";
            Report(new Fault(XmlRules.WrongContent, text) { IsFatal = true });
        }
    }

    private OutgoingElement TakeItem(int index)
    {
        int basis = _frame.ItemBasis!.Value;
        _frame.ItemBasis = null;
        return new OutgoingElement(_frame.Children[index], ++(_frame.ItemCounts ??= new int[_frame.Children.Length])[index], basis);
    }

    private void PlaceAndWrite<TType, T>(ElementInfo element, TType type, ReadOnlySpan<T> items, ItemWriter<TType, T> write)
        where T : class
    {
        Span<Placement> placements = items.Length <= 1 ? stackalloc Placement[items.Length] : new Placement[items.Length];
        ReadOnlySpan<Slot> slots = BeginOccurrences(element, placements);
        if (_layout.Map is { } map)
        {
            Placement.OfObjects(map, element, slots, items, placements);
        }

        WriteOccurrences(element, type, items, slots, placements, write);
    }

    private void WriteValues<T>(ElementInfo element, SimpleType<T> type, ReadOnlySpan<T> items, Predicate<int>? isNull)
    {
        Span<Placement> placements = items.Length <= 1 ? stackalloc Placement[items.Length] : new Placement[items.Length];
        ReadOnlySpan<Slot> slots = BeginOccurrences(element, placements);
        if (_layout.Map is { } map)
        {
            Placement.OfValues(map, type, slots, items, placements);
        }

        WriteOccurrences(
            element,
            type,
            items,
            slots,
            placements,
            static (writer, occurrence, type, item) => writer.WriteValue(occurrence, type, item),
            isNull
        );
    }

    private ReadOnlySpan<Slot> BeginOccurrences(ElementInfo element, Span<Placement> placements)
    {
        bool isShared = element.List is not null || element.Replaces is not null;
        List<Slot> slots = _frame.CurrentSlots;
        slots.Clear();
        foreach (Slot slot in _frame.Slots)
        {
            if (Map[slot.Node].Element.Run == element.Run)
            {
                slots.Add(slot);
            }
        }

        // Too many or too few is no new error unless it is worse than in the source.
        int count = placements.Length;
        bool isExcused = _frame.Basis != SourceMap.None && (count > element.MaxOccurs ? count <= slots.Count : count >= slots.Count);
        if (!isExcused && !isShared && element.CheckOccurrences(count) is { } fault)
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
        ItemWriter<TType, T> write,
        Predicate<int>? isNull = null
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
            bool isNil = items[index] is null || isNull?.Invoke(index) == true;
            if (isNil && (!element.Is(ElementTraits.Nillable) || element.List is not null))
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

            var occurrence = new OutgoingElement(element, index + 1, placements[index].Basis);
            if (isNil)
            {
                WriteNil(occurrence);
            }
            else
            {
                write(this, occurrence, type, items[index]);
            }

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

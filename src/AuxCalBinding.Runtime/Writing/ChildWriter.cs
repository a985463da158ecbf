using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes the child elements that one property of the current object holds, or one list of items. It pairs each child with its source
/// element, and validates how many there are.
/// </summary>
internal sealed class ChildWriter(BindingWriter writer, WritePass pass, TriviaWriter trivia, ElementWriter elements, ValueWriter values)
{
    private readonly SourceGroupNarrower _narrower = new(pass);

    // Whether a list item is being written, and generated code has not yet handed over its value. That happens before any child of the
    // item is written, so one pair of fields serves all depths.
    private bool _awaitsItem;
    private SourceReference _itemSource;

    /// <summary>Writes an element that does not repeat, or the value of one list item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteOne<T>(string name, XsdType<T> type, T? value, bool isPresent)
    {
        WriteFrame frame = pass.Frame;
        int slot = isPresent ? frame.FindSlot(name) : -1;
        bool isNewValue = slot >= 0 && frame.Reuse == Reuse.None && type.IsSimple;
        if (slot >= 0 && _awaitsItem)
        {
            _awaitsItem = false;
            if (!isNewValue || !values.TryWriteNewFast(frame.Children.Slots[slot], slot, Unsafe.As<SimpleType<T>>(type), value!))
            {
                WriteItemValue(slot, type, value!);
            }
        }
        else if (isNewValue && frame.Children.Slots[slot].MaxOccurs == 1)
        {
            // Fast path: a new parent has no source children to pair the value with, so no cursor is needed.
            frame.BeginContent();
            trivia.WriteChildIndentation(frame);
            if (!values.TryWriteNewFast(frame.Children.Slots[slot], slot, Unsafe.As<SimpleType<T>>(type), value!))
            {
                WriteNewValue(slot, Unsafe.As<SimpleType<T>>(type), value!);
            }
        }
        else
        {
            WriteOptional(name, type, value, isPresent);
        }
    }

    /// <summary>
    /// Writes the occurrences of one element. An item is written as nil if it is null or if <paramref name="isNil"/> marks it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Write<T>(string name, XsdType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        WriteFrame frame = pass.Frame;
        int slot = frame.FindSlot(name);
        if (slot < 0 || (_awaitsItem && items.IsEmpty))
        {
            ReportIfProhibited(_awaitsItem ? 0 : items.Length, name);
        }
        else if (_awaitsItem)
        {
            // The value is that of a list item, which WriteListItem has already paired with its source element.
            WriteOccurrence(TakeItem(slot), type, items[0], isNil?[0] == true);
        }
        else if (type.IsSimple)
        {
            WriteValues(slot, Unsafe.As<SimpleType<T>>(type), items, isNil);
        }
        else
        {
            Unsafe.As<IWritableType<T>>(type).WriteElements(writer, slot, items);
        }

        if (!pass.Pending.IsEmpty && !writer.StartTags.AwaitsText)
        {
            DropAttributes(slot, name);
        }
    }

    /// <summary>Writes the occurrences of an element whose values are objects.</summary>
    public void WriteObjects<T>(int slot, XsdType<T> type, ReadOnlySpan<T> items)
        where T : class
    {
        SourceChildGroup group = pass.Frame.SourceChildren.GetGroup(slot);
        bool isPlaceholder = items is [null] && WasMissing(slot, group);
        if (isPlaceholder)
        {
            items = [];
        }

        CheckCount(slot, items.Length);
        OccurrenceMatching? matching = NeedsMatching(group, items.Length) ? MatchObjects(group, items) : null;
        var cursor = new OccurrenceCursor(pass, trivia, group, matching);
        ElementInfo element = pass.Frame.Children.Slots[slot];
        for (int index = 0; index < items.Length; index++)
        {
            SourceReference source = cursor.Begin(index);
            WriteOccurrence(new ElementOccurrence(element, slot, index + 1, source), type, items[index], isNil: false);
            cursor.End();
        }

        cursor.Finish();
    }

    /// <inheritdoc cref="BindingWriter.WriteItems"/>
    public void WriteItems<T>(string list, ReadOnlySpan<T> items, Action<BindingWriter, T> write)
        where T : class
    {
        WriteFrame frame = pass.Frame;
        int slot = 0;
        while (slot < frame.Children.Slots.Length && frame.Children.Slots[slot].List != list)
        {
            slot++;
        }

        if (slot == frame.Children.Slots.Length)
        {
            ReportIfProhibited(items.Length, list);
            return;
        }

        SourceChildGroup group = frame.SourceChildren.GetGroup(slot);
        OccurrenceMatching? matching = NeedsMatching(group, items.Length) ? MatchObjects(group, items) : null;
        var cursor = new OccurrenceCursor(pass, trivia, group, matching);
        for (int index = 0; index < items.Length; index++)
        {
            WriteListItem(ref cursor, index, items[index], write);
        }

        cursor.Finish();
    }

    /// <summary>Assigns the list item that is being written to a slot, now that generated code has named its element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ElementOccurrence TakeItem(int slot)
    {
        WriteFrame frame = pass.Frame;
        _awaitsItem = false;
        return new ElementOccurrence(frame.Children.Slots[slot], slot, frame.Children.Occurrences[slot] + 1, _itemSource);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteListItem<T>(ref OccurrenceCursor cursor, int index, T? item, Action<BindingWriter, T> write)
        where T : class
    {
        int nodeCount = pass.SourceNodes.Count;
        _itemSource = elements.ChooseSource(item, cursor.Begin(index), isRepeated: true);
        _awaitsItem = true;
        if (item is not null)
        {
            write(writer, item);
        }

        if (_awaitsItem)
        {
            ReportUnwritableItem(index, item);
        }

        pass.SourceNodes.Count = nodeCount;
        cursor.End();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteItemValue<T>(int slot, XsdType<T> type, T value) => WriteOccurrence(TakeItem(slot), type, value, isNil: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteNewValue<T>(int slot, SimpleType<T> type, T value) =>
        values.WriteElement(new ElementOccurrence(pass.Frame.Children.Slots[slot], slot, Ordinal: 1, Source: default), type, value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteOptional<T>(string name, XsdType<T> type, T? value, bool isPresent) =>
        Write(name, type, isPresent ? new ReadOnlySpan<T>(in value!) : [], isNil: null);

    private void WriteValues<T>(int slot, SimpleType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        SourceChildGroup group = pass.Frame.SourceChildren.GetGroup(slot);
        bool isPlaceholder = items.Length == 1 && WasMissing(slot, group) && type.IsPlaceholder(items[0]);
        if (isPlaceholder)
        {
            items = [];
        }

        CheckCount(slot, items.Length);
        OccurrenceMatching? matching = null;
        if (NeedsMatching(group, items.Length))
        {
            int[] nodes = _narrower.NarrowForValues(group, type, items) ?? group.ListNodes(pass.SourceNodes);
            matching = OccurrenceMatching.MatchValues(pass, nodes, type, items, isNil);
        }

        var cursor = new OccurrenceCursor(pass, trivia, group, matching);
        ElementInfo element = pass.Frame.Children.Slots[slot];
        for (int index = 0; index < items.Length; index++)
        {
            SourceReference source = cursor.Begin(index);
            WriteOccurrence(new ElementOccurrence(element, slot, index + 1, source), type, items[index], isNil?[index] == true);
            cursor.End();
        }

        cursor.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteOccurrence<T>(in ElementOccurrence occurrence, XsdType<T> type, T item, bool isNil)
    {
        if (isNil || item is null)
        {
            WriteNull(occurrence);
        }
        else if (type.IsSimple)
        {
            values.WriteElement(occurrence, Unsafe.As<SimpleType<T>>(type), item);
        }
        else
        {
            var complexType = Unsafe.As<IWritableType<T>>(type);
            bool isCopied = occurrence.Source is { IsInPlace: true, Reuse: Reuse.Text } && TryCopy(occurrence, complexType, item);
            if (!isCopied)
            {
                complexType.WriteElement(writer, occurrence, item);
            }
        }
    }

    // Copies an unchanged object's source text. That is only right if its prefixes and its indentation need no attention.
    private bool TryCopy<T>(in ElementOccurrence occurrence, IWritableType<T> type, T item)
    {
        WriteFrame parent = pass.Frame;
        SourceNode sourceNode = pass.SourceNodes[occurrence.Source.NodeIndex];
        bool mayCopy = parent.HasSourceScope && !parent.Layout.IsMoved && !sourceNode.IsText;
        if (!mayCopy || !writer.TryCopy(occurrence, type, item, sourceNode.Start, out _))
        {
            return false;
        }

        pass.Namespaces.OpenElement(pass.TargetText!.PrefixesAt(sourceNode.Start + 1));
        parent.Order.AcceptByName(occurrence.Slot, sourceNode.GetName(parent.SourceBytes));
        pass.Namespaces.CloseElement();
        return true;
    }

    private void WriteNull(in ElementOccurrence occurrence)
    {
        if (occurrence.Element.HasTrait(ElementTraits.Nillable))
        {
            values.WriteNil(occurrence);
            return;
        }

        string text = $"item {occurrence.Ordinal - 1} of the list is null, expected a <{occurrence.Element.Name}>";
        pass.Log.Refuse(XmlRules.MissingElement, text);
    }

    // A single occurrence simply takes the place of a single source element.
    private bool NeedsMatching(SourceChildGroup group, int count) =>
        group.Count > 0 && (group.Count > 1 || count != 1) && pass.Frame.Reuse != Reuse.Example;

    private OccurrenceMatching MatchObjects(SourceChildGroup group, ReadOnlySpan<object?> items) =>
        OccurrenceMatching.MatchObjects(pass, _narrower.NarrowForObjects(group, items) ?? group.ListNodes(pass.SourceNodes), items);

    // Whether a lenient load found this required element missing, and left a placeholder in its property.
    private bool WasMissing(int slot, SourceChildGroup group) =>
        group.Count == 0
        && pass.Frame is { Reuse: Reuse.Text or Reuse.ExactValues, Source.Text.IsLenient: true, WasNil: false, IsInherited: false } frame
        && frame.Children.Slots[slot] is { MinOccurs: > 0, Repeats: false };

    // Slots that share a property are validated together, by ChildOrder.
    private void CheckCount(int slot, int count)
    {
        ElementInfo element = pass.Frame.Children.Slots[slot];
        pass.Log.Suspect(element.SharesProperty ? null : element.ValidateOccurrences(count));
    }

    // A restriction has removed this element, so a value in its inherited property cannot be written. That must not pass unnoticed.
    private void ReportIfProhibited(int count, string key)
    {
        if (count > 0)
        {
            string what = key.StartsWith('#') ? "the items or the other elements of its base" : $"'{ElementInfo.GetNameFromKey(key)}'";
            string text = $"this type does not allow {what}; leave the property empty";
            pass.Log.Refuse(XmlRules.UnknownElement, text);
        }
    }

    private void ReportUnwritableItem(int index, object? item)
    {
        _awaitsItem = false;
        if (item is null)
        {
            pass.Log.Refuse(XmlRules.MissingElement, $"item {index} of the list is null");
            return;
        }

        string text = $"item {index} of the list, of the class {item.GetType().Name}, has no value or is not allowed here";
        pass.Log.Refuse(XmlRules.WrongContent, text);
    }

    // Discards the pending attributes of an element that has no value. If the element was loaded, the user has removed it, and its
    // attributes go with it. Otherwise the user may not expect the loss, and is warned.
    private void DropAttributes(int slot, string key)
    {
        AttributeInfo[] declared = slot < 0 ? [] : pass.Frame.Children.Slots[slot].Attributes;
        string[] lost =
        [
            .. pass.Pending.EnumerateWaiting().Where(value => !IsDefaultOrPlaceholder(value, declared)).Select(value => value.Name),
            .. (pass.Pending.WildcardAttributes ?? []).OfType<XAttribute>().Select(attribute => attribute.Name.LocalName),
        ];
        pass.Pending.Clear();
        if (lost.Length == 0 || slot < 0 || elements.WasLoadedWith(slot))
        {
            return;
        }

        foreach (string name in lost)
        {
            string element = ElementInfo.GetNameFromKey(key);
            pass.Log.Warn($"the attribute '{name}' is left out, since its element <{element}> has no value");
        }
    }

    private bool IsDefaultOrPlaceholder(PendingAttribute value, AttributeInfo[] declared) =>
        value.HasDefaultValue(declared) || (pass.Frame.Source.Text?.IsLenient == true && value.IsPlaceholder);
}

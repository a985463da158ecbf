using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes what one property of the current element holds, or one list of items.</summary>
internal sealed class ChildWriter(
    BindingWriter writer,
    WritePass pass,
    Spacing spacing,
    ElementWriter elements,
    ValueWriter values,
    ContentCheck content
)
{
    /// <summary>Writes an element that does not repeat, or the value of an item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteOne<T>(string name, XsdType<T> type, T? value, bool isPresent)
    {
        WriteFrame frame = pass.Frame;
        int row = isPresent ? frame.RowOf(name) : -1;
        bool isNewValue = row >= 0 && frame.Reuse == Reuse.None && type.IsSimple;
        if (row >= 0 && frame.AwaitsItem)
        {
            frame.AwaitsItem = false;
            if (!isNewValue || !values.TryWriteOrdinary(frame.Children.Rows[row], row, Unsafe.As<SimpleType<T>>(type), value!))
            {
                WriteItem(row, type, value!);
            }
        }
        else if (isNewValue && frame.Children.Rows[row].MaxOccurs == 1)
        {
            // Under a new parent there is no old text to be paired with.
            spacing.BeginContent(frame);
            spacing.WriteChildLead(frame);
            if (!values.TryWriteOrdinary(frame.Children.Rows[row], row, Unsafe.As<SimpleType<T>>(type), value!))
            {
                WriteNewValue(row, Unsafe.As<SimpleType<T>>(type), value!);
            }
        }
        else
        {
            WriteOptional(name, type, value, isPresent);
        }
    }

    /// <summary>Writes the occurrences of one element. Those that are null, or that <paramref name="isNil"/> picks, are nil.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Write<T>(string name, XsdType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        WriteFrame frame = pass.Frame;
        int row = frame.RowOf(name);
        if (row < 0 || (frame.AwaitsItem && items.IsEmpty))
        {
            RefuseIfAny(frame.AwaitsItem ? 0 : items.Length, name);
        }
        else if (frame.AwaitsItem)
        {
            WriteOccurrence(TakeItem(row), type, items[0], isNil?[0] == true);
        }
        else if (type.IsSimple)
        {
            WriteValues(row, Unsafe.As<SimpleType<T>>(type), items, isNil);
        }
        else
        {
            Unsafe.As<IWritableType<T>>(type).WriteElements(writer, row, items);
        }

        if (!pass.Pending.IsEmpty && !pass.AwaitsText)
        {
            DropAttributes(row, name);
        }
    }

    public void WriteObjects<T>(int row, XsdType<T> type, ReadOnlySpan<T> items)
        where T : class
    {
        OldRun run = pass.Frame.OldChildren.RunOf(row);
        items = items is [null] && WasMissing(row, run) ? [] : items;
        CheckCount(row, run, items.Length);
        var cursor = new RunCursor(pass, spacing, run, IsMatched(run) ? Placement.OfObjects(pass, run, items) : null);
        ElementInfo element = pass.Frame.Children.Rows[row];
        for (int index = 0; index < items.Length && !pass.HasStopped; index++)
        {
            WriteOccurrence(new OutgoingElement(element, row, index + 1, cursor.Begin(index)), type, items[index], isNil: false);
            cursor.End();
        }

        cursor.Finish();
    }

    /// <inheritdoc cref="BindingWriter.WriteItems"/>
    public void WriteItems<T>(string list, ReadOnlySpan<T> items, Action<BindingWriter, T> write)
        where T : class
    {
        WriteFrame frame = pass.Frame;
        int row = 0;
        while (row < frame.Children.Rows.Length && frame.Children.Rows[row].List != list)
        {
            row++;
        }

        if (row == frame.Children.Rows.Length)
        {
            RefuseIfAny(items.Length, list);
            return;
        }

        OldRun run = frame.OldChildren.RunOf(row);
        var cursor = new RunCursor(pass, spacing, run, IsMatched(run) ? Placement.OfObjects(pass, run, items) : null);
        for (int index = 0; index < items.Length && !pass.HasStopped; index++)
        {
            WriteListed(ref cursor, index, items[index], write);
        }

        cursor.Finish();
    }

    /// <summary>Makes the waiting item an occurrence of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutgoingElement TakeItem(int row)
    {
        WriteFrame frame = pass.Frame;
        frame.AwaitsItem = false;
        return new OutgoingElement(frame.Children.Rows[row], row, frame.Children.Occurrences[row] + 1, frame.ItemBasis);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteListed<T>(ref RunCursor cursor, int index, T? item, Action<BindingWriter, T> write)
        where T : class
    {
        WriteFrame frame = pass.Frame;
        int nodes = pass.Outline.Count;
        frame.ItemBasis = elements.Resolve(item, cursor.Begin(index), isRepeated: true);
        frame.AwaitsItem = true;
        if (item is not null)
        {
            write(writer, item);
        }

        if (frame.AwaitsItem)
        {
            RefuseItem(index, item);
        }

        pass.Outline.Count = nodes;
        cursor.End();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteItem<T>(int row, XsdType<T> type, T value) => WriteOccurrence(TakeItem(row), type, value, isNil: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteNewValue<T>(int row, SimpleType<T> type, T value) =>
        values.WriteElement(new OutgoingElement(pass.Frame.Children.Rows[row], row, 1, default), type, value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteOptional<T>(string name, XsdType<T> type, T? value, bool isPresent) =>
        Write(name, type, isPresent ? new ReadOnlySpan<T>(in value!) : [], null);

    private void WriteValues<T>(int row, SimpleType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        OldRun run = pass.Frame.OldChildren.RunOf(row);
        items = items.Length == 1 && WasMissing(row, run) && type.IsPlaceholder(items[0]) ? [] : items;
        CheckCount(row, run, items.Length);
        bool areSame = false;
        bool needsPlacement = IsMatched(run) && (run.Count > 1 || items.Length != 1);
        Placement? placement = needsPlacement ? Placement.OfValues(pass, run, type, items, isNil, out areSame) : null;
        var cursor = new RunCursor(pass, spacing, run, placement) { AreSame = areSame };
        ElementInfo element = pass.Frame.Children.Rows[row];
        for (int index = 0; index < items.Length; index++)
        {
            WriteOccurrence(new OutgoingElement(element, row, index + 1, cursor.Begin(index)), type, items[index], isNil?[index] == true);
            cursor.End();
        }

        cursor.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteOccurrence<T>(in OutgoingElement occurrence, XsdType<T> type, T item, bool isNil)
    {
        if (isNil || item is null)
        {
            WriteNull(occurrence);
        }
        else if (type.IsSimple)
        {
            values.WriteElement(occurrence, Unsafe.As<SimpleType<T>>(type), item);
        }
        else if (
            !(occurrence.Basis is { IsInPlace: true, Reuse: Reuse.Text } && TryCopy(occurrence, Unsafe.As<IWritableType<T>>(type), item))
        )
        {
            Unsafe.As<IWritableType<T>>(type).WriteElement(writer, occurrence, item);
        }
    }

    private bool TryCopy<T>(in OutgoingElement occurrence, IWritableType<T> type, T item)
    {
        WriteFrame parent = pass.Frame;
        Node old = pass.Outline[occurrence.Basis.Node];
        if (
            !parent.HasOldScope
            || parent.IsMoved
            || old.IsText
            || pass.Identity.IsInScope
            || !writer.TryCopy(occurrence, type, item, old.Start, out _)
        )
        {
            return false;
        }

        pass.Namespaces.Open(pass.Host!.PrefixesAt(old.Start + 1));
        content.AdmitByName(parent, occurrence.Row, old.Name(parent.OldText));
        pass.Namespaces.Close();
        return true;
    }

    private void WriteNull(in OutgoingElement occurrence)
    {
        if (occurrence.Element.Is(ElementTraits.Nillable))
        {
            values.WriteNil(occurrence);
            return;
        }

        string text = $"item {occurrence.Ordinal - 1} of the list is null, expected a <{occurrence.Element.Name}>";
        pass.Report(new Fault(XmlRules.MissingElement, text) { IsFatal = true });
    }

    private bool IsMatched(OldRun run) => run.Count > 0 && pass.Frame.Reuse != Reuse.Example;

    // Whether a lenient load has left a placeholder for it.
    private bool WasMissing(int row, OldRun run) =>
        run.Count == 0
        && pass.Frame is { Reuse: Reuse.Text or Reuse.Values, Basis.Text.IsLenient: true, WasNil: false } frame
        && frame.Children.Rows[row] is { MinOccurs: > 0, Repeats: false };

    // Too many or too few is no new error unless it is worse than in the loaded file. Rows that share a property are judged together.
    private void CheckCount(int row, OldRun run, int count)
    {
        WriteFrame frame = pass.Frame;
        ElementInfo element = frame.Children.Rows[row];
        if (element.CheckOccurrences(count) is { } fault && !element.SharesProperty)
        {
            bool isOld = frame is { Reuse: Reuse.Text, WasNil: false } && (!frame.IsGuest || pass.Host!.IsLenient);
            bool isNoWorse = count > element.MaxOccurs ? count <= run.Count : count >= run.Count;
            pass.Report(isOld && isNoWorse ? null : fault);
        }
    }

    // A property that a restriction has taken away must not be lost in silence.
    private void RefuseIfAny(int count, string key)
    {
        if (count > 0)
        {
            string what = key.StartsWith('#') ? "the items or the other elements of its base" : $"'{ElementInfo.NameOf(key)}'";
            pass.Report(
                new Fault(XmlRules.UnknownElement, $"this type does not allow {what}; leave the property empty") { IsFatal = true }
            );
        }
    }

    private void RefuseItem(int index, object? item)
    {
        pass.Frame.AwaitsItem = false;
        pass.Report(
            item is null
                ? new Fault(XmlRules.MissingElement, $"item {index} of the list is null") { IsFatal = true }
                : new Fault(
                    XmlRules.WrongContent,
                    $"item {index} of the list, of the class {item.GetType().Name}, has no value or is not allowed here"
                )
                {
                    IsFatal = true,
                }
        );
    }

    // Attributes go with a loaded element that is removed. Any others would be lost unasked.
    private void DropAttributes(int row, string key)
    {
        AttributeInfo[] declared = row < 0 ? [] : pass.Frame.Children.Rows[row].Attributes;
        string[] lost =
        [
            .. pass.Pending.Waiting().Where(value => !IsImplied(value, declared)).Select(value => value.Name),
            .. (pass.Pending.Others ?? []).OfType<System.Xml.Linq.XAttribute>().Select(attribute => attribute.Name.LocalName),
        ];
        pass.Pending.Clear();
        foreach (string name in lost.Length == 0 || row < 0 || elements.WasLoadedWith(row) ? [] : lost)
        {
            string element = ElementInfo.NameOf(key);
            pass.Warn(XmlRules.ContentDropped, $"the attribute '{name}' is left out, since its element <{element}> has no value");
        }
    }

    private bool IsImplied(PendingAttribute value, AttributeInfo[] declared) =>
        value.IsImplied(declared) || (pass.Frame.Basis.Text?.IsLenient == true && value.IsPlaceholder);
}

using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The fast path for saving a loaded document. It runs the generated writer without writing anything, and compares each value with the
/// object's source text. Text that still matches the model can then be copied whole, except for the descendants that have changed, for
/// which it makes <see cref="ElementPatch"/> entries.
/// </summary>
/// <remarks>
/// It gives up on an object that does not obviously match, or that must be validated together with the rest of the document, and that
/// object is written in the general way. Without this class, saving a large file takes about three times as long.
/// </remarks>
internal sealed class TextComparer(BindingWriter writer, WritePass pass)
{
    private readonly SourceTagCursor _cursor = new(pass);
    private readonly List<ElementPatch> _patches = [];

    // These fields describe the innermost object that is being compared.
    private ElementInfo[] _slots = [];
    private int _latestSlot;
    private bool _isEmptyTag;
    private bool _hasDefault;
    private bool _differs;

    // While a list of items is compared, the number of items so far in each slot.
    private int[]? _itemCounts;

    /// <summary>Whether a comparison is running, so that the values from generated code must be passed here and not written.</summary>
    public bool IsActive { get; private set; }

    /// <summary>Compares an object with the source element at an offset, and returns whether that element can be copied.</summary>
    /// <param name="occurrence">The element's position in its parent.</param>
    /// <param name="type">The element's declared type.</param>
    /// <param name="value">The object.</param>
    /// <param name="start">The offset of the source element.</param>
    /// <param name="end">The offset at which the source element ends, if it can be copied.</param>
    /// <param name="patch">The changed descendants that must be written again, or null if there are none.</param>
    public bool CanCopy<T>(in ElementOccurrence occurrence, IWritableType<T> type, T value, int start, out int end, out ElementPatch? patch)
    {
        _cursor.MoveTo(start);
        _differs = false;
        _isEmptyTag = false;
        _itemCounts = null;

        IsActive = true;
        type.WriteElement(writer, occurrence, value);
        IsActive = false;

        end = _cursor.Position;
        patch = _patches is [{ } only] ? only : null;
        _patches.Clear();
        pass.Pending.Clear();
        return !_differs && patch?.Write is null;
    }

    /// <summary>Marks the innermost object as different from its source text, so that it is written in the general way.</summary>
    public void GiveUp() => _differs = true;

    /// <summary>Compares an element that does not repeat, or the value of one list item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compare<T>(string name, XsdType<T> type, T? value, bool isPresent)
    {
        if (!isPresent)
        {
            CompareAbsent(name);
        }
        else if (!_differs)
        {
            int slot = FindSlot(name);
            if (slot >= 0)
            {
                int ordinal = _itemCounts is null ? 1 : ++_itemCounts[slot];
                CompareOne(slot, ordinal, type, value!, mayPatch: true);
            }
        }
    }

    /// <summary>
    /// Compares the occurrences of a repeated element. A simple value that differs gets no patch, because it may have moved, which only
    /// matching the whole list can show.
    /// </summary>
    public void CompareEach<T>(string name, XsdType<T> type, ReadOnlySpan<T> values)
    {
        int slot = values.IsEmpty ? -1 : FindSlot(name);
        for (int index = 0; index < values.Length && !_differs; index++)
        {
            CompareOne(slot, index + 1, type, values[index], mayPatch: false);
        }
    }

    /// <summary>
    /// Compares a list whose items stand for different elements. Each item must have been loaded from the next source element.
    /// </summary>
    public void CompareItems<T>(ReadOnlySpan<T> items, Action<BindingWriter, T> write)
        where T : class
    {
        _itemCounts = items.IsEmpty ? null : new int[_slots.Length];
        _differs |= _isEmptyTag && !items.IsEmpty;
        for (int index = 0; index < items.Length && !_differs; index++)
        {
            int start = _cursor.SkipTrivia();
            if (_cursor.IsOriginOf(items[index]))
            {
                write(writer, items[index]);
            }

            // If the cursor has not moved, the item was not loaded from this element or has no value.
            _differs |= _cursor.Position == start;
        }

        _itemCounts = null;
    }

    /// <summary>Compares the text of the innermost object, which has simple content.</summary>
    public void CompareText<T>(SimpleType<T> type, T? value)
    {
        if (!_differs)
        {
            _differs = value is null || !_cursor.TryMatchText(type, value, _isEmptyTag, _hasDefault);
        }
    }

    /// <summary>
    /// Compares an object with the next source element. If it was loaded from there but has changed, it gets a patch, and its parent
    /// still counts as unchanged.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CompareObject(in ElementOccurrence occurrence, IWritableClass binding, object value)
    {
        ElementInfo declaration = occurrence.Substitute ?? occurrence.Element;
        int start = _cursor.SkipTrivia();
        int patchCountBefore = _patches.Count;
        PrefixScope scope = _cursor.Scope;
        if (!_cursor.IsOriginOf(value) || !_cursor.TryMatchName(declaration))
        {
            _differs = true;
            return;
        }

        ElementInfo[] parentSlots = _slots;
        int parentLatestSlot = _latestSlot;
        int[]? parentItemCounts = _itemCounts;

        ClassInfo info = binding.Info;
        _slots = info.Elements;
        _latestSlot = 0;
        _itemCounts = null;
        _hasDefault = declaration.Default is not null;
        bool isMatch = CanCompare(declaration, info, value) && TryMatchAttributesAndContent(occurrence, declaration, binding, info, value);

        _slots = parentSlots;
        _latestSlot = parentLatestSlot;
        _itemCounts = parentItemCounts;
        _isEmptyTag = false;
        _differs = false;
        _cursor.Scope = scope;
        if (!isMatch || _patches.Count > patchCountBefore)
        {
            AddPatch(occurrence, binding, value, start, patchCountBefore, isMatch);
        }
    }

    private static bool CanCompare(ElementInfo declaration, ClassInfo info, object value) =>
        declaration.Constraints is null
        && info.Model is not { IsMixed: true }
        && !(info.IsNillable && ((INillable)value).IsNil)
        && RuntimeHelpers.TryEnsureSufficientExecutionStack();

    private bool TryMatchAttributesAndContent(
        in ElementOccurrence occurrence,
        ElementInfo declaration,
        IWritableClass binding,
        ClassInfo info,
        object value
    )
    {
        binding.WriteAttributes(writer, value);
        int count = info.Attributes.Length == 0 ? -1 : binding.CountOf(value);
        bool needsXsiType = occurrence.TypeName is not null;
        if (!_cursor.TryMatchAttributes(declaration, info.Attributes, count, needsXsiType, out bool isEmptyTag))
        {
            return false;
        }

        _isEmptyTag = isEmptyTag;
        binding.WriteContent(writer, value);
        return !_differs && (isEmptyTag || _cursor.TryReadEndTag());
    }

    // An absent element matches only if its attributes have their defaults. Otherwise the general path must warn that they are dropped.
    private void CompareAbsent(string name)
    {
        if (!_differs && !pass.Pending.IsEmpty)
        {
            int slot = FindSlot(name);
            _differs = slot < 0 || !pass.Pending.AllHaveDefaults(_slots[slot].Attributes);
            pass.Pending.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CompareOne<T>(int slot, int ordinal, XsdType<T> type, T value, bool mayPatch)
    {
        if (value is null || _isEmptyTag)
        {
            _differs = true;
        }
        else if (type.IsSimple)
        {
            CompareValue(slot, ordinal, Unsafe.As<SimpleType<T>>(type), value, mayPatch);
        }
        else
        {
            Unsafe.As<IWritableType<T>>(type).WriteElement(writer, new ElementOccurrence(_slots[slot], slot, ordinal, default), value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CompareValue<T>(int slot, int ordinal, SimpleType<T> type, T value, bool mayPatch)
    {
        ElementInfo element = _slots[slot];
        if (
            element is { IsTextAndAttributesOnly: true, Attributes: [] }
            && pass.Pending.IsEmpty
            && _cursor.TryMatchSimpleElement(element, type, value)
        )
        {
            return;
        }

        int start = _cursor.SkipTrivia();
        PrefixScope scope = _cursor.Scope;
        mayPatch &= pass.Pending.IsEmpty;
        if (!_cursor.TryMatchName(element))
        {
            _differs = true;
            return;
        }

        bool isMatch =
            element.Constraints is null
            && _cursor.TryMatchAttributes(element, element.Attributes, type.CountOf(value), expectsXsiType: false, out bool isEmptyTag)
            && _cursor.TryMatchText(type, value, isEmptyTag, element.Default is not null)
            && (isEmptyTag || _cursor.TryReadEndTag());
        _cursor.Scope = scope;
        if (!isMatch)
        {
            _differs = !mayPatch;
            AddPatch(new ElementOccurrence(element, slot, ordinal, default), type, value, start);
        }
    }

    private void AddPatch<T>(ElementOccurrence occurrence, SimpleType<T> type, T value, int start) =>
        AddPatch(new ElementPatch(occurrence, start) { Write = withSource => writer.Values.WriteElement(withSource, type, value) });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddPatch(ElementOccurrence occurrence, IWritableClass binding, object value, int start, int firstInnerPatch, bool isMatch)
    {
        List<ElementPatch> inner = _patches[firstInnerPatch..];
        _patches.RemoveRange(firstInnerPatch, inner.Count);
        if (isMatch)
        {
            _patches.Add(
                new ElementPatch(occurrence, start)
                {
                    Instance = value,
                    Slots = binding.Info.Elements,
                    Inner = inner,
                }
            );
        }
        else
        {
            AddPatch(new ElementPatch(occurrence, start) { Write = withSource => writer.Objects.Write(withSource, binding, value) });
        }
    }

    // The parent's content model is not validated again for a patch, so the patched element must have the same name as its source.
    private void AddPatch(ElementPatch patch)
    {
        pass.Pending.Clear();
        _patches.Add(patch);
        if (!_differs)
        {
            _differs = !_cursor.TrySkipElement(patch.Start, patch.Occurrence.Substitute ?? patch.Occurrence.Element);
        }
    }

    // Returns -1, and gives up on the object, if a restriction has removed the element.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindSlot(string name)
    {
        int slot = ElementInfo.FindSlot(_slots, name, _latestSlot);
        _latestSlot = Math.Max(slot, 0);
        _differs |= slot < 0;
        return slot;
    }
}

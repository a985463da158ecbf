using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Runs a generated writer along an object's own text without writing, which is far quicker than laying it out again. Text that still
/// says what the model does can be copied whole, but for patches: the children in it that have changed within themselves. It gives up
/// on anything that is not plainly the same, and on whatever must be judged with the rest of the document.
/// </summary>
internal sealed class TextComparer(BindingWriter writer, WritePass pass)
{
    private readonly TagCursor _cursor = new(pass);
    private readonly List<Patch> _patches = [];

    // These are about the innermost open object.
    private ElementInfo[] _rows = [];
    private int _latestRow;
    private bool _isEmptyTag;
    private bool _hasDefault;
    private bool _differs;
    private int[]? _itemCounts;

    /// <summary>Whether what generated code hands to the writer is for this.</summary>
    public bool IsActive { get; private set; }

    /// <summary>Compares an object with the loaded element at an offset.</summary>
    /// <param name="occurrence">What it stands for.</param>
    /// <param name="type">Its declared type.</param>
    /// <param name="value">The object.</param>
    /// <param name="start">The offset.</param>
    /// <param name="end">Where that element ends, if it can be copied.</param>
    /// <param name="patch">What must then be written over it, if anything.</param>
    public bool CanCopy<T>(in OutgoingElement occurrence, IWritableType<T> type, T value, int start, out int end, out Patch? patch)
    {
        _cursor.MoveTo(start);
        (IsActive, _differs, _isEmptyTag, _itemCounts) = (true, false, false, null);
        type.WriteElement(writer, occurrence, value);
        (IsActive, end, patch) = (false, _cursor.Position, _patches is [{ } only] ? only : null);
        _patches.Clear();
        pass.Pending.Clear();
        return !_differs && patch?.Write is null;
    }

    /// <summary>Gives up on the innermost object.</summary>
    public void GiveUp() => _differs = true;

    /// <summary>Compares the occurrences of one element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compare<T>(string name, XsdType<T> type, T? value, bool isPresent)
    {
        if (!isPresent)
        {
            CompareAbsent(name);
        }
        else if (!_differs && RowOf(name) is >= 0 and int row)
        {
            CompareOne(row, _itemCounts is null ? 1 : ++_itemCounts[row], type, value!, mayPatch: true);
        }
    }

    // Repeated plain values may have moved, which only the whole list can show.
    public void CompareEach<T>(string name, XsdType<T> type, ReadOnlySpan<T> values)
    {
        int row = values.IsEmpty ? -1 : RowOf(name);
        for (int index = 0; index < values.Length && !_differs; index++)
        {
            CompareOne(row, index + 1, type, values[index], mayPatch: false);
        }
    }

    public void CompareItems<T>(ReadOnlySpan<T> items, Action<BindingWriter, T> write)
        where T : class
    {
        _itemCounts = items.IsEmpty ? null : new int[_rows.Length];
        _differs |= _isEmptyTag && !items.IsEmpty;
        for (int index = 0; index < items.Length && !_differs; index++)
        {
            int start = _cursor.SkipGap();
            if (_cursor.IsOriginOf(items[index]))
            {
                write(writer, items[index]);
            }

            _differs |= _cursor.Position == start;
        }

        _itemCounts = null;
    }

    /// <summary>Compares the text of the innermost object.</summary>
    public void CompareText<T>(SimpleType<T> type, T? value) =>
        _differs = _differs || value is null || !_cursor.HasText(type, value, _isEmptyTag, _hasDefault);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CompareObject(in OutgoingElement occurrence, IWritableClass binding, object value)
    {
        ElementInfo declaration = occurrence.Substitute ?? occurrence.Element;
        (int start, int patches, Prefixes scope) = (_cursor.SkipGap(), _patches.Count, _cursor.Scope);
        if (!_cursor.IsOriginOf(value) || !_cursor.TryReadName(declaration))
        {
            _differs = true;
            return;
        }

        ClassInfo info = binding.Info;
        (ElementInfo[] rows, int latestRow, int[]? itemCounts) = (_rows, _latestRow, _itemCounts);
        (_rows, _latestRow, _itemCounts, _hasDefault) = (info.Elements, 0, null, declaration.Default is not null);
        bool isSame = IsOrdinary(declaration, info, value) && IsSameInside(occurrence, declaration, binding, info, value);
        (_rows, _latestRow, _itemCounts, _isEmptyTag, _differs) = (rows, latestRow, itemCounts, false, false);
        _cursor.Scope = scope;
        if (!isSame || _patches.Count > patches)
        {
            AddPatch(occurrence, binding, value, start, patches, isSame);
        }
    }

    private static bool IsOrdinary(ElementInfo declaration, ClassInfo info, object value) =>
        declaration.Constraints is null
        && info.Model is not { IsMixed: true }
        && !(info.IsNillable && ((INillable)value).IsNil)
        && RuntimeHelpers.TryEnsureSufficientExecutionStack();

    private bool IsSameInside(in OutgoingElement occurrence, ElementInfo declaration, IWritableClass binding, ClassInfo info, object value)
    {
        binding.WriteAttributes(writer, value);
        int count = info.Attributes.Length == 0 ? -1 : binding.CountOf(value);
        if (
            !_cursor.HasAttributes(
                declaration,
                info.Attributes,
                count,
                mayHaveType: occurrence.TypeName is not null,
                out bool isEmptyTag
            )
        )
        {
            return false;
        }

        _isEmptyTag = isEmptyTag;
        binding.WriteContent(writer, value);
        return !_differs && (isEmptyTag || _cursor.TryReadEndTag());
    }

    private void CompareAbsent(string name)
    {
        if (!_differs && !pass.Pending.IsEmpty)
        {
            _differs = RowOf(name) is var row && (row < 0 || !pass.Pending.AreImplied(_rows[row].Attributes));
            pass.Pending.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CompareOne<T>(int row, int ordinal, XsdType<T> type, T value, bool mayPatch)
    {
        if (value is null || _isEmptyTag)
        {
            _differs = true;
        }
        else if (type.IsSimple)
        {
            CompareValue(row, ordinal, Unsafe.As<SimpleType<T>>(type), value, mayPatch);
        }
        else
        {
            Unsafe.As<IWritableType<T>>(type).WriteElement(writer, new OutgoingElement(_rows[row], row, ordinal, default), value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CompareValue<T>(int row, int ordinal, SimpleType<T> type, T value, bool mayPatch)
    {
        ElementInfo element = _rows[row];
        if (element is { IsOrdinary: true, Attributes: [] } && pass.Pending.IsEmpty && _cursor.TryReadBare(element, type, value))
        {
            return;
        }

        (int start, Prefixes scope) = (_cursor.SkipGap(), _cursor.Scope);
        mayPatch &= pass.Pending.IsEmpty;
        if (!_cursor.TryReadName(element))
        {
            _differs = true;
            return;
        }

        bool isSame =
            element.Constraints is null
            && _cursor.HasAttributes(element, element.Attributes, type.CountOf(value), mayHaveType: false, out bool isEmptyTag)
            && _cursor.HasText(type, value, isEmptyTag, element.Default is not null)
            && (isEmptyTag || _cursor.TryReadEndTag());
        _cursor.Scope = scope;
        if (!isSame)
        {
            _differs = !mayPatch;
            AddPatch(new OutgoingElement(element, row, ordinal, default), type, value, start);
        }
    }

    private void AddPatch<T>(OutgoingElement occurrence, SimpleType<T> type, T value, int start) =>
        AddPatch(new Patch(occurrence, start) { Write = placed => writer.Values.WriteElement(placed, type, value) });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddPatch(OutgoingElement occurrence, IWritableClass binding, object value, int start, int firstInner, bool isSame)
    {
        List<Patch> inner = _patches[firstInner..];
        _patches.RemoveRange(firstInner, inner.Count);
        if (isSame)
        {
            _patches.Add(
                new Patch(occurrence, start)
                {
                    Instance = value,
                    Rows = binding.Info.Elements,
                    Inner = inner,
                }
            );
        }
        else
        {
            AddPatch(new Patch(occurrence, start) { Write = placed => writer.Objects.Write(placed, binding, value) });
        }
    }

    // A patch leaves the parent's content model unasked, so it must keep its name.
    private void AddPatch(Patch patch)
    {
        pass.Pending.Clear();
        _patches.Add(patch);
        _differs = _differs || !_cursor.TrySkipElement(patch.Start, patch.Occurrence.Substitute ?? patch.Occurrence.Element);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOf(string name)
    {
        int row = ElementInfo.FindMember(_rows, name, _latestRow);
        (_latestRow, _differs) = (Math.Max(row, 0), _differs || row < 0);
        return row;
    }
}

using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: takes a model's values in schema order and writes them, reusing each object's own text wherever it still
/// means the same. It reports what the schema forbids, except where the loaded file already had it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BindingWriter
{
    private readonly WritePass _pass;
    private readonly TextComparer _comparer;

    internal BindingWriter(WritePass pass)
    {
        (var spacing, var content) = (new Spacing(pass), new ContentCheck(pass));
        (_pass, StartTags) = (pass, new StartTagWriter(pass, content));
        var elements = new ElementWriter(pass, spacing, StartTags);
        Values = new ValueWriter(pass, spacing, elements, StartTags);
        Objects = new ObjectWriter(this, pass, spacing, elements, StartTags, content);
        Children = new ChildWriter(this, pass, spacing, elements, Values, content);
        _comparer = pass.Comparer = new TextComparer(this, pass);
    }

    internal StartTagWriter StartTags { get; }

    internal ValueWriter Values { get; }

    internal ObjectWriter Objects { get; }

    internal ChildWriter Children { get; }

    // What follows the attributes of an object without text is for a child, which a restriction has taken away.
    private PendingAttributes Pending
    {
        get
        {
            if (_pass.AwaitsText)
            {
                StartTags.Write(_pass.Frame);
            }

            return _pass.Pending;
        }
    }

    /// <summary>Sets an attribute of the element that is written next. Null leaves it out.</summary>
    public void WriteAttribute<T>(string name, SimpleType<T> type, T? value)
    {
        if (value is not null)
        {
            Pending.Add(name, type, value);
        }
    }

    /// <inheritdoc cref="WriteAttribute{T}(string, SimpleType{T}, T)"/>
    public void WriteAttribute<T>(string name, SimpleType<T> type, T? value)
        where T : struct
    {
        if (value is { } present)
        {
            Pending.Add(name, type, present);
        }
    }

    /// <summary>For an inherited property that a restriction does not use, and that cannot be null: refuses any value but its default.</summary>
    public void RefuseAttributeUnless<T>(string name, string defaultText, SimpleType<T> type, T? value)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        if (value is not null && !type.Matches(Encoding.UTF8.GetBytes(defaultText), value))
        {
            string text =
                $"this type does not use the inherited property for the attribute '{name}'; leave it at {Wording.Quote(defaultText)}";
            _pass.Report(new Fault(XmlRules.UnknownAttribute, text) { IsFatal = true });
        }
    }

    /// <summary>Sets the attributes of the next element that only its wildcard takes.</summary>
    public void WriteOtherAttributes(List<XAttribute>? attributes) =>
        Pending.Others = Pending.Others is { } earlier ? [.. earlier, .. attributes ?? []] : attributes ?? [];

    /// <summary>Writes a child element. Null leaves it out.</summary>
    public void Write<T>(string name, XsdType<T> type, T? value)
    {
        if (_comparer.IsActive)
        {
            _comparer.Compare(name, type, value, value is not null);
        }
        else
        {
            Children.WriteOne(name, type, value, value is not null);
        }
    }

    /// <inheritdoc cref="Write{T}(string, XsdType{T}, T)"/>
    public void Write<T>(string name, XsdType<T> type, T? value)
        where T : struct
    {
        if (_comparer.IsActive)
        {
            _comparer.Compare(name, type, value.GetValueOrDefault(), value.HasValue);
        }
        else
        {
            Children.WriteOne(name, type, value.GetValueOrDefault(), value.HasValue);
        }
    }

    /// <summary>Writes a nillable child element. Null makes it nil, or with <paramref name="isNil"/> false leaves it out.</summary>
    public void WriteOrNil<T>(string name, XsdType<T> type, T? value, bool isNil = true)
    {
        if (value is null && isNil)
        {
            WriteRun(name, type, [value!], [true]);
        }
        else
        {
            Write(name, type, value);
        }
    }

    /// <inheritdoc cref="WriteOrNil{T}(string, XsdType{T}, T, bool)"/>
    public void WriteOrNil<T>(string name, XsdType<T> type, T? value, bool isNil = true)
        where T : struct
    {
        if (value is null && isNil)
        {
            WriteRun(name, type, [default], [true]);
        }
        else
        {
            Write(name, type, value);
        }
    }

    /// <summary>Writes a repeated child element once for each item.</summary>
    public void WriteEach<T>(string name, XsdType<T> type, List<T>? items) => WriteRun(name, type, CollectionsMarshal.AsSpan(items), null);

    /// <summary>Writes a repeated, nillable child element once for each item. A null is nil.</summary>
    public void WriteEachOrNil<T>(string name, XsdType<T> type, List<T?>? items) => WriteEach(name, type, (List<T>?)items!);

    /// <inheritdoc cref="WriteEachOrNil{T}(string, XsdType{T}, List{T})"/>
    public void WriteEachOrNil<T>(string name, XsdType<T> type, List<T?>? items)
        where T : struct =>
        WriteRun(name, type, [.. (items ?? []).Select(item => item.GetValueOrDefault())], [.. (items ?? []).Select(item => item is null)]);

    /// <summary>Writes a list whose items stand for different elements, or for text.</summary>
    /// <param name="list">What the table calls the list.</param>
    /// <param name="items">The items.</param>
    /// <param name="write">Writes the value of one item, as if it were a property.</param>
    public void WriteItems<T>(string list, List<T>? items, Action<BindingWriter, T> write)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(write);
        if (_comparer.IsActive)
        {
            _comparer.CompareItems(CollectionsMarshal.AsSpan(items), write);
        }
        else
        {
            Children.WriteItems(list, CollectionsMarshal.AsSpan(items), write);
        }
    }

    /// <summary>Writes the text of the current element, for a class with simple content.</summary>
    public void WriteText<T>(SimpleType<T> type, T? value)
    {
        if (_comparer.IsActive)
        {
            _comparer.CompareText(type, value);
        }
        else
        {
            Values.WriteText(type, value);
        }
    }

    /// <summary>Writes the text of an item of mixed content.</summary>
    public void WriteCharacters(string? text)
    {
        if (text is not null && !_comparer.IsActive && _pass.Frame.Children.IsMixed)
        {
            Values.WriteCharacters(Children.TakeItem(_pass.Frame.Children.Rows.Length - 1).Basis, text);
        }
    }

    /// <summary>Copies the loaded element at an offset, with patches, if that is the object's own and its outline has not changed.</summary>
    internal bool TryCopy<T>(in OutgoingElement occurrence, IWritableType<T> type, T value, int start, out int end)
    {
        end = start;

        // An error in copied text would go uncounted, and could then excuse a new one of its kind.
        if (_pass.Host!.HasErrors || !_comparer.CanCopy(occurrence, type, value, start, out end, out Patch? patch))
        {
            return false;
        }

        int copied = patch?.Apply(_pass, start) ?? start;
        _pass.Output.Append(_pass.Host.Bytes[copied..end]);
        return true;
    }

    internal void ReportNull() => _pass.ReportNull();

    private void WriteRun<T>(string name, XsdType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        if (!_comparer.IsActive)
        {
            Children.Write(name, type, items, isNil);
        }
        else if (isNil?.Contains(true) == true)
        {
            _comparer.GiveUp();
        }
        else
        {
            _comparer.CompareEach(name, type, items);
        }
    }
}

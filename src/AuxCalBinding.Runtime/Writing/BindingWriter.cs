using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: receives the values of a model in schema order and writes them as XML. It reuses each object's source text
/// wherever that still gives the same values.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BindingWriter
{
    private readonly WritePass _pass;

    internal BindingWriter(WritePass pass)
    {
        _pass = pass;
        var trivia = new TriviaWriter(pass);
        StartTags = new StartTagWriter(pass);
        var elements = new ElementWriter(pass, trivia, StartTags);
        Values = new ValueWriter(pass, elements, StartTags);
        Objects = new ObjectWriter(this, pass, trivia, elements, StartTags);
        Children = new ChildWriter(this, pass, trivia, elements, Values);
        Comparer = new TextComparer(this, pass);
    }

    internal StartTagWriter StartTags { get; }

    internal ValueWriter Values { get; }

    internal ObjectWriter Objects { get; }

    internal ChildWriter Children { get; }

    internal TextComparer Comparer { get; }

    /// <summary>Sets an attribute of the element that is written next. Null leaves it out.</summary>
    public void WriteAttribute<T>(string name, SimpleType<T> type, T? value)
    {
        if (value is not null)
        {
            PreparePendingAttributes().Add(name, type, value);
        }
    }

    /// <inheritdoc cref="WriteAttribute{T}(string, SimpleType{T}, T)"/>
    public void WriteAttribute<T>(string name, SimpleType<T> type, T? value)
        where T : struct
    {
        if (value is { } present)
        {
            PreparePendingAttributes().Add(name, type, present);
        }
    }

    /// <summary>
    /// Reports an error unless the value equals the attribute's default. Generated code calls this for an inherited property that a
    /// restriction prohibits, and that cannot be set to null.
    /// </summary>
    public void RefuseAttributeUnless<T>(string name, string defaultText, SimpleType<T> type, T? value)
    {
        using var withoutPrefixes = new AmbientNamespaceScope(null);
        if (value is null || type.IsSpellingOf(Encoding.UTF8.GetBytes(defaultText), value))
        {
            return;
        }

        string text =
            $"this type does not use the inherited property for the attribute '{name}'; leave it at {MessageText.Quote(defaultText)}";
        Refuse(XmlRules.UnknownAttribute, text);
    }

    /// <summary>Sets the attributes of the next element that only its xs:anyAttribute wildcard allows.</summary>
    public void WriteOtherAttributes(List<XAttribute>? attributes)
    {
        PendingAttributes pending = PreparePendingAttributes();
        attributes ??= [];
        pending.WildcardAttributes = pending.WildcardAttributes is { } earlier ? [.. earlier, .. attributes] : attributes;
    }

    /// <summary>Writes a child element. Null leaves it out.</summary>
    public void Write<T>(string name, XsdType<T> type, T? value)
    {
        if (Comparer.IsActive)
        {
            Comparer.Compare(name, type, value, isPresent: value is not null);
        }
        else
        {
            Children.WriteOne(name, type, value, isPresent: value is not null);
        }
    }

    /// <inheritdoc cref="Write{T}(string, XsdType{T}, T)"/>
    public void Write<T>(string name, XsdType<T> type, T? value)
        where T : struct
    {
        if (Comparer.IsActive)
        {
            Comparer.Compare(name, type, value.GetValueOrDefault(), value.HasValue);
        }
        else
        {
            Children.WriteOne(name, type, value.GetValueOrDefault(), value.HasValue);
        }
    }

    /// <summary>
    /// Writes a nillable child element. A null value is written as a nil element, or is left out if <paramref name="isNil"/> is false.
    /// </summary>
    public void WriteOrNil<T>(string name, XsdType<T> type, T? value, bool isNil = true)
    {
        if (value is null && isNil)
        {
            WriteOccurrences(name, type, [value!], isNil: [true]);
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
            WriteOccurrences(name, type, [default], isNil: [true]);
        }
        else
        {
            Write(name, type, value);
        }
    }

    /// <summary>Writes a repeated child element once for each item.</summary>
    public void WriteEach<T>(string name, XsdType<T> type, List<T>? items) =>
        WriteOccurrences(name, type, CollectionsMarshal.AsSpan(items), isNil: null);

    /// <summary>Writes a repeated, nillable child element once for each item. A null item is written as a nil element.</summary>
    public void WriteEachOrNil<T>(string name, XsdType<T> type, List<T?>? items) => WriteEach(name, type, (List<T>?)items!);

    /// <inheritdoc cref="WriteEachOrNil{T}(string, XsdType{T}, List{T})"/>
    public void WriteEachOrNil<T>(string name, XsdType<T> type, List<T?>? items)
        where T : struct
    {
        items ??= [];
        T[] values = [.. items.Select(item => item.GetValueOrDefault())];
        bool[] isNil = [.. items.Select(item => item is null)];
        WriteOccurrences(name, type, values, isNil);
    }

    /// <summary>Writes a list whose items stand for different elements, or for text in mixed content.</summary>
    /// <param name="list">The name of the list, as in <see cref="ElementInfo.List"/>.</param>
    /// <param name="items">The items.</param>
    /// <param name="write">Writes the value of one item, as if it were a property.</param>
    public void WriteItems<T>(string list, List<T>? items, Action<BindingWriter, T> write)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(write);
        if (Comparer.IsActive)
        {
            Comparer.CompareItems(CollectionsMarshal.AsSpan(items), write);
        }
        else
        {
            Children.WriteItems(list, CollectionsMarshal.AsSpan(items), write);
        }
    }

    /// <summary>Writes the text of the current element, for a class with simple content.</summary>
    public void WriteText<T>(SimpleType<T> type, T? value)
    {
        if (Comparer.IsActive)
        {
            Comparer.CompareText(type, value);
        }
        else
        {
            Values.WriteText(type, value);
        }
    }

    /// <summary>Writes the text of an item of mixed content.</summary>
    public void WriteCharacters(string? text)
    {
        if (text is not null && !Comparer.IsActive && _pass.Frame.Children.IsMixed)
        {
            int textSlot = _pass.Frame.Children.Slots.Length - 1;
            Values.WriteCharacters(Children.TakeItem(textSlot).Source, text);
        }
    }

    /// <summary>
    /// Tries to write an object by copying the source element at <paramref name="start"/>, and rewrites only the descendants that have
    /// changed. It writes nothing and returns false unless the object was loaded from that element and still has the same attributes and
    /// the same list of children.
    /// </summary>
    internal bool TryCopy<T>(in ElementOccurrence occurrence, IWritableType<T> type, T value, int start, out int end)
    {
        end = start;

        // The comparer relies on valid text. The general path also records which source element each old error belongs to.
        if (
            !_pass.UsesComparer
            || _pass.TargetText!.HasErrors
            || !Comparer.CanCopy(occurrence, type, value, start, out end, out ElementPatch? patch)
        )
        {
            return false;
        }

        int copiedUpTo = patch?.Apply(_pass, start) ?? start;
        _pass.Output.Append(_pass.TargetText.Bytes[copiedUpTo..end]);
        return true;
    }

    internal void ReportNull() => Refuse(XmlRules.InvalidValue, "found null, expected a value");

    /// <summary>
    /// Logs a fatal error. During a comparison it gives up instead, and the error arises again, with the right place, when the object is
    /// written in the general way.
    /// </summary>
    internal void Refuse(string rule, string text)
    {
        if (Comparer.IsActive)
        {
            Comparer.GiveUp();
        }
        else
        {
            _pass.Log.Refuse(rule, text);
        }
    }

    // If the current object's start tag still waits for its text, but more attributes arrive instead, then they belong to a child that a
    // restriction has removed. The waiting tag is written first, so that it does not take them.
    private PendingAttributes PreparePendingAttributes()
    {
        if (StartTags.AwaitsText)
        {
            StartTags.Write(_pass.Frame);
        }

        return _pass.Pending;
    }

    private void WriteOccurrences<T>(string name, XsdType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        if (!Comparer.IsActive)
        {
            Children.Write(name, type, items, isNil);
        }
        else if (isNil?.Contains(true) == true)
        {
            Comparer.GiveUp();
        }
        else
        {
            Comparer.CompareEach(name, type, items);
        }
    }
}

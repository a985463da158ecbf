using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts between text and a value. <see cref="XsdTypes"/> has the instances.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SimpleType<T> : XsdType<T>
{
    private protected SimpleType() { }

    /// <summary>Whether the text can hold characters that XML escapes or normalises.</summary>
    internal virtual bool IsText => false;

    /// <summary>The value of a constant in the schema, such as a default.</summary>
    public T ValueOf(string text) =>
        Parse(Encoding.UTF8.GetBytes(text), out T value) is { IsFatal: true } fault
            ? throw new ArgumentException(fault.Text, nameof(text))
            : value;

    /// <summary>Reads decoded text. The value counts unless the fault is fatal. A fault's offset is within <paramref name="text"/>.</summary>
    internal abstract Fault? Parse(ReadOnlySpan<byte> text, out T value);

    /// <summary>Reads text whose element states a count.</summary>
    internal virtual Fault? ParseCounted(ReadOnlySpan<byte> text, DeclaredCount count, out T value)
    {
        Fault? fault = Parse(text, out value);
        return fault is not { IsFatal: true } && CountOf(value) is >= 0 and int found && found != count.Value
            ? count.Mismatch(Wording.Count(found, "value"), "a value was lost or added, or the count is stale")
            : fault;
    }

    /// <summary>For a pass that only checks: if an array has no fault and no non-finite value, gives a shared stand-in of its length.</summary>
    internal virtual bool TrySkim(ReadOnlySpan<byte> text, DeclaredCount count, out T standIn)
    {
        standIn = default!;
        return false;
    }

    /// <summary>Writes unescaped text, spelled like <paramref name="example"/> if there is one and that is exact.</summary>
    internal abstract void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output);

    /// <summary>Writes an item of a list, which takes or follows the place of <c>words[index]</c>.</summary>
    internal virtual void FormatAmong(T value, ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int index, ByteBuffer output) =>
        Format(value, text[words[index]], output);

    internal virtual bool Same(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    internal virtual bool IsReadable(ReadOnlySpan<byte> text) => Parse(text, out _) is not { IsFatal: true };

    internal virtual bool Matches(ReadOnlySpan<byte> text, T value) =>
        Parse(text, out T parsed) is not { IsFatal: true } && Same(parsed, value);

    /// <summary>The text that a pattern facet sees.</summary>
    internal virtual string Normalise(ReadOnlySpan<byte> text) => StringType.Collapse(Encoding.UTF8.GetString(text));

    /// <summary>Finds what would be wrong with the value once written, by writing it and reading it back.</summary>
    internal virtual Fault? Validate(T value, ReadOnlySpan<byte> example)
    {
        using var text = new ByteBuffer();
        Format(value, example, text);
        Fault? fault = Parse(text.Written, out T again);
        return fault is { IsFatal: true } || Same(value, again)
            ? fault
            : new Fault(XmlRules.InvalidValue, $"{Wording.Quote(text.Written)} would be read back as another value") { IsFatal = true };
    }

    /// <summary>Changes an element's text to the value, and leaves as much of it as possible.</summary>
    internal virtual void Rewrite(T value, ref TextEditor editor)
    {
        ReadOnlySpan<byte> old = XmlChars.Trim(editor.Text);
        if (!IsText && !old.IsEmpty)
        {
            editor.KeepUpTo(XmlChars.SkipSpaces(editor.Text, 0));
            editor.MoveToNextCharacter();
        }

        int start = editor.Output.Length;
        Format(value, old, editor.Output);
        editor.EscapeFrom(start, IsText);
        editor.DropUpTo(IsText || old.IsEmpty ? editor.Text.Length : editor.Position + old.Length);
    }

    internal sealed override T ReadElement(BindingReader reader) => reader.ReadValue(this);

    internal sealed override void WriteElements(BindingWriter writer, int element, ReadOnlySpan<T> values) =>
        writer.WriteValues(element, this, values);

    private protected static Fault Unreadable(string rule, ReadOnlySpan<byte> text, string expected)
    {
        string found = text.IsEmpty ? "nothing" : Wording.Quote(text);
        return new Fault(rule, $"found {found}, expected {expected}") { IsFatal = true };
    }
}

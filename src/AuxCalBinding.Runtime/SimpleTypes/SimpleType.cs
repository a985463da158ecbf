using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts between text and a value. <see cref="XsdTypes"/> has the instances.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SimpleType<T> : XsdType<T>, ILexicalType
{
    // A field, since the reader asks it of every value.
    internal readonly TextTraits Traits;

    private protected SimpleType(TextTraits traits = TextTraits.None)
        : base(isSimple: true) => Traits = traits;

    TextTraits ILexicalType.Traits => Traits;

    /// <summary>Whether the text can hold characters that XML escapes or normalises.</summary>
    internal virtual bool IsText => false;

    /// <summary>What a lenient load gives for a value that is missing. It is as unlike a real one as the type allows.</summary>
    internal virtual T Placeholder => default!;

    /// <summary>The value of a constant in the schema, such as a default.</summary>
    public T ValueOf(string text)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return Parse(Utf8(text), out T value) is { IsFatal: true } fault ? throw new ArgumentException(fault.Text, nameof(text)) : value;
    }

    Fault? ILexicalType.Check(ReadOnlySpan<byte> text) => Parse(text, out _);

    string ILexicalType.Normalise(ReadOnlySpan<byte> text) => Normalise(text);

    string ILexicalType.KeyOf(ReadOnlySpan<byte> text) => KeyOf(text);

    void ILexicalType.FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => FindIds(text, found);

    /// <summary>Reads decoded text. The value counts unless the fault is fatal. A fault's offset is within <paramref name="text"/>.</summary>
    internal abstract Fault? Parse(ReadOnlySpan<byte> text, out T value);

    /// <summary>Reads text whose element has a count attribute. Only a type that needs the count to understand its text overrides it.</summary>
    internal virtual Fault? ParseWithCount(ReadOnlySpan<byte> text, double count, out T value) => Parse(text, out value);

    /// <summary>Writes unescaped text, spelled like <paramref name="example"/> if there is one and that is exact.</summary>
    internal abstract void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output);

    /// <summary>Writes an item of a list, which takes or follows the place of <c>words[index]</c>.</summary>
    internal virtual void FormatAmong(T value, ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int index, ByteBuffer output) =>
        Format(value, text[words[index]], output);

    /// <summary>The plain spelling.</summary>
    internal string Spell(T value)
    {
        using var text = new ByteBuffer();
        Format(value, [], text);
        return Encoding.UTF8.GetString(text.Written);
    }

    /// <summary>The spellings that a pattern facet may choose from.</summary>
    internal virtual IEnumerable<string> Spellings(T value) => [Spell(value)];

    /// <summary>For a list, the spellings of each item.</summary>
    internal virtual IEnumerable<IEnumerable<string>>? ItemSpellings(T value) => null;

    /// <inheritdoc cref="ILexicalType.KeyOf"/>
    internal virtual string KeyOf(ReadOnlySpan<byte> text) => Parse(text, out T value) is { IsFatal: true } ? "" : Spell(value);

    /// <inheritdoc cref="ILexicalType.FindIds"/>
    internal virtual void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) { }

    /// <summary>What the length facets measure, or null if they always hold.</summary>
    internal virtual int? LengthOf(T value, ReadOnlySpan<byte> text) =>
        CountOf(value) is >= 0 and int items ? items : Normalise(text).EnumerateRunes().Count();

    /// <summary>Gives the function that orders a value and its text against a bound. That gives null if they have no order.</summary>
    internal virtual Func<T, ReadOnlySpan<byte>, int?> OrderTo(string bound)
    {
        T limit = ValueOf(bound);
        return (value, _) => Comparer<T>.Default.Compare(value, limit);
    }

    internal virtual bool Same(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    /// <summary>Equal for values that are the <see cref="Same"/>.</summary>
    internal virtual int HashOf(T value) => value!.GetHashCode();

    /// <summary>Whether new text that gives <paramref name="again"/> will do for a value, if the schema allows no better.</summary>
    internal virtual bool ReadsBackAs(T value, T again) => Same(value, again);

    /// <summary>Whether the value has a qualified name without a namespace, which no default namespace may then capture.</summary>
    internal virtual bool HasBareName(T value) => false;

    internal bool IsPlaceholder(T value) => value is null || EqualityComparer<T>.Default.Equals(value, Placeholder);

    internal virtual bool IsReadable(ReadOnlySpan<byte> text) => Parse(text, out _) is not { IsFatal: true };

    /// <summary>Reads old text to compare it. An unknown member of an enumeration, which a lenient load lets in, is a value too.</summary>
    internal bool TryRecall(ReadOnlySpan<byte> text, out T value) =>
        Parse(text, out value) is not { IsFatal: true, Rule: not XmlRules.Enumeration };

    internal virtual bool Matches(ReadOnlySpan<byte> text, T value) => TryRecall(text, out T parsed) && Same(parsed, value);

    /// <inheritdoc cref="ILexicalType.Normalise"/>
    internal virtual string Normalise(ReadOnlySpan<byte> text) => StringType.Collapse(Encoding.UTF8.GetString(text));

    /// <summary>Finds what would be wrong with the value once written, by writing it and reading it back.</summary>
    internal virtual Fault? Validate(T value, ReadOnlySpan<byte> example)
    {
        using var text = new ByteBuffer();
        Format(value, example, text);
        Fault? fault = Parse(text.Written, out T again);
        return fault is { IsFatal: true } || ReadsBackAs(value, again)
            ? fault
            : new Fault(XmlRules.InvalidValue, $"{Wording.Quote(text.Written)} would be read back as another value") { IsFatal = true };
    }

    /// <summary>Changes an element's text to the value, and leaves as much of it as possible.</summary>
    internal virtual void Rewrite(T value, ref TextEditor editor)
    {
        ReadOnlySpan<byte> old = XmlChars.Trim(editor.Text);
        if (IsText)
        {
            using var text = new ByteBuffer();
            Format(value, old, text);
            editor.ReplaceAll(text.Written);
            return;
        }

        if (!old.IsEmpty)
        {
            editor.KeepUpTo(XmlChars.SkipSpaces(editor.Text, 0));
            editor.MoveToNextCharacter();
        }

        Format(value, old, editor.Output);
        editor.DropUpTo(old.IsEmpty ? editor.Text.Length : editor.Position + old.Length);
    }

    private protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private protected static Fault Unreadable(string rule, ReadOnlySpan<byte> text, string expected)
    {
        string found = text.IsEmpty ? "nothing" : Wording.Quote(text);
        return new Fault(rule, $"found {found}, expected {expected}") { IsFatal = true };
    }
}

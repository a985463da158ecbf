using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: an XSD simple type, which converts between text and values. <see cref="XsdTypes"/> has the instances.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SimpleType<T> : XsdType<T>, ILexicalType
{
    // This is a field rather than a property because the reader checks it for every value.
    internal readonly TextTraits Traits;

    private protected SimpleType(TextTraits traits = TextTraits.None)
        : base(isSimple: true) => Traits = traits;

    TextTraits ILexicalType.Traits => Traits;

    /// <summary>
    /// Whether the text can hold characters that XML escapes or normalizes. It is false for numbers and times, for example.
    /// </summary>
    internal virtual bool IsText => false;

    /// <summary>
    /// The value that a lenient load uses for a missing one. It is as unlike real data as the type allows, such as NaN.
    /// </summary>
    internal virtual T Placeholder => default!;

    /// <summary>Parses a constant from the schema, such as a default value.</summary>
    public T ValueOf(string text)
    {
        using var withoutPrefixes = new AmbientNamespaceScope(null);
        if (Parse(ToUtf8(text), out T value) is { IsFatal: true } diagnostic)
        {
            throw new ArgumentException(diagnostic.Message, nameof(text));
        }

        return value;
    }

    Diagnostic? ILexicalType.ValidateText(ReadOnlySpan<byte> text) => Parse(text, out _);

    string ILexicalType.Normalize(ReadOnlySpan<byte> text) => Normalize(text);

    string ILexicalType.GetValueKey(ReadOnlySpan<byte> text) => GetValueKey(text);

    void ILexicalType.FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => FindIds(text, found);

    /// <summary>
    /// Parses decoded text, and returns its error or warning, or null. The value is usable unless the error is fatal. The offset of a
    /// diagnostic is relative to <paramref name="text"/>.
    /// </summary>
    internal abstract Diagnostic? Parse(ReadOnlySpan<byte> text, out T value);

    /// <summary>
    /// Parses the text of an element that has a count attribute. Only a type that needs the count to understand its text overrides
    /// this.
    /// </summary>
    internal virtual Diagnostic? ParseWithCount(ReadOnlySpan<byte> text, double count, out T value) => Parse(text, out value);

    /// <summary>
    /// Writes a value as unescaped text. If <paramref name="example"/> is not empty, the value is spelled in its style, such as with as
    /// many decimals, provided that this loses nothing.
    /// </summary>
    internal abstract void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output);

    /// <summary>Writes an item of a list in the style of its neighbours. The item replaces or follows <c>words[index]</c>.</summary>
    internal virtual void FormatListItem(T value, ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int index, ByteBuffer output) =>
        Format(value, text[words[index]], output);

    /// <summary>Returns the default spelling of a value, which is the one that is written when there is no example.</summary>
    internal string FormatToString(T value)
    {
        using var text = new ByteBuffer();
        Format(value, [], text);
        return Encoding.UTF8.GetString(text.Written);
    }

    /// <summary>Returns the spellings of a value from which a pattern facet may choose.</summary>
    internal virtual IEnumerable<string> GetSpellings(T value) => [FormatToString(value)];

    /// <summary>For a list, returns the spellings of each item. For other types, returns null.</summary>
    internal virtual IEnumerable<IEnumerable<string>>? GetItemSpellings(T value) => null;

    /// <inheritdoc cref="ILexicalType.GetValueKey"/>
    internal virtual string GetValueKey(ReadOnlySpan<byte> text) =>
        Parse(text, out T value) is { IsFatal: true } ? "" : FormatToString(value);

    /// <inheritdoc cref="ILexicalType.FindIds"/>
    internal virtual void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) { }

    /// <summary>Returns what the length facets measure, or null if they do not apply to the type.</summary>
    internal virtual int? GetLength(T value, ReadOnlySpan<byte> text) =>
        CountOf(value) is >= 0 and int items ? items : Normalize(text).EnumerateRunes().Count();

    /// <summary>
    /// Returns a function that compares a value, given with its text, to a bound. The function returns null if their order is
    /// undefined.
    /// </summary>
    internal virtual Func<T, ReadOnlySpan<byte>, int?> CreateBoundComparer(string bound)
    {
        T limit = ValueOf(bound);
        return (value, _) => Comparer<T>.Default.Compare(value, limit);
    }

    /// <summary>Whether two values are equal, so that text for the one may be kept for the other.</summary>
    internal virtual bool AreEqual(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    /// <summary>Returns a hash code that is consistent with <see cref="AreEqual"/>.</summary>
    internal virtual int GetValueHashCode(T value) => value!.GetHashCode();

    /// <summary>
    /// Whether <paramref name="readBack"/>, which was read back from the text written for <paramref name="value"/>, is close
    /// enough to it. This may be looser than <see cref="AreEqual"/>, where the schema allows no exact spelling.
    /// </summary>
    internal virtual bool ReadsBackAs(T value, T readBack) => AreEqual(value, readBack);

    /// <summary>
    /// Whether the value holds a qualified name without a namespace. Its element must then not have a default namespace, which would
    /// change the meaning of that name.
    /// </summary>
    internal virtual bool HasNameWithoutNamespace(T value) => false;

    internal bool IsPlaceholder(T value) => value is null || EqualityComparer<T>.Default.Equals(value, Placeholder);

    /// <summary>Whether a text gives a value, even if it has an error that is not fatal.</summary>
    internal virtual bool IsReadable(ReadOnlySpan<byte> text) => Parse(text, out _) is not { IsFatal: true };

    /// <summary>
    /// Parses source text in order to compare it with a value in the model. An unknown member of an enumeration counts as a value,
    /// because a lenient load accepts it.
    /// </summary>
    internal bool TryParseSource(ReadOnlySpan<byte> text, out T value) =>
        Parse(text, out value) is not { IsFatal: true, Rule: not XmlRules.Enumeration };

    /// <summary>Whether source text still spells a value, so that the text can be kept.</summary>
    internal virtual bool IsSpellingOf(ReadOnlySpan<byte> text, T value) => TryParseSource(text, out T parsed) && AreEqual(parsed, value);

    /// <inheritdoc cref="ILexicalType.Normalize"/>
    internal virtual string Normalize(ReadOnlySpan<byte> text) => StringType.Collapse(Encoding.UTF8.GetString(text));

    /// <summary>
    /// Returns what would be wrong with a value once it is written, or null. By default, it writes the value and reads it back.
    /// </summary>
    internal virtual Diagnostic? Validate(T value, ReadOnlySpan<byte> example)
    {
        using var text = new ByteBuffer();
        Format(value, example, text);
        Diagnostic? diagnostic = Parse(text.Written, out T readBack);
        return diagnostic is { IsFatal: true } || ReadsBackAs(value, readBack)
            ? diagnostic
            : new Diagnostic(XmlRules.InvalidValue, $"{MessageText.Quote(text.Written)} would be read back as another value")
            {
                IsFatal = true,
            };
    }

    /// <summary>Edits the source text of an element so that it spells a new value, and keeps as much of that text as possible.</summary>
    internal virtual void Rewrite(T value, ref TextEditor editor)
    {
        ReadOnlySpan<byte> source = XmlChars.Trim(editor.Text);
        if (IsText)
        {
            using var text = new ByteBuffer();
            Format(value, source, text);
            editor.ReplaceAll(text.Written);
            return;
        }

        if (!source.IsEmpty)
        {
            editor.KeepUpTo(XmlChars.SkipSpaces(editor.Text, 0));
            editor.MoveToNextCharacter();
        }

        Format(value, source, editor.Output);
        editor.DropUpTo(source.IsEmpty ? editor.Text.Length : editor.Position + source.Length);
    }

    /// <summary>For a list: returns a warning if <see cref="Rewrite"/> has to guess which source item a value came from.</summary>
    internal virtual string? DescribeGuess(T value, ReadOnlySpan<byte> sourceText) => null;

    /// <summary>
    /// For a long, decoded source text that many copies of an object may share. The function gives the excerpt that a much shorter value
    /// is edited from, or null if a value is edited from the whole text.
    /// </summary>
    internal virtual Func<T, SourceExcerpt?> CreateExcerpter(byte[] sourceText) => _ => null;

    private protected static byte[] ToUtf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Creates the fatal error "found X, expected Y" for text that gives no value.</summary>
    private protected static Diagnostic CreateParseError(string rule, ReadOnlySpan<byte> text, string expected)
    {
        string found = text.IsEmpty ? "nothing" : MessageText.Quote(text);
        return new Diagnostic(rule, $"found {found}, expected {expected}") { IsFatal = true };
    }
}

using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The value of an attribute that generated code has handed over, and that waits for its start tag to be written.</summary>
internal abstract class PendingAttribute(string name, ILexicalType type)
{
    public string Name { get; } = name;

    public ILexicalType Type { get; } = type;

    public TextTraits Traits { get; } = type.Traits;

    /// <summary>The next attribute for the same start tag.</summary>
    public PendingAttribute? Next { get; set; }

    /// <summary>Whether this object is in the list for the current start tag, and so cannot be reused yet.</summary>
    public bool IsInUse { get; set; }

    /// <summary>Whether the attribute has not been taken for writing or comparing yet.</summary>
    public bool IsWaiting { get; set; }

    /// <summary>Whether the value is the placeholder that a lenient load leaves for a missing one.</summary>
    public abstract bool IsPlaceholder { get; }

    /// <summary>Whether a large source value is too long to give this one, which saves parsing it for each copy of its object.</summary>
    public abstract bool IsShorterThan(SourceCache sources, TextOrigin origin, ReadOnlySpan<byte> text);

    /// <summary>Whether parsing the text gives this value.</summary>
    public abstract bool Matches(ReadOnlySpan<byte> text);

    /// <summary>
    /// Whether the value equals a default or fixed value from the schema. Such a text does not depend on the file's namespace prefixes.
    /// </summary>
    public bool MatchesConstant(ReadOnlySpan<byte> text)
    {
        using var withoutPrefixes = new AmbientNamespaceScope(null);
        return Matches(text);
    }

    /// <summary>Whether the value equals the default that is declared for this attribute.</summary>
    public bool HasDefaultValue(AttributeInfo[] declared)
    {
        foreach (AttributeInfo info in declared)
        {
            if (info.Name == Name)
            {
                return info.DefaultOrFixedText is { } defaultText && MatchesConstant(defaultText);
            }
        }

        return false;
    }

    public abstract Diagnostic? Validate(ReadOnlySpan<byte> example);

    public abstract void Format(ReadOnlySpan<byte> example, ByteBuffer output);

    /// <summary>
    /// Writes the whole attribute under the name <paramref name="written"/>. It writes nothing and returns false if the value has a
    /// diagnostic, is an ID or a reference to one, or needs namespace prefixes.
    /// </summary>
    public abstract bool TryWrite(ReadOnlySpan<byte> written, ByteBuffer output, byte quote);
}

/// <summary>A pending attribute that holds its value without boxing.</summary>
internal sealed class PendingAttribute<T>(string name, SimpleType<T> type) : PendingAttribute(name, type)
{
    private readonly SimpleType<T> _type = type;
    private readonly bool _isText = type.IsText;

    public T Value { get; set; } = default!;

    public override bool IsPlaceholder => _type.IsPlaceholder(Value);

    public override bool IsShorterThan(SourceCache sources, TextOrigin origin, ReadOnlySpan<byte> text) =>
        Value is string value && Traits == TextTraits.None
            ? sources.IsLongerThan(origin, text, value)
            : sources.HasTooManyWords(origin, text, isDecoded: true, _type.CountOf(Value));

    public override bool Matches(ReadOnlySpan<byte> text) => _type.IsSpellingOf(text, Value);

    public override Diagnostic? Validate(ReadOnlySpan<byte> example) => _type.Validate(Value, example);

    public override void Format(ReadOnlySpan<byte> example, ByteBuffer output) => _type.Format(Value, example, output);

    public override bool TryWrite(ReadOnlySpan<byte> written, ByteBuffer output, byte quote)
    {
        if (Traits != TextTraits.None || _type.Validate(Value, []) is not null)
        {
            return false;
        }

        AttributeTextWriter.Open(written, output, quote);
        int start = output.Length;
        _type.Format(Value, [], output);
        if (_isText)
        {
            XmlEscaper.EscapeFrom(start, output, quote);
        }

        output.Append(quote);
        return true;
    }
}

using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Moves through a loaded text that had no error, and tells whether what it meets is what the model has.</summary>
internal sealed class TagCursor(WritePass pass)
{
    private readonly PendingAttributes _pending = pass.Pending;
    private readonly LoadedText _loaded = pass.Host!;
    private readonly ReadOnlyMemory<byte> _text = pass.Host?.Source.Utf8 ?? default;
    private string _defaultPrefix = "";
    private int _tagStart;

    public int Position { get; private set; }

    public Prefixes Scope
    {
        get;
        set
        {
            if (field != value)
            {
                (field, _defaultPrefix) = (value, pass.Names.DefaultPrefix(value));
            }
        }
    } = Prefixes.None;

    public void MoveTo(int tagStart) => (Position, Scope) = (tagStart, _loaded.PrefixesAt(tagStart));

    /// <summary>Passes over white space and comments, and gives where the next tag is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipGap() => Position = SkipGap(_text.Span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOriginOf(object? value) =>
        LoadedDocument.OriginOf(value, pass.Document) is var origin && origin.Start == Position && origin.Text == _loaded;

    /// <summary>A short cut for the commonest element: a plain value between two bare tags. It moves on only if that is the same.</summary>
    public bool TryReadBare<T>(ElementInfo element, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> text = _text.Span;
        ReadOnlySpan<byte> name = element.Utf8Local;
        int start = SkipGap(text) + name.Length + 2;
        if (
            start >= text.Length
            || text[start - 1] != '>'
            || !IsUnprefixed(element)
            || !text.Slice(start - name.Length - 1, name.Length).SequenceEqual(name)
        )
        {
            return false;
        }

        int end = XmlChars.SkipPlainValue(text, start);
        if (text[end] != '<' || text[end + 1] != '/' || type.Traits != TextTraits.None || !type.Matches(text[start..end], value))
        {
            return false;
        }

        Position = Markup.TagEnd(text, end + name.Length + 2);
        return true;
    }

    /// <summary>Reads the name of the start tag here, if it is that of the element.</summary>
    public bool TryReadName(ElementInfo element)
    {
        ReadOnlySpan<byte> text = _text.Span;
        _tagStart = Position;
        int end = Position + 1 + element.Utf8Local.Length;
        if (
            end < text.Length
            && IsUnprefixed(element)
            && text[end] is (byte)'>' or (byte)'/' or <= (byte)' '
            && text[(Position + 1)..end].SequenceEqual(element.Utf8Local)
        )
        {
            Position = end;
            return true;
        }

        Position = XmlChars.NameEnd(text, Position + 1);
        return IsNamed(_tagStart, element);
    }

    /// <summary>Reads the rest of a start tag, and takes the pending attributes.</summary>
    /// <param name="element">The element.</param>
    /// <param name="declared">Its attributes.</param>
    /// <param name="count">What a count attribute must say.</param>
    /// <param name="mayHaveType">Whether its class calls for an xsi:type.</param>
    /// <param name="isEmptyTag">Whether no content and no end tag follow.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool HasAttributes(ElementInfo element, AttributeInfo[] declared, int count, bool mayHaveType, out bool isEmptyTag)
    {
        isEmptyTag = false;
        ReadOnlySpan<byte> text = _text.Span;
        int position = Position;
        for (; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            bool isSame = Find(declared, attribute.Name(text)) is { } info
                ? IsSame(info, attribute.Value(text), count)
                : IsUnbound(element, attribute.Name(text), ref mayHaveType);
            if (!isSame)
            {
                return false;
            }
        }

        position = XmlChars.SkipSpaces(text, position);
        isEmptyTag = text[position] == '/';
        Position = position + (isEmptyTag ? 2 : 1);
        bool isWhole = !mayHaveType && (_pending.IsEmpty || _pending.AreImplied(declared));
        _pending.Clear();
        return isWhole;
    }

    /// <summary>Reads text up to an end tag.</summary>
    public bool HasText<T>(SimpleType<T> type, T value, bool isEmptyTag, bool hasDefault)
    {
        ReadOnlySpan<byte> rest = _text.Span[Position..];
        ReadOnlySpan<byte> content = isEmptyTag ? [] : rest[..rest.IndexOf((byte)'<')];
        Position += content.Length;
        return type.Traits == TextTraits.None
            && (isEmptyTag || rest[content.Length + 1] == '/')
            && !(content.IsEmpty && hasDefault)
            && type.Matches(type.IsText ? DecodedText.Of(content, isText: true) : content, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadEndTag()
    {
        ReadOnlySpan<byte> text = _text.Span;
        int start = SkipGap(text);
        Position = start + text[start..].IndexOf((byte)'>') + 1;
        return text[start + 1] == '/';
    }

    /// <summary>Moves past the element at an offset, and tells whether it is the one that is meant.</summary>
    public bool TrySkipElement(int start, ElementInfo element)
    {
        int nodes = pass.Outline.Count;
        Position = pass.Outline[pass.Outline.Read(_text.Span, start)].End;
        pass.Outline.Count = nodes;
        return IsNamed(start, element);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipGap(ReadOnlySpan<byte> text)
    {
        int position = XmlChars.SkipIndent(text, Position);
        return text[position] == '<' && !Markup.IsSection(text, position) ? position : Markup.NextTag(text, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUnprefixed(ElementInfo element) => element.Prefix == _defaultPrefix;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsNamed(int tagStart, ElementInfo element)
    {
        ReadOnlySpan<byte> text = _text.Span;
        return pass.Names.Resolve(text[(tagStart + 1)..XmlChars.NameEnd(text, tagStart + 1)], _loaded.PrefixesAt(tagStart + 1)).Is(element);
    }

    private AttributeInfo? Find(AttributeInfo[] declared, ReadOnlySpan<byte> written)
    {
        foreach (AttributeInfo info in declared)
        {
            if (
                info.IsQualified
                    ? pass.Names.IsAttribute(written, _loaded.PrefixesAt(_tagStart + 1), info)
                    : written.SequenceEqual(info.Utf8Name)
            )
            {
                return info;
            }
        }

        return null;
    }

    private bool IsSame(AttributeInfo info, ReadOnlySpan<byte> text, int count)
    {
        if (info.Type is null)
        {
            return _pending.Take(info.Name) is { Traits: TextTraits.None } value && value.Matches(text);
        }

        return info.IsCount ? DeclaredCount.Parse(text)?.Value == count : info.Type.Traits == TextTraits.None;
    }

    // No property holds a declaration, a hint to the schema, or the xsi:type that the class was chosen by.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsUnbound(ElementInfo element, ReadOnlySpan<byte> written, ref bool mayHaveType)
    {
        Prefixes inside = _loaded.PrefixesAt(_tagStart + 1);
        if (NamespaceScope.IsDeclaration(written))
        {
            Scope = inside;
            return IsNamed(_tagStart, element);
        }

        bool isType = mayHaveType && written.EndsWith(":type"u8);
        mayHaveType &= !isType;
        return (isType || written.EndsWith("chemaLocation"u8))
            && inside.UriOf(NamespaceScope.PrefixIn(written)) == Prefixes.InstanceNamespace;
    }
}

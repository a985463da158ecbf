using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Moves through the tags of the source text for <see cref="TextComparer"/>, and tests whether they match the model. The text must have
/// loaded without errors, because nothing here checks its syntax.
/// </summary>
internal sealed class SourceTagCursor(WritePass pass)
{
    private readonly PendingAttributes _pending = pass.Pending;
    private readonly LoadedText _loaded = pass.TargetText!;
    private readonly ReadOnlyMemory<byte> _text = pass.TargetText?.Source.Utf8 ?? default;
    private string _defaultPrefix = "";
    private int _tagStart;

    /// <summary>The byte offset in the source text.</summary>
    public int Position { get; private set; }

    /// <summary>The namespace prefixes in scope at the current position.</summary>
    public PrefixScope Scope
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                _defaultPrefix = pass.Names.GetDefaultPrefix(value);
            }
        }
    } = PrefixScope.Empty;

    public void MoveTo(int tagStart)
    {
        Position = tagStart;
        Scope = _loaded.PrefixesAt(tagStart);
    }

    /// <summary>Skips white space and comments, and returns the offset of the next tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipTrivia()
    {
        Position = FindNextTag(_text.Span);
        return Position;
    }

    /// <summary>Whether an object was loaded from the element at the current position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOriginOf(object? value)
    {
        TextOrigin origin = LoadedDocument.FindOrigin(value, pass.Document);
        return origin.Start == Position && origin.Text == _loaded;
    }

    /// <summary>
    /// Fast path for the most common element, a simple value between two tags without attributes. It moves past the next element only if
    /// that has the given name and value.
    /// </summary>
    public bool TryMatchSimpleElement<T>(ElementInfo element, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> text = _text.Span;
        ReadOnlySpan<byte> name = element.Utf8LocalName;
        int start = FindNextTag(text) + name.Length + "<>".Length;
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
        if (text[end] != '<' || text[end + 1] != '/' || type.Traits != TextTraits.None || !type.IsSpellingOf(text[start..end], value))
        {
            return false;
        }

        Position = MarkupScanner.FindTagEnd(text, end + "</".Length + name.Length);
        return true;
    }

    /// <summary>
    /// Moves past the name of the start tag at the current position, and returns whether it is the name of <paramref name="element"/>.
    /// </summary>
    public bool TryMatchName(ElementInfo element)
    {
        ReadOnlySpan<byte> text = _text.Span;
        _tagStart = Position;
        int end = Position + 1 + element.Utf8LocalName.Length;
        if (
            end < text.Length
            && IsUnprefixed(element)
            && text[end] is (byte)'>' or (byte)'/' or <= (byte)' '
            && text[(Position + 1)..end].SequenceEqual(element.Utf8LocalName)
        )
        {
            Position = end;
            return true;
        }

        Position = XmlChars.FindNameEnd(text, Position + 1);
        return IsNamed(_tagStart, element);
    }

    /// <summary>Reads the rest of a start tag, and returns whether its attributes match the pending attributes, which it uses up.</summary>
    /// <param name="element">The element's declaration.</param>
    /// <param name="declared">The attributes that the element's type declares.</param>
    /// <param name="count">The value that a count attribute must have.</param>
    /// <param name="expectsXsiType">Whether the object's class requires an xsi:type.</param>
    /// <param name="isEmptyTag">Whether the tag is an empty-element tag, so that no content and no end tag follow.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryMatchAttributes(ElementInfo element, AttributeInfo[] declared, int count, bool expectsXsiType, out bool isEmptyTag)
    {
        isEmptyTag = false;
        ReadOnlySpan<byte> text = _text.Span;
        int position = Position;
        for (; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            bool isMatch = FindDeclaration(declared, attribute.Name(text)) is { } info
                ? TryMatchValue(info, attribute.Value(text), count)
                : TryAcceptUndeclared(element, attribute.Name(text), ref expectsXsiType);
            if (!isMatch)
            {
                return false;
            }
        }

        position = XmlChars.SkipSpaces(text, position);
        isEmptyTag = text[position] == '/';
        Position = position + (isEmptyTag ? 2 : 1);
        bool isComplete = !expectsXsiType && (_pending.IsEmpty || _pending.AllHaveDefaults(declared));
        _pending.Clear();
        return isComplete;
    }

    /// <summary>Reads the text up to the end tag, and returns whether it gives <paramref name="value"/>.</summary>
    public bool TryMatchText<T>(SimpleType<T> type, T value, bool isEmptyTag, bool hasDefault)
    {
        ReadOnlySpan<byte> rest = _text.Span[Position..];
        ReadOnlySpan<byte> content = isEmptyTag ? [] : rest[..rest.IndexOf((byte)'<')];
        Position += content.Length;
        return type.Traits == TextTraits.None
            && (isEmptyTag || rest[content.Length + 1] == '/')
            && !(content.IsEmpty && hasDefault)
            && type.IsSpellingOf(type.IsText ? DecodedText.Decode(content, isText: true) : content, value);
    }

    /// <summary>Moves past the next tag, and returns whether it is an end tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadEndTag()
    {
        ReadOnlySpan<byte> text = _text.Span;
        int start = FindNextTag(text);
        Position = start + text[start..].IndexOf((byte)'>') + 1;
        return text[start + 1] == '/';
    }

    /// <summary>Moves past the element at an offset, and returns whether it has the name of <paramref name="element"/>.</summary>
    public bool TrySkipElement(int start, ElementInfo element)
    {
        int nodeCount = pass.SourceNodes.Count;
        int node = pass.Sources.ReadElement(_loaded, start);
        Position = pass.SourceNodes[node].End;
        pass.SourceNodes.Count = nodeCount;
        return IsNamed(start, element);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindNextTag(ReadOnlySpan<byte> text)
    {
        int position = XmlChars.SkipIndent(text, Position);
        return text[position] == '<' && !MarkupScanner.IsSection(text, position) ? position : MarkupScanner.FindNextTag(text, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUnprefixed(ElementInfo element) => element.Prefix == _defaultPrefix;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsNamed(int tagStart, ElementInfo element)
    {
        ReadOnlySpan<byte> text = _text.Span;
        int nameStart = tagStart + 1;
        ReadOnlySpan<byte> written = text[nameStart..XmlChars.FindNameEnd(text, nameStart)];
        return pass.Names.Resolve(written, _loaded.PrefixesAt(nameStart)).Matches(element);
    }

    private AttributeInfo? FindDeclaration(AttributeInfo[] declared, ReadOnlySpan<byte> written)
    {
        foreach (AttributeInfo info in declared)
        {
            bool isMatch = info.IsQualified
                ? pass.Names.MatchesAttribute(written, _loaded.PrefixesAt(_tagStart + 1), info)
                : written.SequenceEqual(info.Utf8Name);
            if (isMatch)
            {
                return info;
            }
        }

        return null;
    }

    private bool TryMatchValue(AttributeInfo info, ReadOnlySpan<byte> text, int count)
    {
        if (info.Type is null)
        {
            return _pending.Take(info.Name) is { Traits: TextTraits.None } value && value.Matches(text);
        }

        return info.IsCount ? DeclaredCount.Parse(text)?.Value == count : info.Type.Traits == TextTraits.None;
    }

    // Accepts the attributes that no property holds: a namespace declaration, a schema location, or the xsi:type that selected the
    // object's class.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryAcceptUndeclared(ElementInfo element, ReadOnlySpan<byte> written, ref bool expectsXsiType)
    {
        PrefixScope tagScope = _loaded.PrefixesAt(_tagStart + 1);
        if (NamespaceReader.IsDeclaration(written))
        {
            Scope = tagScope;
            return IsNamed(_tagStart, element);
        }

        bool isType = expectsXsiType && written.EndsWith(":type"u8);
        expectsXsiType &= !isType;

        // The suffix matches both schemaLocation and noNamespaceSchemaLocation.
        return (isType || written.EndsWith("chemaLocation"u8))
            && tagScope.LookupNamespace(NamespaceReader.GetPrefix(written)) == PrefixScope.InstanceNamespace;
    }
}

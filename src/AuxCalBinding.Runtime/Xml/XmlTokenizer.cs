using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Splits UTF-8 XML into tags and text, with their byte offsets, and validates that it is well-formed. Comments and processing
/// instructions are validated and skipped. It never throws: errors go to the log.
/// </summary>
internal sealed class XmlTokenizer
{
    // Up to this many attributes are checked for duplicates pair by pair, which needs no allocation. More use a hash set.
    private const int MaxAttributesComparedInPairs = 8;

    private readonly ReadOnlyMemory<byte> _text;
    private readonly DiagnosticLog _diagnostics;
    private readonly int _maxDepth;
    private OpenElementStack _openElements = new();

    // Set after an empty-element tag, whose end tag token is still to be returned.
    private bool _isEndTagPending;

    public XmlTokenizer(SourceText source, ReadLimits limits, DiagnosticLog diagnostics)
    {
        _text = source.Utf8;
        _diagnostics = diagnostics;
        _maxDepth = limits.MaxDepth;
        if (source.EncodingError is { } diagnostic)
        {
            diagnostics.Add(diagnostic);
            HasStopped = diagnostic.IsFatal;
        }

        if (!HasStopped && NonXmlDetector.Describe(Text) is { } notXmlMessage)
        {
            Stop(XmlRules.NotXml, notXmlMessage, 0);
        }
    }

    /// <summary>Creates a tokenizer that starts at an element inside a larger text, with the prefixes that are in scope there.</summary>
    public XmlTokenizer(ReadOnlyMemory<byte> text, int start, PrefixScope outerScope, DiagnosticLog diagnostics)
    {
        _text = text;
        _diagnostics = diagnostics;
        _maxDepth = int.MaxValue;
        End = start;
        Namespaces = new NamespaceReader(diagnostics, outerScope);
    }

    /// <summary>Whether a DOCTYPE without an internal subset is skipped. Any other DOCTYPE is a fatal error.</summary>
    public bool AllowsDoctype { get; init; }

    public ReadOnlySpan<byte> Text => _text.Span;

    /// <summary>The offset of the current token.</summary>
    public int Start { get; private set; }

    /// <summary>The offset just past the current token.</summary>
    public int End { get; private set; }

    /// <summary>The name of the innermost open element.</summary>
    public ReadOnlySpan<byte> Name => _openElements.PeekName(Text);

    /// <summary>The attributes of the latest start tag.</summary>
    public List<AttributeSpan> Attributes { get; } = new(MaxAttributesComparedInPairs);

    /// <summary>The namespace declarations so far. It is null until a tag uses a prefix or declares a namespace.</summary>
    public NamespaceReader? Namespaces { get; private set; }

    /// <summary>Whether the latest text token has neither references nor CDATA brackets.</summary>
    public bool WasPlainText { get; private set; }

    /// <summary>
    /// True only if the latest run of text outside CDATA has nothing but digits, signs, points, exponent markers and spaces, so that it
    /// cannot hold NaN or INF. It may be false for such text too.
    /// </summary>
    public bool WasNumericText { get; private set; }

    /// <summary>Whether a fatal error has ended reading early.</summary>
    public bool HasStopped { get; private set; }

    public bool HasSeenRoot { get; private set; }

    public bool IsInRoot => _openElements.Count > 0;

    private SectionReader Sections => field ??= new SectionReader(this, _diagnostics);

    /// <summary>Reads the next token.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public XmlToken Next()
    {
        Start = End;
        if (_isEndTagPending && !HasStopped)
        {
            _isEndTagPending = false;
            return CloseElement();
        }

        ReadOnlySpan<byte> text = Text;
        for (; !HasStopped; Start = End)
        {
            XmlToken? token = text[Start..] switch
            {
                [] => ReachEnd(),
                [(byte)'<', (byte)'/', ..] => ReadEndTag(text),
                [(byte)'<', (byte)'?' or (byte)'!', ..] => ReadSection(text),
                [(byte)'<', ..] => ReadStartTag(text),
                _ => ReadText(text),
            };
            if (token is { } found)
            {
                return found;
            }
        }

        return XmlToken.End;
    }

    /// <summary>
    /// Like <see cref="Next"/>, but skips white space first. Use it between the children of an element, where it saves a text
    /// token between every two tags.
    /// </summary>
    /// <param name="expectedName">The name that the next start tag probably has, or nothing. It must be a valid name without a prefix.</param>
    /// <param name="isExpectedName">Whether the token is a start tag with that name, so that the caller need not look the name up.</param>
    public XmlToken NextAfterSpaces(ReadOnlySpan<byte> expectedName, out bool isExpectedName)
    {
        isExpectedName = false;
        if (_isEndTagPending || HasStopped)
        {
            return Next();
        }

        ReadOnlySpan<byte> text = Text;
        Start = XmlChars.SkipIndent(text, End);
        End = Start;
        ReadOnlySpan<byte> rest = text[Start..];
        if (rest.Length <= expectedName.Length + 2 || rest[0] != '<' || rest[1] is (byte)'!' or (byte)'?')
        {
            return Next();
        }

        if (rest[1] == '/')
        {
            return ReadEndTag(text);
        }

        isExpectedName =
            rest[expectedName.Length + 1] is (byte)'>' or (byte)' ' && !expectedName.IsEmpty && rest[1..].StartsWith(expectedName);
        int nameLength = isExpectedName ? expectedName.Length : XmlChars.CountAsciiNameBytes(rest[1..]);
        bool isNameComplete = nameLength > 0 && nameLength + 1 < rest.Length && rest[nameLength + 1] is (byte)'>' or (byte)' ';
        if (!isNameComplete || _openElements.Count >= _maxDepth)
        {
            isExpectedName = false;
            return ReadStartTag(text);
        }

        if (rest[nameLength + 1] == ' ')
        {
            // A namespace declaration in the tag may put the name into another namespace than the expected one.
            XmlToken token = ReadAfterName(text, Start + 1 + nameLength, hasPrefixes: false);
            isExpectedName &= token == XmlToken.StartTag && Namespaces?.TagStart != Start;
            return token;
        }

        // The tag is just a name between angle brackets.
        End = Start + nameLength + 2;
        Attributes.Clear();
        _openElements.Push(Start + 1, End - Start - 2);
        return XmlToken.StartTag;
    }

    /// <summary>
    /// A fast path to call right after a start tag. If only plain characters and an end tag without white space follow, it reads both
    /// and returns true. The end tag is then the current token.
    /// </summary>
    /// <param name="content">The characters between the tags.</param>
    /// <param name="mayBeLong">Whether the content is probably an array of numbers, for which a wider scan is faster.</param>
    public bool TryReadPlainContent(out ReadOnlySpan<byte> content, bool mayBeLong)
    {
        ReadOnlySpan<byte> text = Text;
        int end = mayBeLong ? CharacterScanner.SkipNumbers(text, End) : XmlChars.SkipPlainValue(text, End);
        content = text[End..end];
        if (_isEndTagPending || HasStopped || !IsEndTagAt(text, end, out int tagEnd))
        {
            return false;
        }

        Start = end;
        End = tagEnd;
        CloseElement();
        return true;
    }

    /// <summary>Skips the rest of the innermost open element.</summary>
    public void SkipElement()
    {
        int depth = _openElements.Count;
        while (_openElements.Count >= depth)
        {
            if (Next() == XmlToken.End)
            {
                return;
            }
        }
    }

    /// <summary>Reports a fatal error and ends reading.</summary>
    public XmlToken Stop(string rule, string message, int offset)
    {
        _diagnostics.Add(new Diagnostic(rule, message) { Offset = offset, IsFatal = true });
        HasStopped = true;
        return XmlToken.End;
    }

    /// <summary>Reports that the markup at an offset is not what was expected, and ends reading.</summary>
    public XmlToken StopExpecting(string what, int offset)
    {
        ReadOnlySpan<byte> rest = Text[offset..];
        int close = rest.IndexOf((byte)'>');

        // If the tag is never closed, the file was cut short, and that is the more useful thing to report.
        if (close < 0)
        {
            return StopAtTruncation();
        }

        return Stop(XmlRules.Malformed, $"found {MessageText.Quote(rest[..(close + 1)])}, expected {what}", offset);
    }

    public XmlToken StopAtSecondDocument() =>
        Stop(XmlRules.TrailingContent, "more XML follows the root element; two files were probably joined, so keep one", Start);

    /// <summary>
    /// Validates the characters from <paramref name="start"/> to the end of <paramref name="upToEnd"/>, and logs the first error.
    /// </summary>
    public void ValidateCharacters(ReadOnlySpan<byte> upToEnd, int start, CharacterContext context)
    {
        CharacterScanner.Scan(upToEnd, start, context, out Diagnostic? diagnostic);
        if (diagnostic is not null)
        {
            _diagnostics.Add(diagnostic);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private XmlToken ReadStartTag(ReadOnlySpan<byte> text)
    {
        int position = XmlChars.FindNameEnd(text, Start + 1);
        if (position == Start + 1)
        {
            return StopExpecting("an element name after '<'", position);
        }

        if (HasSeenRoot && _openElements.Count == 0)
        {
            return StopAtSecondDocument();
        }

        if (_openElements.Count >= _maxDepth)
        {
            return Stop(
                XmlRules.Limit,
                $"elements are nested deeper than the limit of {_maxDepth}; "
                    + "if they are meant to be, raise the limit with ReadLimits.MaxDepth",
                Start
            );
        }

        return ReadAfterName(text, position, hasPrefixes: text[Start..position].Contains((byte)':'));
    }

    /// <summary>Reads the attributes and the end of a start tag whose name ends at <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private XmlToken ReadAfterName(ReadOnlySpan<byte> text, int position, bool hasPrefixes)
    {
        Range name = (Start + 1)..position;
        Attributes.Clear();
        bool arePlain = true;
        for (; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            Attributes.Add(attribute);
            hasPrefixes |= attribute.HasPrefix || attribute.Name(text).SequenceEqual("xmlns"u8);
            arePlain &= attribute.IsPlain;
        }

        if ((Attributes.Count > 1 || !arePlain) && !ValidateAttributes(text))
        {
            return XmlToken.End;
        }

        position = XmlChars.SkipSpaces(text, position);
        _isEndTagPending = text[position..].StartsWith("/>"u8);
        if (!_isEndTagPending && !text[position..].StartsWith((byte)'>'))
        {
            return StopExpecting($"an attribute as name=\"value\", or the end of the tag <{MessageText.Excerpt(text[name])}>", position);
        }

        End = position + (_isEndTagPending ? 2 : 1);
        HasSeenRoot = true;
        _openElements.Push(Start + 1, text[name].Length);
        if (hasPrefixes)
        {
            Namespaces ??= new NamespaceReader(_diagnostics, PrefixScope.Empty);
            Namespaces.Enter(text, name, Attributes, _openElements.Count);
        }

        return XmlToken.StartTag;
    }

    /// <summary>Checks for duplicate attributes and validates their values. Returns false after a fatal error.</summary>
    private bool ValidateAttributes(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<AttributeSpan> attributes = CollectionsMarshal.AsSpan(Attributes);
        HashSet<string>? seenNames = attributes.Length > MaxAttributesComparedInPairs ? [] : null;
        for (int index = 0; index < attributes.Length; index++)
        {
            ref readonly AttributeSpan attribute = ref attributes[index];
            bool isDuplicate = seenNames is not null && !seenNames.Add(Encoding.UTF8.GetString(attribute.Name(text)));
            for (int earlier = 0; seenNames is null && earlier < index; earlier++)
            {
                // Comparing the last bytes first rules out most pairs cheaply.
                isDuplicate |=
                    text[attributes[earlier].NameEnd - 1] == text[attribute.NameEnd - 1]
                    && attributes[earlier].Name(text).SequenceEqual(attribute.Name(text));
            }

            if (isDuplicate || (!attribute.IsPlain && attribute.RawValue(text).Contains((byte)'<')))
            {
                string problem = isDuplicate ? "is given twice" : "holds '<'; its closing quote may be missing";
                Stop(XmlRules.Malformed, $"the attribute {MessageText.Quote(attribute.Name(text))} {problem}", attribute.NameStart);
                return false;
            }

            if (!attribute.IsPlain)
            {
                ValidateCharacters(text[..attribute.ValueEnd], attribute.ValueStart, CharacterContext.AttributeValue);
            }
        }

        return true;
    }

    // Fast path: nearly every end tag is exactly the expected one, whose name was already validated in the start tag.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEndTagAt(ReadOnlySpan<byte> text, int start, out int end)
    {
        ReadOnlySpan<byte> open = _openElements.PeekName(text);
        end = start + open.Length + "</>".Length;
        return end <= text.Length
            && text[end - 1] == '>'
            && text[start] == '<'
            && text[start + 1] == '/'
            && text.Slice(start + 2, open.Length).SequenceEqual(open);
    }

    private XmlToken ReadEndTag(ReadOnlySpan<byte> text)
    {
        if (_openElements.Count == 0 || !IsEndTagAt(text, Start, out int end))
        {
            return ReadEndTagGeneral(text);
        }

        End = end;
        return CloseElement();
    }

    private XmlToken ReadEndTagGeneral(ReadOnlySpan<byte> text)
    {
        int nameEnd = XmlChars.FindNameEnd(text, Start + 2);
        int close = XmlChars.SkipSpaces(text, nameEnd);
        ReadOnlySpan<byte> name = text[(Start + 2)..nameEnd];
        if (name.IsEmpty || !text[close..].StartsWith((byte)'>'))
        {
            return StopExpecting("an end tag as </name>", name.IsEmpty ? nameEnd : close);
        }

        if (_openElements.Count == 0 || !name.SequenceEqual(Name))
        {
            string expected = _openElements.Count == 0 ? "but no element is open" : $"expected </{MessageText.Excerpt(Name)}>";
            return Stop(XmlRules.Malformed, $"found </{MessageText.Excerpt(name)}>, {expected}", Start);
        }

        End = close + 1;
        return CloseElement();
    }

    private XmlToken CloseElement()
    {
        Namespaces?.Leave(_openElements.Count, End);
        _openElements.Pop();
        return XmlToken.EndTag;
    }

    /// <summary>Returns a text token for a CDATA section, and null for a comment, a processing instruction or a DOCTYPE.</summary>
    private XmlToken? ReadSection(ReadOnlySpan<byte> text)
    {
        End = text[Start + 1] == '?' ? Sections.ReadInstruction(text, Start) : Sections.ReadSection(text, Start);
        bool isText = !HasStopped && MarkupScanner.IsCData(text, Start);
        WasPlainText &= !isText;
        return isText ? XmlToken.Text : null;
    }

    private XmlToken? ReadText(ReadOnlySpan<byte> text)
    {
        if (!IsInRoot)
        {
            End = Sections.ReadOutsideRoot(text, Start);
            return null;
        }

        End = CharacterScanner.SkipNumbers(text, Start);
        WasNumericText = text[End..] is [(byte)'<', ..];
        WasPlainText = WasNumericText;
        if (WasNumericText)
        {
            return XmlToken.Text;
        }

        int plainEnd = CharacterScanner.SkipOrdinary(text, End);
        End = CharacterScanner.Scan(text, plainEnd, CharacterContext.Text, out Diagnostic? diagnostic);
        WasPlainText = End == plainEnd;
        if (End == text.Length)
        {
            return StopAtTruncation();
        }

        if (diagnostic is not null)
        {
            _diagnostics.Add(diagnostic);
        }

        return XmlToken.Text;
    }

    private XmlToken ReachEnd() => HasSeenRoot && _openElements.Count == 0 ? XmlToken.End : StopAtTruncation();

    private XmlToken StopAtTruncation()
    {
        string where =
            _openElements.Count > 0 ? $"inside <{MessageText.Excerpt(Name)}>"
            : HasSeenRoot ? "inside markup"
            : "before its root element";
        return Stop(
            XmlRules.Truncated,
            $"the file ends {where}; the download or the copy was probably cut short, so fetch it again",
            Text.TrimEnd(XmlChars.Spaces).Length
        );
    }
}

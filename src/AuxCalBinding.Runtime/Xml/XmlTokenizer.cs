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
    private const int FewAttributes = 8;

    private readonly ReadOnlyMemory<byte> _text;
    private readonly FaultLog _faults;
    private readonly int _maxDepth;
    private OpenNames _openNames = new();

    // Set after an empty-element tag, whose end tag token is still to be returned.
    private bool _owesEndTag;

    public XmlTokenizer(SourceText source, ReadLimits limits, FaultLog faults)
    {
        _text = source.Utf8;
        _faults = faults;
        _maxDepth = limits.MaxDepth;
        if (source.Fault is { } fault)
        {
            faults.Add(fault);
            HasStopped = fault.IsFatal;
        }

        if (!HasStopped && ForeignContent.Describe(Text) is { } foreign)
        {
            Stop(XmlRules.NotXml, foreign, 0);
        }
    }

    /// <summary>Creates a tokenizer that starts at an element inside a larger text, with the prefixes that are in scope there.</summary>
    public XmlTokenizer(ReadOnlyMemory<byte> text, int start, Prefixes around, FaultLog faults)
    {
        _text = text;
        _faults = faults;
        _maxDepth = int.MaxValue;
        End = start;
        Namespaces = new NamespaceScope(faults, around);
    }

    /// <summary>Whether a DOCTYPE without an internal subset is skipped. Any other DOCTYPE is a fatal error.</summary>
    public bool AllowsDoctype { get; init; }

    public ReadOnlySpan<byte> Text => _text.Span;

    /// <summary>The offset of the current token.</summary>
    public int Start { get; private set; }

    /// <summary>The offset just past the current token.</summary>
    public int End { get; private set; }

    /// <summary>The name of the innermost open element.</summary>
    public ReadOnlySpan<byte> Name => _openNames.Innermost(Text);

    /// <summary>The attributes of the latest start tag.</summary>
    public List<AttributeSpan> Attributes { get; } = new(FewAttributes);

    /// <summary>The namespace declarations so far. It is null until a tag uses a prefix or declares a namespace.</summary>
    public NamespaceScope? Namespaces { get; private set; }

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

    public bool IsInRoot => _openNames.Count > 0;

    private SectionReader Sections => field ??= new SectionReader(this, _faults);

    /// <summary>Reads the next token.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public XmlToken Next()
    {
        Start = End;
        if (_owesEndTag && !HasStopped)
        {
            _owesEndTag = false;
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
    /// <param name="likely">The name that the next start tag probably has, or nothing. It must be a valid name without a prefix.</param>
    /// <param name="isLikely">Whether the token is a start tag with that name, so that the caller need not look the name up.</param>
    public XmlToken NextAfterSpaces(ReadOnlySpan<byte> likely, out bool isLikely)
    {
        isLikely = false;
        if (_owesEndTag || HasStopped)
        {
            return Next();
        }

        ReadOnlySpan<byte> text = Text;
        Start = XmlChars.SkipIndent(text, End);
        End = Start;
        ReadOnlySpan<byte> rest = text[Start..];
        if (rest.Length <= likely.Length + 2 || rest[0] != '<' || rest[1] is (byte)'!' or (byte)'?')
        {
            return Next();
        }

        if (rest[1] == '/')
        {
            return ReadEndTag(text);
        }

        isLikely = rest[likely.Length + 1] is (byte)'>' or (byte)' ' && !likely.IsEmpty && rest[1..].StartsWith(likely);
        int nameLength = isLikely ? likely.Length : XmlChars.PlainNameLength(rest[1..]);
        bool isNameComplete = nameLength > 0 && nameLength + 1 < rest.Length && rest[nameLength + 1] is (byte)'>' or (byte)' ';
        if (!isNameComplete || _openNames.Count >= _maxDepth)
        {
            isLikely = false;
            return ReadStartTag(text);
        }

        if (rest[nameLength + 1] == ' ')
        {
            // A namespace declaration in the tag may put the name into another namespace than the expected one.
            XmlToken token = ReadAfterName(text, Start + 1 + nameLength, hasPrefixes: false);
            isLikely &= token == XmlToken.StartTag && Namespaces?.TagStart != Start;
            return token;
        }

        // The tag is just a name between angle brackets.
        End = Start + nameLength + 2;
        Attributes.Clear();
        _openNames.Push(Start + 1, End - Start - 2);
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
        if (_owesEndTag || HasStopped || !IsEndTagAt(text, end, out int tagEnd))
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
        int depth = _openNames.Count;
        while (_openNames.Count >= depth)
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
        _faults.Add(new Fault(rule, message) { Offset = offset, IsFatal = true });
        HasStopped = true;
        return XmlToken.End;
    }

    /// <summary>Reports that the markup at an offset is not what was expected, and ends reading.</summary>
    public XmlToken Expected(string what, int offset)
    {
        ReadOnlySpan<byte> rest = Text[offset..];
        int close = rest.IndexOf((byte)'>');

        // If the tag is never closed, the file was cut short, and that is the more useful thing to report.
        if (close < 0)
        {
            return StopAtCut();
        }

        return Stop(XmlRules.Malformed, $"found {Wording.Quote(rest[..(close + 1)])}, expected {what}", offset);
    }

    public XmlToken StopAtSecondDocument() =>
        Stop(XmlRules.TrailingContent, "more XML follows the root element; two files were probably joined, so keep one", Start);

    /// <summary>
    /// Validates the characters from <paramref name="start"/> to the end of <paramref name="upToEnd"/>, and logs the first error.
    /// </summary>
    public void CheckCharacters(ReadOnlySpan<byte> upToEnd, int start, CharacterContext context)
    {
        CharacterScanner.Scan(upToEnd, start, context, out Fault? fault);
        if (fault is not null)
        {
            _faults.Add(fault);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private XmlToken ReadStartTag(ReadOnlySpan<byte> text)
    {
        int position = XmlChars.NameEnd(text, Start + 1);
        if (position == Start + 1)
        {
            return Expected("an element name after '<'", position);
        }

        if (HasSeenRoot && _openNames.Count == 0)
        {
            return StopAtSecondDocument();
        }

        if (_openNames.Count >= _maxDepth)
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

        if ((Attributes.Count > 1 || !arePlain) && !CheckAttributes(text))
        {
            return XmlToken.End;
        }

        position = XmlChars.SkipSpaces(text, position);
        _owesEndTag = text[position..].StartsWith("/>"u8);
        if (!_owesEndTag && !text[position..].StartsWith((byte)'>'))
        {
            return Expected($"an attribute as name=\"value\", or the end of the tag <{Wording.Excerpt(text[name])}>", position);
        }

        End = position + (_owesEndTag ? 2 : 1);
        HasSeenRoot = true;
        _openNames.Push(Start + 1, text[name].Length);
        if (hasPrefixes)
        {
            Namespaces ??= new NamespaceScope(_faults, Prefixes.None);
            Namespaces.Enter(text, name, Attributes, _openNames.Count);
        }

        return XmlToken.StartTag;
    }

    /// <summary>Checks for duplicate attributes and validates their values. Returns false after a fatal error.</summary>
    private bool CheckAttributes(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<AttributeSpan> attributes = CollectionsMarshal.AsSpan(Attributes);
        HashSet<string>? many = attributes.Length > FewAttributes ? [] : null;
        for (int index = 0; index < attributes.Length; index++)
        {
            ref readonly AttributeSpan attribute = ref attributes[index];
            bool repeats = many is not null && !many.Add(Encoding.UTF8.GetString(attribute.Name(text)));
            for (int earlier = 0; many is null && earlier < index; earlier++)
            {
                // Comparing the last bytes first rules out most pairs cheaply.
                repeats |=
                    text[attributes[earlier].NameEnd - 1] == text[attribute.NameEnd - 1]
                    && attributes[earlier].Name(text).SequenceEqual(attribute.Name(text));
            }

            if (repeats || (!attribute.IsPlain && attribute.RawValue(text).Contains((byte)'<')))
            {
                string problem = repeats ? "is given twice" : "holds '<'; its closing quote may be missing";
                Stop(XmlRules.Malformed, $"the attribute {Wording.Quote(attribute.Name(text))} {problem}", attribute.NameStart);
                return false;
            }

            if (!attribute.IsPlain)
            {
                CheckCharacters(text[..attribute.ValueEnd], attribute.ValueStart, CharacterContext.AttributeValue);
            }
        }

        return true;
    }

    // Fast path: nearly every end tag is exactly the expected one, whose name was already validated in the start tag.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEndTagAt(ReadOnlySpan<byte> text, int start, out int end)
    {
        ReadOnlySpan<byte> open = _openNames.Innermost(text);
        end = start + open.Length + "</>".Length;
        return end <= text.Length
            && text[end - 1] == '>'
            && text[start] == '<'
            && text[start + 1] == '/'
            && text.Slice(start + 2, open.Length).SequenceEqual(open);
    }

    private XmlToken ReadEndTag(ReadOnlySpan<byte> text)
    {
        if (_openNames.Count == 0 || !IsEndTagAt(text, Start, out int end))
        {
            return ReadOtherEndTag(text);
        }

        End = end;
        return CloseElement();
    }

    private XmlToken ReadOtherEndTag(ReadOnlySpan<byte> text)
    {
        int nameEnd = XmlChars.NameEnd(text, Start + 2);
        int close = XmlChars.SkipSpaces(text, nameEnd);
        ReadOnlySpan<byte> name = text[(Start + 2)..nameEnd];
        if (name.IsEmpty || !text[close..].StartsWith((byte)'>'))
        {
            return Expected("an end tag as </name>", name.IsEmpty ? nameEnd : close);
        }

        if (_openNames.Count == 0 || !name.SequenceEqual(Name))
        {
            string expected = _openNames.Count == 0 ? "but no element is open" : $"expected </{Wording.Excerpt(Name)}>";
            return Stop(XmlRules.Malformed, $"found </{Wording.Excerpt(name)}>, {expected}", Start);
        }

        End = close + 1;
        return CloseElement();
    }

    private XmlToken CloseElement()
    {
        Namespaces?.Leave(_openNames.Count, End);
        _openNames.Pop();
        return XmlToken.EndTag;
    }

    /// <summary>Returns a text token for a CDATA section, and null for a comment, a processing instruction or a DOCTYPE.</summary>
    private XmlToken? ReadSection(ReadOnlySpan<byte> text)
    {
        End = text[Start + 1] == '?' ? Sections.ReadInstruction(text, Start) : Sections.ReadSection(text, Start);
        bool isText = !HasStopped && Markup.IsCData(text, Start);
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
        End = CharacterScanner.Scan(text, plainEnd, CharacterContext.Text, out Fault? fault);
        WasPlainText = End == plainEnd;
        if (End == text.Length)
        {
            return StopAtCut();
        }

        if (fault is not null)
        {
            _faults.Add(fault);
        }

        return XmlToken.Text;
    }

    private XmlToken ReachEnd() => HasSeenRoot && _openNames.Count == 0 ? XmlToken.End : StopAtCut();

    private XmlToken StopAtCut()
    {
        string where =
            _openNames.Count > 0 ? $"inside <{Wording.Excerpt(Name)}>"
            : HasSeenRoot ? "inside markup"
            : "before its root element";
        return Stop(
            XmlRules.Truncated,
            $"the file ends {where}; the download or the copy was probably cut short, so fetch it again",
            Text.TrimEnd(XmlChars.Spaces).Length
        );
    }
}

using System.Text;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Validates, for the tokenizer, everything that is neither a tag nor element text: comments, CDATA sections, processing instructions,
/// a DOCTYPE, and whatever is outside the root element. Each method returns the offset just past what it has read, unless it has
/// stopped the tokenizer with a fatal error.
/// </summary>
internal sealed class SectionReader(XmlTokenizer tokenizer, DiagnosticLog diagnostics)
{
    private bool _hasSeenDoctype;

    /// <summary>Reads a comment, a CDATA section or a DOCTYPE, all of which start with <c>&lt;!</c>.</summary>
    public int ReadSection(ReadOnlySpan<byte> text, int start)
    {
        ReadOnlySpan<byte> rest = text[start..];
        if (rest.StartsWith("<!--"u8))
        {
            int contentStart = start + MarkupScanner.CommentOpenLength;
            int end = ReadUntil(text, start, contentStart, "-->"u8, CharacterContext.Trivia);

            // The search includes the first dash of the terminator, because a comment may not end with a dash either.
            if (!tokenizer.HasStopped && text[contentStart..(end - 2)].IndexOf("--"u8) is >= 0 and int dashes)
            {
                diagnostics.Add(
                    new Diagnostic(XmlRules.Malformed, "XML does not allow '--' inside a comment") { Offset = contentStart + dashes }
                );
            }

            return end;
        }

        if (rest.StartsWith("<![CDATA["u8) && tokenizer.IsInRoot)
        {
            return ReadUntil(text, start, start + MarkupScanner.CDataOpenLength, "]]>"u8, CharacterContext.CData);
        }

        if (NonXmlDetector.DescribeHtml(rest) is { } webPage)
        {
            return Stop(XmlRules.NotXml, webPage, start);
        }

        return rest.StartsWith(DoctypeDeclaration.Opening)
            ? ReadDoctype(text, start)
            : StopExpecting("a comment or, inside an element, a CDATA section", start);
    }

    /// <summary>Reads a processing instruction or the XML declaration.</summary>
    public int ReadInstruction(ReadOnlySpan<byte> text, int start)
    {
        int nameStart = start + MarkupScanner.InstructionOpenLength;
        int nameEnd = XmlChars.FindNameEnd(text, nameStart);
        ReadOnlySpan<byte> target = text[nameStart..nameEnd];
        bool isDelimited = text[nameEnd..].StartsWith("?>"u8) || XmlChars.SkipSpaces(text, nameEnd) > nameEnd;
        if (target.IsEmpty || !isDelimited || target.Contains((byte)':'))
        {
            return StopExpecting("a processing instruction as <?name ...?>", start);
        }

        int end = ReadUntil(text, start, nameEnd, "?>"u8, CharacterContext.Trivia);
        if (tokenizer.HasStopped || !Ascii.EqualsIgnoreCase(target, "xml"u8))
        {
            return end;
        }

        if (tokenizer.HasSeenRoot && !tokenizer.IsInRoot)
        {
            tokenizer.StopAtSecondDocument();
        }
        else if (start > 0)
        {
            Report(XmlRules.Declaration, "the XML declaration must be the very first thing in the file; remove what precedes it", start);
        }
        else if (!target.SequenceEqual("xml"u8) || !XmlDeclaration.IsWellFormed(text[nameEnd..(end - 2)]))
        {
            Report(XmlRules.Declaration, "the XML declaration is malformed; expected <?xml version=\"1.0\" encoding=\"...\"?>", start);
        }

        return end;
    }

    /// <summary>Reads text before or after the root element, where only white space is allowed.</summary>
    public int ReadOutsideRoot(ReadOnlySpan<byte> text, int start)
    {
        int end = XmlChars.SkipSpaces(text, start);
        if (end > start)
        {
            return end;
        }

        if (!tokenizer.HasSeenRoot)
        {
            return Stop(XmlRules.Malformed, $"found {MessageText.Quote(text[start..])}, expected the root element", start);
        }

        if (text[start..].Contains((byte)'<'))
        {
            tokenizer.StopAtSecondDocument();
            return start;
        }

        Report(XmlRules.TrailingContent, $"found {MessageText.Quote(text[start..])} after the root element; remove it", start);
        return text.Length;
    }

    private int ReadDoctype(ReadOnlySpan<byte> text, int start)
    {
        int close = DoctypeDeclaration.FindClose(text, start);
        bool hasInternalSubset = close >= 0 && text[close..].StartsWith((byte)'[');
        if (!tokenizer.AllowsDoctype || hasInternalSubset)
        {
            string cause = "a DTD is not accepted, because it can change values unseen; remove the DOCTYPE and write out its entities";
            return Stop(XmlRules.Doctype, cause, start);
        }

        if (tokenizer.HasSeenRoot || _hasSeenDoctype)
        {
            return Stop(XmlRules.Malformed, "a DOCTYPE can stand only once, and before the root element", start);
        }

        if (close < 0 || !text[close..].StartsWith((byte)'>'))
        {
            return StopExpecting("a DOCTYPE as <!DOCTYPE name SYSTEM \"file\">", start);
        }

        tokenizer.ValidateCharacters(text[..close], start, CharacterContext.Trivia);
        _hasSeenDoctype = true;
        return close + 1;
    }

    private int ReadUntil(ReadOnlySpan<byte> text, int start, int contentStart, ReadOnlySpan<byte> terminator, CharacterContext context)
    {
        int length = text[contentStart..].IndexOf(terminator);
        if (length < 0)
        {
            string cause =
                $"the file ends before the {MessageText.Quote(terminator)} that would close this; it is missing, or the file was cut short";
            return Stop(XmlRules.Truncated, cause, start);
        }

        tokenizer.ValidateCharacters(text[..(contentStart + length)], contentStart, context);
        return contentStart + length + terminator.Length;
    }

    private void Report(string rule, string text, int offset) => diagnostics.Add(new Diagnostic(rule, text) { Offset = offset });

    private int Stop(string rule, string text, int start)
    {
        tokenizer.Stop(rule, text, start);
        return start;
    }

    private int StopExpecting(string what, int start)
    {
        tokenizer.StopExpecting(what, start);
        return start;
    }
}

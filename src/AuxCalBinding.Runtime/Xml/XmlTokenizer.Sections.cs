using System.Text;

namespace AuxCalBinding.Runtime;

// Everything that is neither a tag nor element text. A method gives null for what the caller need not see.
internal sealed partial class XmlTokenizer
{
    private XmlToken? ReadSection(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> rest = text[Start..];
        if (rest.StartsWith("<!--"u8))
        {
            if (
                TryReadUntil(text, Start + 4, "-->"u8, CharacterContext.Remark)
                && text[(Start + 4)..(End - 2)].IndexOf("--"u8) is >= 0 and int dashes
            )
            {
                _faults.Add(new Fault(XmlRules.Malformed, "XML does not allow '--' inside a comment") { Offset = Start + 4 + dashes });
            }

            return null;
        }

        if (rest.StartsWith("<![CDATA["u8) && _openNames.Count > 0)
        {
            WasPlainText = false;
            return TryReadUntil(text, Start + 9, "]]>"u8, CharacterContext.CData) ? XmlToken.Text : XmlToken.End;
        }

        if (ForeignContent.DescribeMarkup(rest) is { } webPage)
        {
            return Stop(XmlRules.NotXml, webPage, Start);
        }

        return rest.StartsWith(Doctype.Opening) ? ReadDoctype(text) : Expected("a comment or, inside an element, a CDATA section", Start);
    }

    private XmlToken? ReadDoctype(ReadOnlySpan<byte> text)
    {
        int close = Doctype.FindClose(text, Start);
        if (!AllowsDoctype || (close >= 0 && text[close..].StartsWith((byte)'[')))
        {
            return Stop(
                XmlRules.Doctype,
                "a DTD is not accepted, because it can change values unseen; remove the DOCTYPE and write out its entities",
                Start
            );
        }

        if (_hasSeenRoot || _hasSeenDoctype)
        {
            return Stop(XmlRules.Malformed, "a DOCTYPE can stand only once, and before the root element", Start);
        }

        if (close < 0 || !text[close..].StartsWith((byte)'>'))
        {
            return Expected("a DOCTYPE as <!DOCTYPE name SYSTEM \"file\">", Start);
        }

        CheckCharacters(text[..close], Start, CharacterContext.Remark);
        (End, _hasSeenDoctype) = (close + 1, true);
        return null;
    }

    private XmlToken? ReadInstruction(ReadOnlySpan<byte> text)
    {
        int nameEnd = XmlChars.NameEnd(text, Start + 2);
        ReadOnlySpan<byte> target = text[(Start + 2)..nameEnd];
        bool isDelimited = text[nameEnd..].StartsWith("?>"u8) || XmlChars.SkipSpaces(text, nameEnd) > nameEnd;
        if (target.IsEmpty || !isDelimited || target.Contains((byte)':'))
        {
            return Expected("a processing instruction as <?name ...?>", Start);
        }

        if (!TryReadUntil(text, nameEnd, "?>"u8, CharacterContext.Remark) || !Ascii.EqualsIgnoreCase(target, "xml"u8))
        {
            return null;
        }

        if (_hasSeenRoot && _openNames.Count == 0)
        {
            return StopAtSecondDocument();
        }

        if (Start > 0)
        {
            _faults.Add(
                new Fault(XmlRules.Declaration, "the XML declaration must be the very first thing in the file; remove what precedes it")
                {
                    Offset = Start,
                }
            );
        }
        else if (!target.SequenceEqual("xml"u8) || !XmlDeclaration.IsWellFormed(text[nameEnd..(End - 2)]))
        {
            _faults.Add(
                new Fault(XmlRules.Declaration, "the XML declaration is malformed; expected <?xml version=\"1.0\" encoding=\"...\"?>")
                {
                    Offset = Start,
                }
            );
        }

        return null;
    }

    private XmlToken? ReadOutsideRoot(ReadOnlySpan<byte> text)
    {
        End = XmlChars.SkipSpaces(text, Start);
        if (End > Start)
        {
            return null;
        }

        if (!_hasSeenRoot)
        {
            return Stop(XmlRules.Malformed, $"found {Wording.Quote(text[Start..])}, expected the root element", Start);
        }

        if (text[Start..].Contains((byte)'<'))
        {
            return StopAtSecondDocument();
        }

        _faults.Add(
            new Fault(XmlRules.TrailingContent, $"found {Wording.Quote(text[Start..])} after the root element; remove it")
            {
                Offset = Start,
            }
        );
        End = text.Length;
        return null;
    }

    private bool TryReadUntil(ReadOnlySpan<byte> text, int contentStart, ReadOnlySpan<byte> terminator, CharacterContext context)
    {
        int length = text[contentStart..].IndexOf(terminator);
        if (length < 0)
        {
            Stop(
                XmlRules.Truncated,
                $"the file ends before the {Wording.Quote(terminator)} that would close this; it is missing, or the file was cut short",
                Start
            );
            return false;
        }

        CheckCharacters(text[..(contentStart + length)], contentStart, context);
        End = contentStart + length + terminator.Length;
        return true;
    }

    private XmlToken StopAtSecondDocument() =>
        Stop(XmlRules.TrailingContent, "more XML follows the root element; two files were probably joined, so keep one", Start);
}

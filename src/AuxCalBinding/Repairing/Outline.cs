using System.Text;

namespace AuxCalBinding;

/// <summary>Where the markup of a file lies. The file must be one that loads.</summary>
internal sealed class Outline
{
    // The root, the list, a record, a pattern and its values. Nothing deeper is mended.
    private const int Levels = 5;

    private readonly XmlTokenizer _tokens;

    public Outline(SourceText source, ReadLimits limits)
    {
        _tokens = new XmlTokenizer(source, limits, new FaultLog());
        Next();
        Root = ReadElement(level: 1);
        TrailingText = PassRemarks(Root.End);
    }

    public OutlineElement Root { get; }

    /// <summary>Every XML declaration, wherever it stands and however its name is spelled.</summary>
    public List<Range> Declarations { get; } = [];

    /// <summary>The offset of whatever follows the root but is no white space or remark, or else the text's length.</summary>
    public int TrailingText { get; }

    /// <summary>Gives the end of the comment or processing instruction at an offset, or the offset if none begins there.</summary>
    public static int EndOfRemark(ReadOnlySpan<byte> text, int start) =>
        text[start..].StartsWith("<!--"u8) ? start + 4 + text[(start + 4)..].IndexOf("-->"u8) + 3
        : text[start..].StartsWith("<?"u8) ? start + text[start..].IndexOf("?>"u8) + 2
        : start;

    private XmlToken Next()
    {
        int previousEnd = _tokens.End;
        XmlToken token = _tokens.Next();
        if (_tokens.Start > previousEnd)
        {
            PassRemarks(previousEnd, _tokens.Start);
        }

        return token;
    }

    private int PassRemarks(int start, int limit = int.MaxValue)
    {
        ReadOnlySpan<byte> text = _tokens.Text[..Math.Min(limit, _tokens.Text.Length)];
        for (
            start = XmlChars.SkipSpaces(text, start);
            EndOfRemark(text, start) is int end && end > start;
            start = XmlChars.SkipSpaces(text, end)
        )
        {
            if (text[start + 1] == '?' && Ascii.EqualsIgnoreCase(text[(start + 2)..XmlChars.NameEnd(text, start + 2)], "xml"u8))
            {
                Declarations.Add(start..end);
            }
        }

        return start;
    }

    private OutlineElement ReadElement(int level)
    {
        OutlineAttribute[] attributes =
        [
            .. _tokens.Attributes.Select(span => new OutlineAttribute(
                Encoding.UTF8.GetString(span.Name(_tokens.Text)),
                Encoding.UTF8.GetString(span.Value(_tokens.Text)),
                span
            )),
        ];
        var element = new OutlineElement(
            Encoding.UTF8.GetString(_tokens.Name),
            _tokens.Start,
            attributes,
            _tokens.Start + 1 + _tokens.Name.Length
        );
        int contentStart = _tokens.End;
        for (XmlToken token = Next(); token is XmlToken.Text or XmlToken.StartTag; token = Next())
        {
            if (token == XmlToken.Text)
            {
                element.Texts.Add(_tokens.Start.._tokens.End);
            }
            else if (level < Levels)
            {
                element.Children.Add(ReadElement(level + 1));
            }
            else
            {
                _tokens.SkipElement();
            }
        }

        (element.Content, element.End) = (contentStart.._tokens.Start, _tokens.End);
        return element;
    }
}

using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Where the elements and the XML declarations of a file lie. The file must be one that loads.</summary>
internal sealed class Outline
{
    public Outline(SourceText source, ReadLimits limits)
    {
        Root = SchemaElements.Parse(source, limits);

        // The tokenizer passes over declarations, so they lie in the gaps between its tokens.
        ReadOnlySpan<byte> text = source.Utf8.Span;
        var tokens = new XmlTokenizer(source, limits, new FaultLog());
        for (int gapStart = 0; gapStart < Root.End && tokens.Next() != XmlToken.End; gapStart = tokens.End)
        {
            if (tokens.Start > gapStart)
            {
                CollectDeclarations(text[..tokens.Start], gapStart);
            }
        }

        TrailingText = CollectDeclarations(text, Root.End);
    }

    public SourceElement Root { get; }

    /// <summary>Every XML declaration, wherever it stands and however its name is spelled.</summary>
    public List<Range> Declarations { get; } = [];

    /// <summary>The offset of whatever follows the root but is no white space or remark, or else the text's length.</summary>
    public int TrailingText { get; }

    /// <summary>Gives the end of the comment or processing instruction at an offset, or the offset if none begins there.</summary>
    public static int EndOfRemark(ReadOnlySpan<byte> text, int start) =>
        text[start..].StartsWith("<!--"u8) ? start + 4 + text[(start + 4)..].IndexOf("-->"u8) + 3
        : text[start..].StartsWith("<?"u8) ? start + text[start..].IndexOf("?>"u8) + 2
        : start;

    /// <summary>Passes over white space, comments and processing instructions, and gives the offset after them.</summary>
    private int CollectDeclarations(ReadOnlySpan<byte> text, int start)
    {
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
}

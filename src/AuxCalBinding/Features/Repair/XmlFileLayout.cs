using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// The positions of the elements, the XML declarations and any trailing text in an AUX_CAL file. The file must be one that loads.
/// </summary>
internal sealed class XmlFileLayout
{
    public XmlFileLayout(SourceText source, ReadLimits limits)
    {
        Root = SchemaElements.Parse(source, limits);

        // The tokenizer skips XML declarations, so they are searched for in the gaps between its tokens.
        ReadOnlySpan<byte> text = source.Utf8.Span;
        var tokens = new XmlTokenizer(source, limits, new DiagnosticLog());
        int gapStart = 0;
        while (gapStart < Root.End && tokens.Next() != XmlToken.End)
        {
            if (tokens.Start > gapStart)
            {
                CollectDeclarations(text[..tokens.Start], gapStart);
            }

            gapStart = tokens.End;
        }

        TrailingTextStart = CollectDeclarations(text, Root.End);
    }

    public SourceElement Root { get; }

    /// <summary>The range of every XML declaration, including misplaced ones and those with "xml" in the wrong case.</summary>
    public List<Range> Declarations { get; } = [];

    /// <summary>
    /// The offset of the first text after the root that is not white space, a comment or a processing instruction. If there is none, it is
    /// the length of the text.
    /// </summary>
    public int TrailingTextStart { get; }

    /// <summary>
    /// Returns the end of the comment or processing instruction that starts at an offset, or that offset if none starts there.
    /// </summary>
    public static int SkipCommentOrInstruction(ReadOnlySpan<byte> text, int start)
    {
        if (text[start..].StartsWith("<!--"u8))
        {
            int contentStart = start + "<!--".Length;
            return contentStart + text[contentStart..].IndexOf("-->"u8) + "-->".Length;
        }

        if (text[start..].StartsWith("<?"u8))
        {
            return start + text[start..].IndexOf("?>"u8) + "?>".Length;
        }

        return start;
    }

    /// <summary>
    /// Skips white space, comments and processing instructions, and adds the XML declarations among them to <see cref="Declarations"/>.
    /// Returns the offset after them.
    /// </summary>
    private int CollectDeclarations(ReadOnlySpan<byte> text, int start)
    {
        while (true)
        {
            start = XmlChars.SkipSpaces(text, start);
            int end = SkipCommentOrInstruction(text, start);
            if (end <= start)
            {
                return start;
            }

            int nameStart = start + "<?".Length;
            bool isInstruction = text[start + 1] == '?';
            if (isInstruction && Ascii.EqualsIgnoreCase(text[nameStart..XmlChars.FindNameEnd(text, nameStart)], "xml"u8))
            {
                Declarations.Add(start..end);
            }

            start = end;
        }
    }
}

using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes the trivia between the tags of the current element: white space, and the comments and unknown content of its source element.
/// </summary>
internal sealed class TriviaWriter(WritePass pass)
{
    private readonly ByteBuffer _output = pass.Output;
    private readonly SourceLayout _layout = pass.Layout;

    /// <summary>Writes the line break and indent before a new child.</summary>
    public void WriteChildIndentation(WriteFrame frame)
    {
        if (frame.Layout.IsInline)
        {
            return;
        }

        if (frame.Reuse == Reuse.Text && !frame.Layout.IsMoved && !frame.SourceChildren.IsEmpty)
        {
            _output.Append(frame.Layout.FindChildIndentation());
        }
        else if (frame.Layout.IndentationLength > 0)
        {
            WriteOwnIndentation(frame);
            _output.AppendShort(_layout.CanIndent(frame.Layout.IndentationLength) ? _layout.Indent : default(ReadOnlySpan<byte>));
        }
    }

    /// <summary>Writes the trivia that preceded a source child, and adjusts its indentation if the parent has moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteLeadingTrivia(WriteFrame frame, ReadOnlySpan<byte> sourceTrivia)
    {
        if (frame.Layout.IsMoved)
        {
            Reindent(frame, sourceTrivia, isBeforeEndTag: false);
        }
        else
        {
            _output.Append(sourceTrivia);
        }
    }

    /// <summary>
    /// Writes the comments and unknown elements that were next to a removed child. The user did not edit them, so they stay.
    /// </summary>
    public void KeepTriviaOfRemoved(WriteFrame frame, in SourceNode removed)
    {
        ReadOnlySpan<byte> text = frame.SourceBytes;
        _output.Append(text[removed.LeadingTriviaStart..removed.Start].TrimEnd(XmlChars.Spaces));
        if (removed.TrailingTriviaEnd > removed.End)
        {
            WriteChildIndentation(frame);
            _output.Append(XmlChars.Trim(text[removed.End..removed.TrailingTriviaEnd]));
        }
    }

    /// <summary>Writes the trivia between the last child and the end tag.</summary>
    public void WriteClosingTrivia(WriteFrame frame)
    {
        bool reusesText = frame.Reuse == Reuse.Text;
        ReadOnlySpan<byte> closingTrivia = reusesText
            ? frame.SourceBytes[frame.SourceChildren.ClosingTriviaStart..frame.SourceNode.ContentEnd]
            : [];
        if (reusesText && !frame.SourceChildren.IsEmpty && frame.Layout.IsMoved)
        {
            Reindent(frame, closingTrivia, isBeforeEndTag: true);
            return;
        }

        _output.Append(closingTrivia);

        // An element that gets its first children has no line break before its end tag yet.
        if ((!reusesText || frame.SourceChildren.IsEmpty) && !frame.Layout.IsInline && !closingTrivia.ContainsAny((byte)'\n', (byte)'\r'))
        {
            WriteOwnIndentation(frame);
        }
    }

    /// <summary>
    /// Converts the line ends of imported text, from an offset in the output onwards, to those of the target file. That changes no value.
    /// </summary>
    public void ConvertLineEndsFrom(int start)
    {
        if (_layout.LineEnd.Length == 0 || (_layout.LineEnd is [(byte)'\n'] && !_output.Written[start..].Contains((byte)'\r')))
        {
            return;
        }

        SourceMap.RemovedOutput removed = pass.SourceMap.RemoveOutputFrom(start);
        int position = 0;
        while (removed.Text[position..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length)
        {
            removed.Append(position, position + length);
            _output.Append(_layout.LineEnd);
            position += length;
            position += removed.Text[position..].StartsWith("\r\n"u8) ? 2 : 1;
        }

        removed.Append(position, removed.Text.Length);
    }

    // Repeats the line break and indent that precede the element's own start tag.
    private void WriteOwnIndentation(WriteFrame frame)
    {
        if (frame.Parent is null)
        {
            _output.AppendShort(_layout.LineEnd);
        }
        else
        {
            _output.AppendOwnRange(frame.Start - frame.Layout.IndentationLength, frame.Layout.IndentationLength);
        }
    }

    // Writes source trivia with the indentation of its new position. White space inside comments and unknown elements may be meaningful,
    // and is left as it is.
    private void Reindent(WriteFrame frame, ReadOnlySpan<byte> sourceTrivia, bool isBeforeEndTag)
    {
        if (frame.Children.IsMixed)
        {
            _output.Append(sourceTrivia);
            return;
        }

        // An element that is imported from a file without line breaks gets them, if the target file has them.
        bool addsLineBreaks =
            frame is { IsImported: true, Layout.IndentationLength: > 0 }
            && !SourceLayout.StartsWithLineBreak(SourceLayout.FindIndentation(frame.SourceBytes, frame.SourceNode.Start));
        int spaces = XmlChars.SkipSpaces(sourceTrivia, 0);
        while (spaces < sourceTrivia.Length)
        {
            RewriteSpaces(frame, sourceTrivia[..spaces], addsLineBreaks, isBeforeEndTag: false);
            int end = MarkupScanner.IsSection(sourceTrivia, spaces)
                ? MarkupScanner.FindSectionEnd(sourceTrivia, spaces)
                : sourceTrivia.TrimEnd(XmlChars.Spaces).Length;
            _output.Append(sourceTrivia[spaces..end]);
            sourceTrivia = sourceTrivia[end..];
            spaces = XmlChars.SkipSpaces(sourceTrivia, 0);
        }

        RewriteSpaces(frame, sourceTrivia, addsLineBreaks, isBeforeEndTag);
    }

    // Replaces white space that has line breaks with the indentation of the target file, and keeps the number of blank lines.
    private void RewriteSpaces(WriteFrame frame, ReadOnlySpan<byte> spaces, bool addsLineBreaks, bool isBeforeEndTag)
    {
        int lines = Math.Max(spaces.Count((byte)'\n'), spaces.Count((byte)'\r'));
        if (lines == 0 && !addsLineBreaks)
        {
            _output.Append(spaces);
            return;
        }

        for (int blank = 1; blank < lines && frame.Layout.IndentationLength > 0; blank++)
        {
            _output.Append(_layout.LineEnd);
        }

        if (isBeforeEndTag)
        {
            WriteOwnIndentation(frame);
        }
        else
        {
            WriteChildIndentation(frame);
        }
    }
}

using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes what stands between the tags of the current element: white space, and the comments and unknown content of its old text.</summary>
internal sealed class Spacing(WritePass pass)
{
    private readonly ByteBuffer _output = pass.Output;
    private readonly SourceLayout _layout = pass.Layout;

    /// <summary>Settles how the children of an object are indented, once its old ones are known.</summary>
    public void Begin(WriteFrame frame)
    {
        ReadOnlySpan<byte> lead = frame.Parent is null ? _layout.LineEnd : SourceLayout.LeadBefore(_output.Written, frame.Start);
        frame.LeadLength = SourceLayout.BreaksLine(lead) ? lead.Length : 0;
        bool hasOld = !frame.OldChildren.IsEmpty;
        frame.IsInline =
            frame.Children.IsMixed
            || (frame.Parent?.IsInline == true && !(hasOld && frame.Reuse == Reuse.Text))
            || (hasOld && frame.Reuse == Reuse.Example && !SourceLayout.BreaksLine(LeadOf(frame, frame.OldChildren.Last)));
        frame.IsMoved =
            frame is { Reuse: Reuse.Text, Parent: { } parent }
            && (
                frame.Basis.IsInPlace
                    ? parent.IsMoved
                    : frame.IsGuest || !lead.SequenceEqual(SourceLayout.LeadBefore(frame.OldText, frame.Old.Start))
            );
    }

    /// <summary>Closes the start tag, unless that is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginContent(WriteFrame frame)
    {
        if (frame.ContentStart == 0)
        {
            _output.Append((byte)'>');
            frame.ContentStart = _output.Length;
        }
    }

    /// <summary>Writes the line break and indent before a new child.</summary>
    public void WriteChildLead(WriteFrame frame)
    {
        if (frame.IsInline)
        {
            return;
        }

        if (frame.Reuse == Reuse.Text && !frame.IsMoved && !frame.OldChildren.IsEmpty)
        {
            _output.Append(LeadOf(frame, frame.OldChildren.Last));
        }
        else if (frame.LeadLength > 0)
        {
            WriteOwnLead(frame);
            _output.AppendShort(_layout.CanIndent(frame.LeadLength) ? _layout.Indent : default(ReadOnlySpan<byte>));
        }
    }

    /// <summary>Writes what led up to an old child.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteLead(WriteFrame frame, ReadOnlySpan<byte> lead)
    {
        if (frame.IsMoved)
        {
            Reindent(frame, lead, isTail: false);
        }
        else
        {
            _output.Append(lead);
        }
    }

    /// <summary>Comments and unknown elements beside a removed child were not edited, so they stay.</summary>
    public void KeepRemarksOf(WriteFrame frame, in Node removed)
    {
        ReadOnlySpan<byte> text = frame.OldText;
        _output.Append(text[removed.LeadStart..removed.Start].TrimEnd(XmlChars.Spaces));
        if (removed.TrailEnd > removed.End)
        {
            WriteChildLead(frame);
            _output.Append(XmlChars.Trim(text[removed.End..removed.TrailEnd]));
        }
    }

    /// <summary>Writes what comes between the last child and the end tag.</summary>
    public void WriteTail(WriteFrame frame)
    {
        bool isOld = frame.Reuse == Reuse.Text;
        ReadOnlySpan<byte> tail = isOld ? frame.OldText[frame.OldChildren.TailStart..frame.Old.ContentEnd] : [];
        if (isOld && !frame.OldChildren.IsEmpty && frame.IsMoved)
        {
            Reindent(frame, tail, isTail: true);
            return;
        }

        _output.Append(tail);

        // An element that gets its first children has no line break before its end tag yet.
        if ((!isOld || frame.OldChildren.IsEmpty) && !frame.IsInline && !tail.ContainsAny((byte)'\n', (byte)'\r'))
        {
            WriteOwnLead(frame);
        }
    }

    /// <summary>Gives text from another file the line ends of this one, which changes no value.</summary>
    public void ConvertLineEndsFrom(int start)
    {
        if (_layout.LineEnd.Length == 0 || (_layout.LineEnd is [(byte)'\n'] && !_output.Written[start..].Contains((byte)'\r')))
        {
            return;
        }

        ReadOnlySpan<byte> text = _output.Cut(start);
        while (text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length)
        {
            _output.Append(text[..length]);
            _output.Append(_layout.LineEnd);
            text = text[(length + (text[length..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        _output.Append(text);
    }

    // A comment may stand between the line break and the tag.
    private ReadOnlySpan<byte> LeadOf(WriteFrame frame, int child)
    {
        ref Node node = ref pass.Outline[child];
        ReadOnlySpan<byte> lead = SourceLayout.LeadBefore(frame.OldText, node.Start);
        return SourceLayout.BreaksLine(lead)
            ? lead
            : SourceLayout.LeadBefore(frame.OldText, XmlChars.SkipSpaces(frame.OldText, node.LeadStart));
    }

    private void WriteOwnLead(WriteFrame frame)
    {
        if (frame.Parent is null)
        {
            _output.AppendShort(_layout.LineEnd);
        }
        else
        {
            _output.Repeat(frame.Start - frame.LeadLength, frame.LeadLength);
        }
    }

    // White space inside comments and unknown elements may mean something, and is left alone.
    private void Reindent(WriteFrame frame, ReadOnlySpan<byte> gap, bool isTail)
    {
        if (frame.Children.IsMixed)
        {
            _output.Append(gap);
            return;
        }

        bool unfolds =
            frame is { IsGuest: true, LeadLength: > 0 }
            && !SourceLayout.BreaksLine(SourceLayout.LeadBefore(frame.OldText, frame.Old.Start));
        while (XmlChars.SkipSpaces(gap, 0) is var spaces && spaces < gap.Length)
        {
            RewriteSpaces(frame, gap[..spaces], unfolds, isBeforeEndTag: false);
            int end = Markup.IsSection(gap, spaces) ? Markup.SectionEnd(gap, spaces) : gap.TrimEnd(XmlChars.Spaces).Length;
            _output.Append(gap[spaces..end]);
            gap = gap[end..];
        }

        RewriteSpaces(frame, gap, unfolds, isBeforeEndTag: isTail);
    }

    private void RewriteSpaces(WriteFrame frame, ReadOnlySpan<byte> spaces, bool unfolds, bool isBeforeEndTag)
    {
        int lines = Math.Max(spaces.Count((byte)'\n'), spaces.Count((byte)'\r'));
        if (lines == 0 && !unfolds)
        {
            _output.Append(spaces);
            return;
        }

        for (int blank = 1; blank < lines && frame.LeadLength > 0; blank++)
        {
            _output.Append(_layout.LineEnd);
        }

        if (isBeforeEndTag)
        {
            WriteOwnLead(frame);
        }
        else
        {
            WriteChildLead(frame);
        }
    }
}

using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Decides how the children of an open element are indented. <see cref="TriviaWriter"/> follows that decision.</summary>
internal sealed class ElementLayout(WritePass pass, WriteFrame frame)
{
    /// <summary>Whether the element is in another position than its source element, and so must be indented again.</summary>
    public bool IsMoved { get; private set; }

    /// <summary>Whether the children are written without line breaks and indents, as in mixed content.</summary>
    public bool IsInline { get; private set; }

    /// <summary>The length of the line break and indent before the start tag, or 0 if the tag does not begin a line.</summary>
    public int IndentationLength { get; private set; }

    public void Reset()
    {
        IsMoved = false;
        IsInline = false;
    }

    /// <summary>Decides for an object that can have children. The children of its source element must already have been read.</summary>
    public void Choose()
    {
        ReadOnlySpan<byte> indentation = frame.Parent is null
            ? pass.Layout.LineEnd
            : SourceLayout.FindIndentation(pass.Output.Written, frame.Start);
        IndentationLength = SourceLayout.StartsWithLineBreak(indentation) ? indentation.Length : 0;

        bool hasSourceChildren = !frame.SourceChildren.IsEmpty;
        bool keepsSourceLayout = hasSourceChildren && frame.Reuse == Reuse.Text;
        bool hasInlineExample =
            hasSourceChildren && frame.Reuse == Reuse.Example && !SourceLayout.StartsWithLineBreak(FindChildIndentation());
        IsInline = frame.Children.IsMixed || (frame.Parent?.Layout.IsInline == true && !keepsSourceLayout) || hasInlineExample;
        if (frame is { Reuse: Reuse.Text, Parent: { } parent })
        {
            IsMoved = frame.Source.IsInPlace
                ? parent.Layout.IsMoved
                : frame.IsImported || !indentation.SequenceEqual(SourceLayout.FindIndentation(frame.SourceBytes, frame.SourceNode.Start));
        }
    }

    /// <summary>Returns the indentation of the last source child, or that of a comment which precedes the child on its line.</summary>
    public ReadOnlySpan<byte> FindChildIndentation()
    {
        ref SourceNode node = ref pass.SourceNodes[frame.SourceChildren.Last];
        ReadOnlySpan<byte> indentation = SourceLayout.FindIndentation(frame.SourceBytes, node.Start);
        if (SourceLayout.StartsWithLineBreak(indentation))
        {
            return indentation;
        }

        // This runs for each new child, so the search through the white space is limited.
        ReadOnlySpan<byte> searched = frame.SourceBytes[..Math.Min(node.Start, node.LeadingTriviaStart + SourceCache.MaxSmallLength)];
        return SourceLayout.FindIndentation(searched, XmlChars.SkipSpaces(searched, node.LeadingTriviaStart));
    }
}

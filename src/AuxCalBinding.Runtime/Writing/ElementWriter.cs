using System.Collections;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Opens and closes an element, and finds the old text that it is written from.</summary>
internal sealed class ElementWriter(WritePass pass, Spacing spacing, StartTagWriter startTags)
{
    // An example only shows how values are spelled, and a large one must not slow each of many new neighbours.
    private const int MostChildrenOfExample = 128;

    private readonly ByteBuffer _output = pass.Output;

    /// <summary>Gives an object's own text, which may add to the outline. One that has none may borrow what stood in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Basis Resolve(object? value, in Basis offered, bool isRepeated)
    {
        TextOrigin origin = LoadedDocument.OriginOf(value, pass.Document);
        return offered.Reuse == Reuse.None && IsNew(origin) ? default : ResolveOld(value, origin, offered, isRepeated);
    }

    /// <summary>Whether an object has no text, or none that a new document needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNew(TextOrigin origin) => origin.Loaded is not { } text || (pass.Host is null && !text.SaysMore);

    /// <summary>Opens the frame of an element. Its start tag waits until its attributes are known.</summary>
    public WriteFrame Open(in OutgoingElement occurrence, in Basis basis, bool isObject)
    {
        bool fits = basis.Reuse == Reuse.None || basis.IsOwn || Fits(occurrence, basis, isObject);
        WriteFrame frame = pass.Open(occurrence, fits ? basis : default);
        if (frame.Reuse is Reuse.Text or Reuse.Values)
        {
            frame.OldInstance = OldInstance.Of(pass, basis.Text!, frame.Old);
        }

        return frame;
    }

    /// <summary>Sorts the old children of an object, once its frame is bound.</summary>
    public void ReadOldChildren(WriteFrame frame)
    {
        if (frame.Reuse == Reuse.None)
        {
            return;
        }

        LoadedText text = frame.Basis.Text!;
        if (frame.Children.Rows.Length > 0 && !frame.IsNil)
        {
            int most = frame.Reuse == Reuse.Example ? MostChildrenOfExample : int.MaxValue;
            frame.OldChildren.Read(pass.Outline, frame.Basis.Node, text, pass.NamesIn(text), frame.Children, most);
            frame.Written = frame.Reuse == Reuse.Text && frame.OldChildren.IsOutOfOrder ? [] : null;
        }

        if (text.HasFaults && (frame.IsGuest || frame.Reuse == Reuse.Values) && !frame.IsNil)
        {
            NoteUnknownContent(frame);
        }
    }

    /// <summary>Whether the current object had an element in this row when it was loaded.</summary>
    public bool WasLoadedWith(int row)
    {
        WriteFrame frame = pass.Frame;
        if (frame.Reuse is Reuse.Text or Reuse.Values)
        {
            return frame.Basis.IsOwn && frame.OldChildren.RunOf(row).Count > 0;
        }

        TextOrigin origin = LoadedDocument.OriginOf(frame.Instance, pass.Document);
        if (origin.Loaded is not { } text)
        {
            return false;
        }

        using var outline = new Outline();
        var children = new OldChildren();
        children.Read(outline, outline.Read(text.Bytes, origin.Start), text, pass.NamesIn(text), frame.Children);
        return children.RunOf(row).Count > 0;
    }

    public void Close()
    {
        WriteFrame frame = pass.Frame;
        if (!frame.HasStartTag)
        {
            startTags.Write(frame);
        }

        bool isOld = frame.Reuse == Reuse.Text;
        if (frame.ContentStart == 0 && (!isOld || frame.OldChildren.IsEmpty))
        {
            CloseUntouched(frame, keepsContent: isOld && (!frame.IsNil || frame.WasNil));
        }
        else
        {
            spacing.BeginContent(frame);
            if (!frame.HasText)
            {
                spacing.WriteTail(frame);
                CheckFixed(frame, _output.Written[frame.ContentStart..]);
            }

            WriteEndTag(frame);
        }

        if (frame.Identity is not null)
        {
            pass.Identity.Close(frame);
        }

        pass.Namespaces.Close();
        if (frame.IsGuest && !frame.Basis.IsInPlace)
        {
            spacing.ConvertLineEndsFrom(frame.Start);
        }

        pass.Close();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Basis ResolveOld(object? value, TextOrigin origin, in Basis offered, bool isRepeated)
    {
        if (origin.Loaded is not { } text)
        {
            return Borrow(value, offered, isRepeated);
        }

        if (text == offered.Text && offered.Reuse != Reuse.Example && pass.Outline[offered.Node].Start == origin.Start)
        {
            return offered with { IsOwn = true };
        }

        return IsNew(origin)
            ? default
            : new Basis(text, pass.Outline.Read(text.Bytes, origin.Start), pass.Host is null ? Reuse.Values : Reuse.Text) { IsOwn = true };
    }

    // One of many may take over a removed one's layout, but not its comments or its faults.
    private Basis Borrow(object? value, in Basis offered, bool isRepeated)
    {
        if (offered.Reuse == Reuse.Values)
        {
            // A bare list has no origin, and neither has a copied item of a class from release 1.1.0.
            return value is IHasOrigin ? default : offered with { IsOwn = value is IList };
        }

        LoadedText text = offered.Text!;
        bool isPlain =
            offered.Reuse != Reuse.Text
            || !isRepeated
            || (!text.SaysMore && !Markup.HasRemarks(pass.Outline[offered.Node].Whole(text.Bytes)));
        return isPlain ? offered with { IsOwn = false } : new Basis(text, offered.Node, Reuse.Example);
    }

    // Text can only be borrowed by an element of the same name and, if it has a class, of the same type.
    private bool Fits(in OutgoingElement occurrence, in Basis basis, bool isObject)
    {
        ref Node node = ref pass.Outline[basis.Node];
        ElementInfo declaration = occurrence.Substitute ?? occurrence.Element;
        if (node.IsText || (pass.FrameAroundNext is { } parent && parent.Children.Rows[node.Row].Name != occurrence.Element.Name))
        {
            return false;
        }

        if (occurrence.Substitute is not null && !NamespaceScope.LocalIn(node.Name(basis.Text!.Bytes)).SequenceEqual(declaration.Utf8Local))
        {
            return false;
        }

        return !isObject
            || (OldInstance.Of(pass, basis.Text!, node)?.Type?.Name ?? declaration.TypeName)
                == (occurrence.TypeName ?? declaration.TypeName);
    }

    private void NoteUnknownContent(WriteFrame frame)
    {
        ReadOnlySpan<byte> text = frame.OldText;
        bool hasRows = frame.Children.Rows.Length > 0;
        int stranger =
            hasRows ? frame.OldChildren.FirstStranger
            : frame.Old.Next > frame.Basis.Node + 1 ? frame.Basis.Node + 1
            : Node.None;
        if (stranger != Node.None)
        {
            pass.NoteUnknown($"the element <{Wording.Excerpt(pass.Outline[stranger].Name(text))}>");
        }

        // Without rows, the text may be the element's value.
        if (hasRows && !frame.Children.IsMixed)
        {
            int position = frame.Old.ContentStart;
            for (int child = frame.Basis.Node + 1; child < frame.Old.Next; child = pass.Outline[child].Next)
            {
                NoteStrayText(text[position..pass.Outline[child].Start]);
                position = pass.Outline[child].End;
            }

            NoteStrayText(text[position..frame.Old.ContentEnd]);
        }
    }

    private void NoteStrayText(ReadOnlySpan<byte> gap)
    {
        if (XmlChars.Trim(DecodedText.Of(gap, isText: false)) is { IsEmpty: false } stray)
        {
            pass.NoteUnknown($"the text {Wording.Quote(stray)}");
        }
    }

    private void CloseUntouched(WriteFrame frame, bool keepsContent)
    {
        ref readonly Node old = ref frame.Old;
        if (!keepsContent)
        {
            _output.Append("/>"u8);
        }
        else if (old.IsEmptyTag || frame.NewName is null)
        {
            _output.Append(frame.OldText[old.TagClose..old.End]);
        }
        else
        {
            _output.Append(frame.OldText[old.TagClose..old.ContentEnd]);
            WriteEndTag(frame);
        }
    }

    private void WriteEndTag(WriteFrame frame)
    {
        if (frame.NewName is null && !frame.Old.IsEmptyTag)
        {
            _output.Append(frame.OldText[frame.Old.ContentEnd..frame.Old.End]);
            return;
        }

        _output.AppendEndTag(frame.NewName ?? frame.Old.Name(frame.OldText));
    }

    private void CheckFixed(WriteFrame frame, ReadOnlySpan<byte> content)
    {
        if (frame.Declaration.Is(ElementTraits.Fixed) && pass.Faults.FatalCount == 0)
        {
            pass.ReportUnlessOld(InstanceRules.CheckFixedContent(frame.Declaration, content));
        }
    }
}

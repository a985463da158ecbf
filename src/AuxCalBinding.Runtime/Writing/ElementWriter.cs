using System.Collections;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Opens and closes an element in the output, and chooses the source element that it is written from.</summary>
internal sealed class ElementWriter(WritePass pass, TriviaWriter trivia, StartTagWriter startTags)
{
    private readonly ByteBuffer _output = pass.Output;

    // The source elements that were searched for unknown children. Once is enough, however many copies an object has.
    private readonly HashSet<TextOrigin> _inspected = [];

    /// <summary>
    /// Chooses the source element for an object. That is the element it was loaded from, whose nodes may be added to the node table. An
    /// object that was not loaded may borrow the source element that was in its position.
    /// </summary>
    /// <param name="value">The object.</param>
    /// <param name="offered">The source element that was in the object's position, or next to it.</param>
    /// <param name="isRepeated">Whether the object is one of a list.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SourceReference ChooseSource(object? value, in SourceReference offered, bool isRepeated)
    {
        TextOrigin origin = LoadedDocument.FindOrigin(value, pass.Document);
        return offered.Reuse == Reuse.None && IsNew(origin) ? default : ChooseOriginOrBorrow(value, origin, offered, isRepeated);
    }

    /// <summary>
    /// Whether an object with this origin is written from its values alone. That is so if it was not loaded, or if it goes into a new
    /// document and its source text holds nothing beyond the model.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNew(TextOrigin origin) => origin.Loaded is not { } text || (pass.TargetText is null && !text.MayHoldMoreThanModel);

    /// <summary>Opens the frame of an element. The start tag is written later, when its attributes are known.</summary>
    /// <param name="occurrence">The element's position in its parent.</param>
    /// <param name="source">The source element to write it from.</param>
    /// <param name="instance">The element's object, or null for a simple value.</param>
    /// <param name="count">The value that the element's count attribute must have.</param>
    public WriteFrame Open(in ElementOccurrence occurrence, in SourceReference source, object? instance, int count)
    {
        bool canUseSource = source.Reuse == Reuse.None || source.IsOrigin || CanBorrow(occurrence, source, isObject: instance is not null);
        WriteFrame frame = pass.Elements.Push();
        frame.Open(occurrence, canUseSource ? source : default, instance, count);

        // The writer does not validate source text. That is known to be right only if it was valid, and has stayed in its place.
        bool hasSourceText = frame.Reuse == Reuse.Text;
        if (frame.Reuse is Reuse.Text or Reuse.ExactValues && (source.Text!.HasErrors || (hasSourceText && !source.IsInPlace)))
        {
            pass.Log.RequireValidation();
        }

        pass.SourceMap.Add(
            hasSourceText ? new ElementOrigin(source.Text, frame.SourceNode.Start) { IsInherited = frame.IsInherited } : default
        );
        return frame;
    }

    /// <summary>Reads the children of an object's source element. The frame must already be bound to the object.</summary>
    public void ReadSourceChildren(WriteFrame frame)
    {
        if (frame.Reuse == Reuse.None)
        {
            return;
        }

        LoadedText text = frame.Source.Text!;
        if (frame.Children.Slots.Length > 0 && !frame.IsNil)
        {
            frame.ReadSourceChildren();
        }

        if (
            text.HasDiagnostics
            && frame.Reuse == Reuse.ExactValues
            && !frame.IsNil
            && _inspected.Add(new TextOrigin(text, frame.SourceNode.Start))
        )
        {
            WarnAboutUnknownChildren(frame);
        }
    }

    /// <summary>Whether the current object had a child in this slot when it was loaded.</summary>
    public bool WasLoadedWith(int slot)
    {
        WriteFrame frame = pass.Frame;
        if (frame.Reuse is Reuse.Text or Reuse.ExactValues)
        {
            return frame.Source.IsOrigin && frame.SourceChildren.GetGroup(slot).Count > 0;
        }

        TextOrigin origin = LoadedDocument.FindOrigin(frame.Instance, pass.Document);
        if (origin.Loaded is not { } text)
        {
            return false;
        }

        int node = pass.Sources.ReadElement(text, origin.Start);
        SourceChildren children = pass.Sources.ReadChildren(node, text, pass.GetNameResolver(text), frame.Children, new SourceChildren());
        return children.GetGroup(slot).Count > 0;
    }

    /// <summary>Writes whatever the current element still lacks, up to its end tag, and makes its parent current again.</summary>
    public void Close()
    {
        WriteFrame frame = pass.Frame;
        if (!frame.HasStartTag)
        {
            startTags.Write(frame);
        }

        bool reusesText = frame.Reuse == Reuse.Text;
        if (!frame.HasContent && (!reusesText || frame.SourceChildren.IsEmpty))
        {
            CloseWithoutNewContent(frame, keepsContent: reusesText && (!frame.IsNil || frame.WasNil));
        }
        else
        {
            frame.BeginContent();
            if (!frame.HasText)
            {
                trivia.WriteClosingTrivia(frame);
            }

            WriteEndTag(frame);
        }

        int lengthBefore = _output.Length;
        pass.Namespaces.CloseElement();
        pass.SourceMap.RecordInsertion(frame.Start, _output.Length - lengthBefore);
        if (frame.IsImported && !frame.Source.IsInPlace)
        {
            trivia.ConvertLineEndsFrom(frame.Start);
        }

        pass.Elements.Pop();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SourceReference ChooseOriginOrBorrow(object? value, TextOrigin origin, in SourceReference offered, bool isRepeated)
    {
        if (origin.Loaded is not { } text)
        {
            return Borrow(value, offered, isRepeated);
        }

        if (text == offered.Text && offered.Reuse != Reuse.Example && pass.SourceNodes[offered.NodeIndex].Start == origin.Start)
        {
            return offered with { IsOrigin = true };
        }

        if (IsNew(origin))
        {
            return default;
        }

        int node = pass.Sources.ReadElement(text, origin.Start);
        Reuse reuse = pass.TargetText is null ? Reuse.ExactValues : Reuse.Text;
        return new SourceReference(text, node, reuse) { IsOrigin = true };
    }

    // For an object that was not loaded. A new item of a list may take over the layout of the element that it replaces, but not that
    // element's comments or errors. If there may be any, the element serves only as an example.
    private SourceReference Borrow(object? value, in SourceReference offered, bool isRepeated)
    {
        if (offered.Reuse == Reuse.ExactValues)
        {
            // A List<T> has no field for an origin, and neither has a copied item of a class that release 1.1.0 generated.
            return value is IHasOrigin ? default : offered with { IsOrigin = value is IList };
        }

        LoadedText text = offered.Text!;
        bool canBorrowText =
            offered.Reuse != Reuse.Text
            || !isRepeated
            || (!text.MayHoldMoreThanModel && !pass.Sources.HasCommentOrInstruction(text, pass.SourceNodes[offered.NodeIndex]));
        return canBorrowText ? offered with { IsOrigin = false } : new SourceReference(text, offered.NodeIndex, Reuse.Example);
    }

    // A source element can only be borrowed by an element that has the same name and, for an object, the same type.
    private bool CanBorrow(in ElementOccurrence occurrence, in SourceReference source, bool isObject)
    {
        ref SourceNode node = ref pass.SourceNodes[source.NodeIndex];
        ElementInfo declaration = occurrence.Substitute ?? occurrence.Element;
        if (node.IsText || (pass.Elements.ParentOfNext is { } parent && parent.Children.Slots[node.Slot].Name != occurrence.Element.Name))
        {
            return false;
        }

        // An example is looked at for each of many new siblings, so one with a huge start tag would take quadratic time.
        if (source.Reuse == Reuse.Example && node.ContentStart - node.Start > SourceCache.MaxSmallLength)
        {
            return false;
        }

        bool isOtherSubstitute =
            occurrence.Substitute is not null
            && !NamespaceReader.GetLocalName(node.GetName(source.Text!.Bytes)).SequenceEqual(declaration.Utf8LocalName);
        if (isOtherSubstitute)
        {
            return false;
        }

        if (!isObject)
        {
            return true;
        }

        string? sourceTypeName = SourceXsiAttributes.Find(pass, source.Text!, node)?.Type?.Name ?? declaration.TypeName;
        return sourceTypeName == (occurrence.TypeName ?? declaration.TypeName);
    }

    private void WarnAboutUnknownChildren(WriteFrame frame)
    {
        ReadOnlySpan<byte> text = frame.SourceBytes;
        bool hasSlots = frame.Children.Slots.Length > 0;
        int unknownChild = frame.SourceChildren.FirstUnknown;
        if (!hasSlots)
        {
            // The type allows no children, so the first one is unknown.
            int firstChild = frame.Source.NodeIndex + 1;
            unknownChild = firstChild < frame.SourceNode.NextOutside ? firstChild : SourceNode.None;
        }

        if (unknownChild != SourceNode.None)
        {
            pass.Log.WarnOfDroppedContent($"the element <{MessageText.Excerpt(pass.SourceNodes[unknownChild].GetName(text))}>");
        }

        // If the type has no child elements or is mixed, text is its value and not unknown content.
        if (hasSlots && !frame.Children.IsMixed)
        {
            int position = frame.SourceNode.ContentStart;
            int endIndex = frame.SourceNode.NextOutside;
            for (int child = frame.Source.NodeIndex + 1; child < endIndex; child = pass.SourceNodes[child].NextOutside)
            {
                WarnAboutStrayText(text[position..pass.SourceNodes[child].Start]);
                position = pass.SourceNodes[child].End;
            }

            WarnAboutStrayText(text[position..frame.SourceNode.ContentEnd]);
        }
    }

    private void WarnAboutStrayText(ReadOnlySpan<byte> gap)
    {
        if (XmlChars.Trim(DecodedText.Decode(gap, isText: false)) is { IsEmpty: false } stray)
        {
            pass.Log.WarnOfDroppedContent($"the text {MessageText.Quote(stray)}");
        }
    }

    // Closes an element into which no content has been written. It either keeps the content of its source element, or is empty.
    private void CloseWithoutNewContent(WriteFrame frame, bool keepsContent)
    {
        ref readonly SourceNode sourceNode = ref frame.SourceNode;
        if (!keepsContent)
        {
            _output.Append("/>"u8);
        }
        else if (sourceNode.IsEmptyTag || frame.NewName is null)
        {
            _output.Append(frame.SourceBytes[sourceNode.TagClose..sourceNode.End]);
        }
        else
        {
            _output.Append(frame.SourceBytes[sourceNode.TagClose..sourceNode.ContentEnd]);
            WriteEndTag(frame);
        }
    }

    private void WriteEndTag(WriteFrame frame)
    {
        if (frame.NewName is null && !frame.SourceNode.IsEmptyTag)
        {
            _output.Append(frame.SourceBytes[frame.SourceNode.ContentEnd..frame.SourceNode.End]);
            return;
        }

        _output.AppendEndTag(frame.NewName ?? frame.SourceNode.GetName(frame.SourceBytes));
    }
}

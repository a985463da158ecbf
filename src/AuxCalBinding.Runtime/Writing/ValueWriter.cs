using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes simple values: the text of an element, and the text between the elements of mixed content.</summary>
internal sealed class ValueWriter(WritePass pass, ElementWriter elements, StartTagWriter startTags)
{
    // A new value is formatted like a sibling's text. At most this many bytes of that example are used for the value, and as many again
    // for each of its list items.
    private const int MaxExampleLength = 64;

    private readonly ByteBuffer _output = pass.Output;
    private readonly HashSet<object>? _approximatedValues = pass.TargetText?.ApproximatedValues;

    // The result of SimpleType<T>.CreateExcerpter for each long source text that a much shorter one has been written from.
    private readonly Dictionary<(TextOrigin Source, ILexicalType Type), Delegate> _excerpters = [];

    /// <summary>Writes a whole element that has a simple value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteElement<T>(in ElementOccurrence occurrence, SimpleType<T> type, T value)
    {
        // Fast path: most elements have nothing to validate but their value, which saves opening a frame.
        bool isWritten =
            occurrence.Source.Reuse == Reuse.None
                ? TryWriteNewFast(occurrence.Element, occurrence.Slot, type, value)
                : NeedsNoFrame(occurrence.Element, type.Traits) && TryCopySimpleElement(occurrence, type, value);
        if (!isWritten)
        {
            WriteInFrame(occurrence, type, value);
        }
    }

    /// <summary>
    /// The fast path of <see cref="WriteElement"/> for an element that has no source element. It writes nothing unless it applies.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteNewFast<T>(ElementInfo element, int slot, SimpleType<T> type, T value) =>
        NeedsNoFrame(element, type.Traits) && TryWriteNew(element, slot, type, value);

    /// <summary>Writes an element with <c>xsi:nil="true"</c>.</summary>
    public void WriteNil(in ElementOccurrence occurrence)
    {
        WriteFrame frame = elements.Open(occurrence, occurrence.Source, instance: null, count: 0);
        frame.IsNil = true;
        elements.Close();
    }

    /// <inheritdoc cref="BindingWriter.WriteText"/>
    public void WriteText<T>(SimpleType<T> type, T? value)
    {
        WriteFrame frame = pass.Frame;
        if (value is null)
        {
            pass.Log.RefuseNull();
            return;
        }

        SourceExcerpt? excerpt = FindExcerpt(frame, type, value);
        bool needsSourceValue = frame.Reuse == Reuse.ExactValues && excerpt is null && NeedsSourceValue(frame, type, value);
        if (!frame.HasStartTag)
        {
            // In a new document, the xsi:type of a simple value is kept only as long as that value is unchanged.
            if (frame is { Reuse: Reuse.ExactValues, Instance: null } && !needsSourceValue && HasNarrowerXsiType(frame))
            {
                frame.DropSourceXsiAttributes();
            }

            bool hasNameInNoNamespace = (type.Traits & TextTraits.UsesPrefixes) != 0 && type.HasNameWithoutNamespace(value);
            startTags.Write(frame, hasNameInNoNamespace);
        }

        pass.Log.RequireValidationOfIds(type.Traits);
        if (frame.Reuse == Reuse.Text && excerpt is null && CanKeepSourceText(frame, type, value))
        {
            // Nothing is written here, because closing the element copies its source content.
            return;
        }

        if (needsSourceValue)
        {
            WriteSourceValue(frame, type);
        }
        else
        {
            WriteNewText(frame, type, value, excerpt);
        }
    }

    /// <summary>Writes the text of an item of mixed content.</summary>
    public void WriteCharacters(in SourceReference source, string text)
    {
        bool hasSourceText = source.Reuse == Reuse.Text && pass.SourceNodes[source.NodeIndex].IsText;
        ReadOnlySpan<byte> sourceContent = hasSourceText ? pass.SourceNodes[source.NodeIndex].GetContent(source.Text!.Bytes) : [];
        int start = _output.Length;
        if (StringType.ValidateCharacters(text) is { } diagnostic)
        {
            pass.Log.Report(diagnostic);
        }
        else if (XsdTypes.String.IsSpellingOf(DecodedText.Decode(sourceContent, isText: true), text))
        {
            _output.Append(sourceContent);
        }
        else
        {
            Rewrite(XsdTypes.String, text, sourceContent);
        }

        SeparateFromPrecedingText(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NeedsNoFrame(ElementInfo element, TextTraits traits) =>
        element.IsTextAndAttributesOnly && traits == TextTraits.None && !pass.SourceMap.IsRecording;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInFrame<T>(in ElementOccurrence occurrence, SimpleType<T> type, T value)
    {
        elements.Open(occurrence, occurrence.Source, instance: null, type.CountOf(value));
        WriteText(type, value);
        elements.Close();
    }

    // Copies a source element that has no attributes and still gives the value.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCopySimpleElement<T>(in ElementOccurrence occurrence, SimpleType<T> type, T value)
    {
        WriteFrame parent = pass.Frame;
        if (
            occurrence.Source is not { Reuse: Reuse.Text, IsInPlace: true }
            || !parent.HasSourceScope
            || occurrence.Element.Attributes.Length > 0
            || !pass.Pending.IsEmpty
        )
        {
            return false;
        }

        ref SourceNode node = ref pass.SourceNodes[occurrence.Source.NodeIndex];
        ReadOnlySpan<byte> text = parent.SourceBytes;
        ReadOnlySpan<byte> sourceContent = node.GetContent(text);
        if (node.Slot != occurrence.Slot || !node.HasNameOnlyTag || MayBeMuchShorter(type, value, sourceContent))
        {
            return false;
        }

        if (!occurrence.Source.IsUnchanged)
        {
            bool needsDecoding = type.IsText && sourceContent.ContainsAny((byte)'<', (byte)'&', (byte)'\r');
            if (needsDecoding || !type.IsSpellingOf(sourceContent, value))
            {
                return false;
            }
        }

        _output.Append(node.GetOuterXml(text));
        parent.Order.Accept(occurrence.Slot, node.GetName(text));
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWriteNew<T>(ElementInfo element, int slot, SimpleType<T> type, T value)
    {
        if (startTags.FindCachedName(element) is not { } name || _approximatedValues is not null || type.Validate(value, []) is not null)
        {
            return false;
        }

        _output.Append((byte)'<');
        _output.AppendShort(name);
        AttributeInfo[] declared = element.Attributes;
        if ((declared.Length > 0 || !pass.Pending.IsEmpty) && !pass.Pending.TryWriteAll(declared, _output, pass.Layout.Quote))
        {
            // Takes back the opening bracket and the name.
            _output.Length -= name.Length + 1;
            return false;
        }

        _output.Append((byte)'>');
        Format(type, value, []);
        _output.AppendEndTag(name);
        pass.Frame.Order.Accept(slot, name);
        return true;
    }

    // Whether the value is a list or a string that may be far shorter than its source text. If not, the text is cheap to read for each copy.
    private static bool MayBeMuchShorter<T>(SimpleType<T> type, T value, ReadOnlySpan<byte> sourceContent) =>
        sourceContent.Length > SourceCache.MaxSmallLength
        && (value is string text ? text.Length : type.CountOf(value)) is >= 0 and int count
        && sourceContent.Length > (long)MaxExampleLength * count;

    // Returns null unless the value is one of several short ones that are written from one long source text.
    private SourceExcerpt? FindExcerpt<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> sourceContent = frame.Reuse is Reuse.Text or Reuse.ExactValues
            ? frame.SourceNode.GetContent(frame.SourceBytes)
            : [];
        if (!MayBeMuchShorter(type, value, sourceContent))
        {
            return null;
        }

        var source = new TextOrigin(frame.Source.Text, frame.SourceNode.Start);
        if (!_excerpters.TryGetValue((source, type), out Delegate? excerpter))
        {
            excerpter = type.CreateExcerpter(new DecodedText(sourceContent, LineEndHandling.Keep).Text.ToArray());
            _excerpters[(source, type)] = excerpter;
        }

        return ((Func<T, SourceExcerpt?>)excerpter)(value);
    }

    private bool CanKeepSourceText<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> sourceContent = frame.SourceNode.GetContent(frame.SourceBytes);

        // Text that parses as numbers cannot contain markup, so numbers are first compared without the search for it.
        bool triesUndecoded = !type.IsText && !sourceContent.IsEmpty;
        if (!triesUndecoded || !type.IsSpellingOf(sourceContent, value))
        {
            DecodedText? decoded = DecodedText.DecodeIfNeeded(sourceContent, type.IsText);
            ReadOnlySpan<byte> text = decoded is null ? sourceContent : decoded.Text;
            if (triesUndecoded && decoded is null)
            {
                return false;
            }

            bool isMatch = text.IsEmpty ? IsValueOfEmptyElement(type, value) : type.IsSpellingOf(text, value);
            if (!isMatch)
            {
                return false;
            }
        }

        return !frame.MustRepairErrors
            || sourceContent.IsEmpty
            || SourceSpelling.CanImport(frame, type, DecodedText.Decode(sourceContent, type.IsText), frame.SourceNode.Start);
    }

    // For a new document: whether the source text still gives the value, and holds more than the value or has a narrower xsi:type.
    private static bool NeedsSourceValue<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> text = DecodedText.Decode(frame.SourceNode.GetContent(frame.SourceBytes), type.IsText);
        using var prefixes = new AmbientNamespaceScope(frame.Source.Text!.PrefixesAt(frame.SourceNode.Start + 1));
        bool holdsMore = HasNarrowerXsiType(frame) || ValueDetail.IsIn(type, text);
        return holdsMore && type.IsSpellingOf(frame.Declaration.ApplyDefault(text), value);
    }

    // Whether the source element has an xsi:type that differs from the declared type, although no class requires it.
    private static bool HasNarrowerXsiType(WriteFrame frame) =>
        frame is { TypeName: null, SourceXsiAttributes: { IsNil: false, Type: { } named } } && named.Name != frame.Declaration.TypeName;

    private void WriteSourceValue<T>(WriteFrame frame, SimpleType<T> type)
    {
        ReadOnlySpan<byte> text = DecodedText.Decode(frame.SourceNode.GetContent(frame.SourceBytes), type.IsText);
        text = type.IsText ? text : XmlChars.Trim(text);
        TextTraits traits = type.Traits | (frame.SourceXsiAttributes?.NarrowerType?.Traits ?? TextTraits.None);
        if ((traits & TextTraits.UsesPrefixes) != 0)
        {
            SourceSpelling.DeclarePrefixesOfValue(pass, frame, text);
        }

        frame.BeginText();
        XmlEscaper.Write(text, _output);
    }

    private void WriteNewText<T>(WriteFrame frame, SimpleType<T> type, T value, SourceExcerpt? excerpt)
    {
        ReadOnlySpan<byte> sourceContent =
            frame.Reuse == Reuse.None ? [] : excerpt?.Content ?? frame.SourceNode.GetContent(frame.SourceBytes);
        if (frame.Reuse != Reuse.Text)
        {
            sourceContent = GetFormatExample(frame, type, value, sourceContent);
        }

        ReadOnlySpan<byte> example = XmlChars.Trim(DecodedText.Decode(sourceContent, type.IsText));
        Diagnostic? diagnostic = CheckDefault(type, value) ?? type.Validate(value, example);
        pass.Log.Report(diagnostic);
        if (diagnostic is { IsFatal: true })
        {
            return;
        }

        if (
            frame.Reuse is Reuse.Text or Reuse.ExactValues
            && frame.Source.Text!.HasUnmodelledDetail
            && (excerpt is null ? type.DescribeGuess(value, example) : excerpt.Guess) is { } guess
        )
        {
            pass.Log.Warn(guess);
        }

        if (_approximatedValues?.Contains(value!) == true)
        {
            string text =
                $"{MessageText.Quote(type.FormatToString(value))} was loaded from a text elsewhere in the file whose time zone or extra digits "
                + "are not written here; the binding setting exact=\"true\" keeps them";
            pass.Log.Warn(text);
        }

        frame.BeginText();
        if (frame.Reuse == Reuse.Text || type.CountOf(value) >= 0)
        {
            Rewrite(type, value, sourceContent);
        }
        else
        {
            Format(type, value, sourceContent);
        }
    }

    // Returns the text whose number format a new value follows, or nothing.
    private static ReadOnlySpan<byte> GetFormatExample<T>(WriteFrame frame, SimpleType<T> type, T value, ReadOnlySpan<byte> sourceContent)
    {
        if (frame.Reuse == Reuse.None || type.IsText)
        {
            return [];
        }

        if (frame.Reuse == Reuse.ExactValues)
        {
            // Editing the source list keeps the exact text of the items that have not changed.
            sourceContent = XmlChars.Trim(DecodedText.Decode(sourceContent, isText: false));
            return type.CountOf(value) >= 0 && ValueDetail.IsIn(type, sourceContent) ? sourceContent : [];
        }

        // A list copies the items that it has in common with its example, so the example must hold no more than its values.
        long maxLength = MaxExampleLength * (1 + (long)Math.Max(0, type.CountOf(value)));
        if (sourceContent.Length > maxLength)
        {
            int lastSpace = sourceContent[..(int)maxLength].LastIndexOfAny(XmlChars.Spaces);
            sourceContent = sourceContent[..Math.Max(0, lastSpace)];
        }

        bool hasMarkup = sourceContent.ContainsAny((byte)'<', (byte)'&');
        bool isUsable = !hasMarkup && (type.CountOf(value) < 0 || !frame.Source.Text!.HasUnmodelledDetail);
        return isUsable ? XmlChars.Trim(sourceContent) : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Format<T>(SimpleType<T> type, T value, ReadOnlySpan<byte> example)
    {
        int start = _output.Length;
        type.Format(value, example, _output);
        if (type.IsText)
        {
            XmlEscaper.EscapeFrom(start, _output);
        }
    }

    // Writes a value by editing its source text, so that the unchanged parts keep their spelling.
    private void Rewrite<T>(SimpleType<T> type, T value, ReadOnlySpan<byte> sourceContent)
    {
        if (sourceContent.IsEmpty)
        {
            Format(type, value, []);
            return;
        }

        var editor = new TextEditor(sourceContent, DecodedText.DecodeIfNeeded(sourceContent, type.IsText), _output);
        type.Rewrite(value, ref editor);
        editor.Finish();
    }

    // Two texts that were apart could form "]]>", or a single CR LF line end, once they are adjacent. The character that completes it is
    // then escaped.
    private void SeparateFromPrecedingText(int start)
    {
        ReadOnlySpan<byte> before = _output.Written[..start];
        ReadOnlySpan<byte> text = _output.Written[start..];
        bool endsSection =
            (before.EndsWith("]]"u8) && text.StartsWith((byte)'>')) || (before.EndsWith((byte)']') && text.StartsWith("]>"u8));
        bool joinsLines = before.EndsWith((byte)'\r') && text.StartsWith((byte)'\n');
        if (endsSection || joinsLines)
        {
            byte[] rest = _output.RemoveFrom(start + (text[0] == ']' ? 1 : 0));
            _output.Append(joinsLines ? "&#10;"u8 : "&gt;"u8);
            _output.Append(rest.AsSpan(1));
        }
    }

    // Whether an empty element is read as this value, which is the element's default if it has one.
    private bool IsValueOfEmptyElement<T>(SimpleType<T> type, T value)
    {
        using var withoutPrefixes = new AmbientNamespaceScope(null);
        return type.IsSpellingOf(pass.Frame.Declaration.ApplyDefault([]), value);
    }

    // An element with a default value cannot hold an empty one.
    private Diagnostic? CheckDefault<T>(SimpleType<T> type, T value)
    {
        if (
            pass.Frame.Declaration.Default is not { Length: > 0 } defaultText
            || !type.IsSpellingOf([], value)
            || IsValueOfEmptyElement(type, value)
        )
        {
            return null;
        }

        string text = $"an empty value would be read back as the default, {MessageText.Quote(defaultText)}";
        return new Diagnostic(XmlRules.InvalidValue, text) { IsFatal = true };
    }
}

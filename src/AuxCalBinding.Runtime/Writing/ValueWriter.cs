using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes the text of an element, and the text between the elements of mixed content.</summary>
internal sealed class ValueWriter(WritePass pass, Spacing spacing, ElementWriter elements, StartTagWriter startTags)
{
    // What a new value may take from its neighbour's text, for itself and for each of its words.
    private const int LongestExample = 64;

    private readonly ByteBuffer _output = pass.Output;
    private readonly HashSet<object>? _nearestValues = pass.Host?.NearestValues;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteElement<T>(in OutgoingElement occurrence, SimpleType<T> type, T value)
    {
        // Most elements have nothing to judge, and need no frame.
        bool isOrdinary = occurrence.Element.IsOrdinary && type.Traits == TextTraits.None && !pass.Identity.IsInScope;
        if (
            !isOrdinary
            || !(
                occurrence.Basis.Reuse == Reuse.None
                    ? TryWriteNew(occurrence.Element, occurrence.Row, type, value)
                    : TryCopyBare(occurrence, type, value)
            )
        )
        {
            WriteInFrame(occurrence, type, value);
        }
    }

    /// <summary>The short cut of <see cref="WriteElement"/> for an element without old text. It writes nothing unless it applies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteOrdinary<T>(ElementInfo element, int row, SimpleType<T> type, T value) =>
        element.IsOrdinary && type.Traits == TextTraits.None && !pass.Identity.IsInScope && TryWriteNew(element, row, type, value);

    public void WriteNil(in OutgoingElement occurrence)
    {
        WriteFrame frame = elements.Open(occurrence, occurrence.Basis, isObject: false);
        (frame.IsNil, frame.Count) = (true, 0);
        elements.Close();
    }

    /// <inheritdoc cref="BindingWriter.WriteText"/>
    public void WriteText<T>(SimpleType<T> type, T? value)
    {
        WriteFrame frame = pass.Frame;
        if (value is null)
        {
            pass.ReportNull();
            return;
        }

        bool isRecalled = frame.Reuse == Reuse.Values && SaysMore(frame, type, value);
        if (!frame.HasStartTag)
        {
            // In a new document, the xsi:type of a plain value goes only with that value.
            frame.OldInstance =
                frame is { Reuse: Reuse.Values, Instance: null } && !isRecalled && IsNarrowed(frame) ? null : frame.OldInstance;
            startTags.Write(frame, (type.Traits & TextTraits.UsesPrefixes) != 0 && type.HasBareName(value));
        }

        frame.Identity?.HasSimpleContent = true;
        if (frame.Reuse == Reuse.Text && IsUnchanged(frame, type, value))
        {
            Judge(frame, type, frame.Old.Content(frame.OldText));
        }
        else if (isRecalled ? TryRecall(frame, type) : TryWrite(frame, type, value))
        {
            frame.HasText = true;
            Judge(frame, type, _output.Written[frame.ContentStart..]);
        }
    }

    /// <summary>Writes the text of an item of mixed content.</summary>
    public void WriteCharacters(in Basis basis, string text)
    {
        bool isOld = basis.Reuse == Reuse.Text && pass.Outline[basis.Node].IsText;
        ReadOnlySpan<byte> old = isOld ? pass.Outline[basis.Node].Content(basis.Text!.Bytes) : [];
        int start = _output.Length;
        if (StringType.FindIllegal(text) is { } fault)
        {
            pass.Report(fault);
        }
        else if (XsdTypes.String.Matches(DecodedText.Of(old, isText: true), text))
        {
            _output.Append(old);
        }
        else
        {
            Rewrite(XsdTypes.String, text, old);
        }

        PartFromTextBefore(start);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInFrame<T>(in OutgoingElement occurrence, SimpleType<T> type, T value)
    {
        elements.Open(occurrence, occurrence.Basis, isObject: false).Count = type.CountOf(value);
        WriteText(type, value);
        elements.Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCopyBare<T>(in OutgoingElement occurrence, SimpleType<T> type, T value)
    {
        WriteFrame parent = pass.Frame;
        if (
            occurrence.Basis is not { Reuse: Reuse.Text, IsInPlace: true }
            || !parent.HasOldScope
            || occurrence.Element.Attributes.Length > 0
            || !pass.Pending.IsEmpty
        )
        {
            return false;
        }

        ref Node node = ref pass.Outline[occurrence.Basis.Node];
        ReadOnlySpan<byte> text = parent.OldText;
        ReadOnlySpan<byte> old = node.Content(text);
        if (node.Row != occurrence.Row || !node.HasBareTag)
        {
            return false;
        }

        if (!occurrence.Basis.IsSame && ((type.IsText && old.ContainsAny((byte)'<', (byte)'&', (byte)'\r')) || !type.Matches(old, value)))
        {
            return false;
        }

        _output.Append(node.Whole(text));
        ContentCheck.Admit(parent, occurrence.Row, node.Name(text));
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWriteNew<T>(ElementInfo element, int row, SimpleType<T> type, T value)
    {
        if (startTags.KnownName(element) is not { } name || _nearestValues is not null || type.Validate(value, []) is not null)
        {
            return false;
        }

        _output.Append((byte)'<');
        _output.AppendShort(name);
        AttributeInfo[] declared = element.Attributes;
        if ((declared.Length > 0 || !pass.Pending.IsEmpty) && !pass.Pending.TryWriteAll(declared, _output, pass.Layout.Quote))
        {
            _output.Length -= name.Length + 1;
            return false;
        }

        _output.Append((byte)'>');
        Format(type, value, []);
        _output.AppendEndTag(name);
        ContentCheck.Admit(pass.Frame, row, name);
        return true;
    }

    private bool IsUnchanged<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> old = frame.Old.Content(frame.OldText);

        // Markup is no number, so numbers that match as they stand need no search for it.
        bool triesRaw = !type.IsText && !old.IsEmpty;
        if (!triesRaw || !type.Matches(old, value))
        {
            DecodedText? decoded = DecodedText.IfNeeded(old, type.IsText);
            ReadOnlySpan<byte> text = decoded is null ? old : decoded.Text;
            if ((triesRaw && decoded is null) || !(text.IsEmpty ? IsValueOfEmpty(type, value) : type.Matches(text, value)))
            {
                return false;
            }
        }

        return (frame.Basis.IsInPlace && !frame.IsGuest) || MayMove(frame, type, DecodedText.Of(old, type.IsText));
    }

    private bool MayMove(WriteFrame frame, ILexicalType type, ReadOnlySpan<byte> text) =>
        frame.Declaration.CheckFixed(type, text) is null
        && (!frame.Mends || text.IsEmpty || OldSpelling.MayComeAlong(pass, type, text, frame.Old.Start));

    // In a new document: whether the old text says more than the value, and still gives it.
    private static bool SaysMore<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> text = DecodedText.Of(frame.Old.Content(frame.OldText), type.IsText);
        using var prefixes = new PrefixLoan(frame.Basis.Text!.PrefixesAt(frame.Old.Start + 1));
        return (IsNarrowed(frame) || OldSpelling.IsInexact(type, text)) && type.Matches(frame.Declaration.OrDefault(text), value);
    }

    private static bool IsNarrowed(WriteFrame frame) =>
        frame is { TypeName: null, OldInstance: { IsNil: false, Type: { } named } } && named.Name != frame.Declaration.TypeName;

    private bool TryRecall<T>(WriteFrame frame, SimpleType<T> type)
    {
        ReadOnlySpan<byte> text = DecodedText.Of(frame.Old.Content(frame.OldText), type.IsText);
        text = type.IsText ? text : XmlChars.Trim(text);
        if (((type.Traits | (frame.OldInstance?.Narrower?.Traits ?? 0)) & TextTraits.UsesPrefixes) != 0)
        {
            OldSpelling.BringPrefixes(pass, frame, text);
        }

        pass.Report(
            type.Parse(frame.Declaration.OrDefault(text), out _) is { Severity: Severity.Error } fault
                ? fault with
                {
                    IsFatal = false,
                }
                : null
        );
        spacing.BeginContent(frame);
        XmlEscaper.Write(text, _output);
        return true;
    }

    private bool TryWrite<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        ReadOnlySpan<byte> old = frame.Reuse == Reuse.Text ? frame.Old.Content(frame.OldText) : ExampleFor(frame, type, value);
        Fault? fault = type.Validate(value, XmlChars.Trim(DecodedText.Of(old, type.IsText))) ?? CheckDefault(type, value);
        pass.Report(fault);
        if (fault is { IsFatal: true })
        {
            return false;
        }

        if (_nearestValues?.Contains(value!) == true)
        {
            string text =
                $"{Wording.Quote(type.Spell(value))} is the nearest value of a text elsewhere in the file, whose zone or digits do not come along";
            pass.Warn(XmlRules.ContentDropped, text + "; the binding setting exact=\"true\" keeps them");
        }

        spacing.BeginContent(frame);
        if (frame.Reuse == Reuse.Text || type.CountOf(value) >= 0)
        {
            Rewrite(type, value, old);
        }
        else
        {
            Format(type, value, old);
        }

        return true;
    }

    private static ReadOnlySpan<byte> ExampleFor<T>(WriteFrame frame, SimpleType<T> type, T value)
    {
        if (frame.Reuse == Reuse.None || type.IsText)
        {
            return [];
        }

        ReadOnlySpan<byte> old = frame.Old.Content(frame.OldText);
        if (frame.Reuse == Reuse.Values)
        {
            // The words of a list that were not edited stay exact.
            old = XmlChars.Trim(DecodedText.Of(old, isText: false));
            return type.CountOf(value) >= 0 && OldSpelling.IsInexact(type, old) ? old : [];
        }

        // A list keeps the words that it shares with its example, which must therefore say no more than their values.
        long longest = LongestExample * (1 + (long)Math.Max(0, type.CountOf(value)));
        old = old.Length <= longest ? old : old[..Math.Max(0, old[..(int)longest].LastIndexOfAny(XmlChars.Spaces))];
        bool isUsable = !old.ContainsAny((byte)'<', (byte)'&') && (type.CountOf(value) < 0 || !frame.Basis.Text!.HasParticulars);
        return isUsable ? XmlChars.Trim(old) : [];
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

    private void Rewrite<T>(SimpleType<T> type, T value, ReadOnlySpan<byte> old)
    {
        if (old.IsEmpty)
        {
            Format(type, value, []);
            return;
        }

        var editor = new TextEditor(old, DecodedText.IfNeeded(old, type.IsText), _output);
        type.Rewrite(value, ref editor);
        editor.Finish();
    }

    // Two texts that stood apart could spell "]]>" or one line end together.
    private void PartFromTextBefore(int start)
    {
        ReadOnlySpan<byte> before = _output.Written[..start];
        ReadOnlySpan<byte> text = _output.Written[start..];
        bool endsSection =
            (before.EndsWith("]]"u8) && text.StartsWith((byte)'>')) || (before.EndsWith((byte)']') && text.StartsWith("]>"u8));
        bool joinsLines = before.EndsWith((byte)'\r') && text.StartsWith((byte)'\n');
        if (endsSection || joinsLines)
        {
            byte[] rest = _output.Cut(start + (text[0] == ']' ? 1 : 0));
            _output.Append(joinsLines ? "&#10;"u8 : "&gt;"u8);
            _output.Append(rest.AsSpan(1));
        }
    }

    private void Judge<T>(WriteFrame frame, SimpleType<T> type, ReadOnlySpan<byte> written)
    {
        ILexicalType? narrower = frame.OldInstance?.Narrower;
        if (narrower is null && !pass.Identity.Wants(type.Traits))
        {
            return;
        }

        written = DecodedText.Of(written, type.IsText);
        using var prefixes = new PrefixLoan(written.IsEmpty ? null : pass.Namespaces);
        ReadOnlySpan<byte> text = frame.Declaration.OrDefault(written);
        if (type.Parse(text, out _) is { Severity: Severity.Error })
        {
            return;
        }

        if (narrower is not null && InstanceRules.CheckNarrowed(narrower, text) is { } fault)
        {
            pass.ReportUnlessOld(fault);
            return;
        }

        pass.Identity.Note(frame, narrower ?? type, text, null, frame.Start);
    }

    private bool IsValueOfEmpty<T>(SimpleType<T> type, T value)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return type.Matches(pass.Frame.Declaration.OrDefault([]), value);
    }

    private Fault? CheckDefault<T>(SimpleType<T> type, T value)
    {
        ElementInfo declaration = pass.Frame.Declaration;
        if (declaration.Default is not { } implied)
        {
            return null;
        }

        return implied.Length > 0 && type.Matches([], value) && !IsValueOfEmpty(type, value)
            ? new Fault(XmlRules.InvalidValue, $"an empty value would be read back as the default, {Wording.Quote(implied)}")
            {
                IsFatal = true,
            }
            : declaration.CheckFixed(type, Encoding.UTF8.GetBytes(type.Spell(value)));
    }
}

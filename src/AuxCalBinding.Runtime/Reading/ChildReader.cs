using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Moves through the children of the current element, and validates their names, order and number.</summary>
internal sealed class ChildReader(ReadPass pass, ElementTypeResolver types)
{
    private readonly XmlTokenizer _tokens = pass.Tokens;
    private readonly DiagnosticLog _diagnostics = pass.Diagnostics;

    // In mixed content, the tag that was read to find the end of a text. The next call of Next handles it.
    private XmlToken? _pendingToken;

    // The wrong namespaces that a lenient load has already reported.
    private HashSet<string>? _olderNamespaces;

    /// <inheritdoc cref="BindingReader.NextElement"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Next()
    {
        ReadFrame frame = pass.Frame;
        while (!frame.IsClosed)
        {
            int diagnosticsBefore = _diagnostics.Count;
            int fatalCountBefore = _diagnostics.FatalCount;
            int position = _tokens.End;
            XmlToken token;
            if (frame.IsWhiteSpaceSignificant)
            {
                token = _pendingToken ?? _tokens.Next();
                _pendingToken = null;
            }
            else
            {
                // Fast path: if the tokenizer finds the name that a valid file most likely has next, no name is resolved or looked up.
                int expected = frame.Children.ExpectedSlot;
                ElementInfo? likely = expected < 0 ? null : frame.Children.Slots[expected];
                bool isUnprefixed = likely is not null && likely.Prefix == pass.Names.GetDefaultPrefix(pass.Scope);
                ReadOnlySpan<byte> likelyName = isUnprefixed ? likely!.Utf8LocalName : default(ReadOnlySpan<byte>);
                token = _tokens.NextAfterSpaces(likelyName, out bool isLikely);
                if (isLikely)
                {
                    Open(frame.Child, likely!, frame.Children.AcceptExpected(expected), fatalCountBefore);
                    return true;
                }
            }

            if (token == XmlToken.StartTag && TryOpenChild(frame, fatalCountBefore))
            {
                return true;
            }

            if (token == XmlToken.Text && TryOpenText(frame, position, diagnosticsBefore, fatalCountBefore))
            {
                return true;
            }

            if (token is XmlToken.EndTag or XmlToken.End)
            {
                pass.CloseContent();
                CheckChildren(frame);
            }
        }

        return pass.IsLenient && TryOpenMissing(frame);
    }

    /// <summary>Makes the element at the current start tag the current element.</summary>
    public void Open(ReadFrame frame, ElementInfo element, int ordinal, int fatalCountBefore)
    {
        frame.Open(element, ordinal, _tokens.Start, _tokens.End, fatalCountBefore);
        pass.Frame = frame;
        if (element.NeedsExtraChecks || pass.Identity.IsInScope || _tokens.Namespaces?.XsiTypeOrNilTagStart == _tokens.Start)
        {
            types.Inspect();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryOpenChild(ReadFrame frame, int fatalCountBefore)
    {
        int slot = -1;
        if (frame.IsNil)
        {
            pass.ReportContentOfNil(XmlToken.StartTag);
        }
        else
        {
            ReadOnlySpan<byte> name = _tokens.Name;
            int symbol = frame.Children.GetSymbol(name, pass.Scope, pass.Names);
            slot = frame.Children.Accept(symbol, name, out Diagnostic? diagnostic);
            if (diagnostic is not null)
            {
                pass.Report(diagnostic, _tokens.Start);
            }
            else if (slot < 0)
            {
                frame.UnknownElements ??= new UnknownElementBuffer(pass, frame.Children.Slots);
                frame.UnknownElements.Add();
            }
        }

        if (slot < 0)
        {
            _tokens.SkipElement();
            return false;
        }

        if (pass.IsLenient)
        {
            ReportOlderNamespace(frame.Children.Slots[slot]);
        }

        Open(frame.Child, frame.Children.Slots[slot], frame.Children.Occurrences[slot], fatalCountBefore);
        return true;
    }

    // A lenient load accepts an element that has the right local name in a wrong namespace. Each such namespace is reported once.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReportOlderNamespace(ElementInfo slot)
    {
        ResolvedName name = pass.Names.Resolve(_tokens.Name, pass.Scope);
        bool isAccepted =
            name.Prefix != slot.Prefix && name.Local.SequenceEqual(slot.Utf8LocalName) && name.Uri != pass.Names.Alias?.InFile;
        if (!isAccepted)
        {
            return;
        }

        _olderNamespaces ??= [];
        bool isFirstUse = _olderNamespaces.Add(name.Uri ?? "");
        if (isFirstUse)
        {
            string text = $"found <{MessageText.Excerpt(_tokens.Name)}> {pass.DescribeWrongNamespace(slot)}";
            pass.Report(new Diagnostic(XmlRules.Namespace, text) { Owner = ErrorOwner.Document, Member = name.Uri }, _tokens.Start);
        }
    }

    // In mixed content, everything between two tags is one item, with its comments and CDATA sections.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryOpenText(ReadFrame frame, int start, int diagnosticsBefore, int fatalCountBefore)
    {
        if (frame.IsNil)
        {
            pass.ReportContentOfNil(XmlToken.Text);
            return false;
        }

        if (!frame.Children.IsMixed)
        {
            // If the tokenizer has already reported this text, a second error would add nothing.
            if (diagnosticsBefore == _diagnostics.Count)
            {
                Diagnostic? diagnostic = CheckBlank(frame, out int offset);
                pass.Report(diagnostic, offset);
            }

            return false;
        }

        do
        {
            _pendingToken = _tokens.Next();
        } while (_pendingToken == XmlToken.Text);

        // The last slot of a mixed type is the one for its text.
        int ordinal = ++frame.Children.Occurrences[^1];
        pass.Frame = frame.Child;
        pass.Frame.Open(frame.Children.Slots[^1], ordinal, start, start, fatalCountBefore);
        pass.CloseContent();
        return true;
    }

    private Diagnostic? CheckBlank(ReadFrame frame, out int offset)
    {
        offset = _tokens.Start;
        ReadOnlySpan<byte> text = _tokens.Text[_tokens.Start.._tokens.End];
        if (!XmlChars.IsAllWhiteSpace(DecodedText.Decode(text, isText: false)))
        {
            offset += XmlChars.SkipSpaces(text, 0);
            string expected = frame.IsWhiteSpaceSignificant ? "nothing" : "only elements";
            return new Diagnostic(XmlRules.UnexpectedText, $"found the text {MessageText.Quote(XmlChars.Trim(text))}, expected {expected}");
        }

        return frame.IsWhiteSpaceSignificant && !text.SequenceEqual("<![CDATA[]]>"u8)
            ? new Diagnostic(XmlRules.UnexpectedText, "found white space, but the element must be empty")
            : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckChildren(ReadFrame frame)
    {
        // If the text broke off, children are missing for that reason, and are not reported as well.
        if (!_tokens.HasStopped && !frame.IsNil)
        {
            bool areCountsValid = CheckOccurrences(frame);
            if (areCountsValid && frame.Children is { Model: not null, IsOrderValid: true })
            {
                pass.ReportAtTag(frame.Children.CheckEnd() ?? CheckFixed(frame));
            }

            if (frame.Count is { } count && frame.Children.Slots is [{ Repeats: true } item])
            {
                pass.ReportAtTag(count.CheckChildren(item.Name, frame.Children.Occurrences[0], frame.UnknownElements?.Count ?? 0));
            }
        }

        frame.UnknownElements?.Report();
    }

    // Returns whether every slot has an allowed number of children.
    private bool CheckOccurrences(ReadFrame frame)
    {
        bool areValid = true;
        ElementInfo[] slots = frame.Children.Slots;
        Span<int> occurrences = frame.Children.Occurrences;
        for (int slot = 0; slot < slots.Length; slot++)
        {
            if (slots[slot].ValidateOccurrences(occurrences[slot]) is { } diagnostic)
            {
                areValid = false;
                bool isMisspelled = diagnostic.IsFatal && frame.UnknownElements?.TryReportAsMisspelled(slots[slot], diagnostic) == true;
                if (!isMisspelled)
                {
                    pass.ReportAtTag(diagnostic);
                }
            }
        }

        return areValid;
    }

    private Diagnostic? CheckFixed(ReadFrame frame) =>
        frame.Declaration.HasTrait(ElementTraits.Fixed) && pass.IsElementReadable
            ? XsiRules.CheckFixedContent(frame.Declaration, _tokens.Text[frame.ContentStart..frame.ContentEnd])
            : null;

    // In a lenient load, generated code also visits each missing required element, so that its property gets a placeholder and not a
    // zero.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryOpenMissing(ReadFrame frame)
    {
        if (frame.IsNil || _tokens.HasStopped || pass.UntypedDepth > 0)
        {
            return false;
        }

        ElementInfo[] slots = frame.Children.Slots;
        while (frame.NextMissingSlot < slots.Length)
        {
            int slot = frame.NextMissingSlot++;
            if (slots[slot] is { MinOccurs: > 0, Repeats: false, List: null, Replaces: null } && frame.Children.Occurrences[slot] == 0)
            {
                pass.Frame = frame.Child;
                pass.Frame.Open(slots[slot], ordinal: 1, frame.Start, frame.Start, _diagnostics.FatalCount);
                pass.Frame.IsMissing = true;
                _tokens.Attributes.Clear();
                return true;
            }
        }

        return false;
    }
}

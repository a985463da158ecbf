using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Moves through the children of the current element, and checks their names, order and number.</summary>
internal sealed class ChildReader(ReadPass pass, TypeResolver types)
{
    private readonly XmlTokenizer _tokens = pass.Tokens;
    private readonly FaultLog _faults = pass.Faults;

    // The tag that ended a run of characters, and is still to be dealt with.
    private XmlToken? _heldToken;
    private HashSet<string>? _olderNamespaces;

    /// <inheritdoc cref="BindingReader.NextElement"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Next()
    {
        ReadFrame frame = pass.Frame;
        while (!frame.IsClosed)
        {
            (int faultsBefore, int fatalBefore, int position) = (_faults.Count, _faults.FatalCount, _tokens.End);
            XmlToken token;
            if (frame.SeesSpaces)
            {
                (token, _heldToken) = (_heldToken ?? _tokens.Next(), null);
            }
            else
            {
                int expected = frame.Children.Expected;
                ElementInfo? likely = expected < 0 ? null : frame.Children.Rows[expected];
                bool isUnprefixed = likely is not null && likely.Prefix == pass.Names.DefaultPrefix(pass.Scope);
                token = _tokens.NextAfterSpaces(isUnprefixed ? likely!.Utf8Local : default(ReadOnlySpan<byte>), out bool isLikely);
                if (isLikely)
                {
                    Open(frame.Child, likely!, frame.Children.TakeExpected(expected), fatalBefore);
                    return true;
                }
            }

            if (
                token == XmlToken.StartTag
                    ? TryOpenChild(frame, fatalBefore)
                    : token == XmlToken.Text && TryOpenText(frame, position, faultsBefore, fatalBefore)
            )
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

    /// <summary>Makes the element at the current start tag the current one.</summary>
    public void Open(ReadFrame frame, ElementInfo element, int ordinal, int fatalBefore)
    {
        frame.Open(element, ordinal, _tokens.Start, _tokens.End, fatalBefore);
        pass.Frame = frame;
        if (element.NeedsCare || pass.Identity.IsInScope || _tokens.Namespaces?.TypedTagStart == _tokens.Start)
        {
            types.Inspect();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryOpenChild(ReadFrame frame, int fatalBefore)
    {
        int row = -1;
        if (frame.IsNil)
        {
            pass.ReportContentOfNil(XmlToken.StartTag);
        }
        else
        {
            ReadOnlySpan<byte> name = _tokens.Name;
            row = frame.Children.Admit(frame.Children.SymbolOf(name, pass.Scope, pass.Names), name, out Fault? fault);
            if (fault is not null)
            {
                pass.Report(fault, _tokens.Start);
            }
            else if (row < 0)
            {
                (frame.Strangers ??= new Strangers(pass, frame.Children.Rows)).Add();
            }
        }

        if (row < 0)
        {
            _tokens.SkipElement();
            return false;
        }

        if (pass.IsLenient)
        {
            NoteOlderNamespace(frame.Children.Rows[row]);
        }

        Open(frame.Child, frame.Children.Rows[row], frame.Children.Occurrences[row], fatalBefore);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteOlderNamespace(ElementInfo row)
    {
        TagName name = pass.Names.Resolve(_tokens.Name, pass.Scope);
        bool isNamesake = name.Prefix != row.Prefix && name.Local.SequenceEqual(row.Utf8Local) && name.Uri != pass.Names.Alias?.InFile;
        if (isNamesake && (_olderNamespaces ??= []).Add(name.Uri ?? ""))
        {
            pass.Report(
                new Fault(XmlRules.Namespace, $"found <{Wording.Excerpt(_tokens.Name)}> {pass.WrongNamespace(row)}"),
                _tokens.Start
            );
        }
    }

    // In mixed content, everything between two tags is one item, with its comments and CDATA sections.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryOpenText(ReadFrame frame, int start, int faultsBefore, int fatalBefore)
    {
        if (frame.IsNil)
        {
            pass.ReportContentOfNil(XmlToken.Text);
            return false;
        }

        if (!frame.Children.IsMixed)
        {
            pass.Report(faultsBefore == _faults.Count ? CheckBlank(frame, out start) : null, start);
            return false;
        }

        do
        {
            _heldToken = _tokens.Next();
        } while (_heldToken == XmlToken.Text);

        pass.Frame = frame.Child;
        pass.Frame.Open(frame.Children.Rows[^1], ++frame.Children.Occurrences[^1], start, start, fatalBefore);
        pass.CloseContent();
        return true;
    }

    private Fault? CheckBlank(ReadFrame frame, out int offset)
    {
        offset = _tokens.Start;
        ReadOnlySpan<byte> text = _tokens.Text[_tokens.Start.._tokens.End];
        if (!XmlChars.IsBlank(DecodedText.Of(text, isText: false)))
        {
            offset += XmlChars.SkipSpaces(text, 0);
            string expected = frame.SeesSpaces ? "nothing" : "only elements";
            return new Fault(XmlRules.UnexpectedText, $"found the text {Wording.Quote(XmlChars.Trim(text))}, expected {expected}");
        }

        return frame.SeesSpaces && !text.SequenceEqual("<![CDATA[]]>"u8)
            ? new Fault(XmlRules.UnexpectedText, "found white space, but the element must be empty")
            : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckChildren(ReadFrame frame)
    {
        // Where the text broke off, what is missing is no fault of its own.
        if (!_tokens.HasStopped && !frame.IsNil)
        {
            if (CheckOccurrences(frame) && frame.Children is { Model: not null, IsUnbroken: true })
            {
                pass.ReportAtTag(frame.Children.CheckEnd() ?? CheckFixed(frame));
            }

            if (frame.Count is { } count && frame.Children.Rows is [{ Repeats: true } item])
            {
                pass.ReportAtTag(count.CheckChildren(item.Name, frame.Children.Occurrences[0], frame.Strangers?.Count ?? 0));
            }
        }

        frame.Strangers?.Report();
    }

    // Tells whether all are right.
    private bool CheckOccurrences(ReadFrame frame)
    {
        bool areRight = true;
        ElementInfo[] rows = frame.Children.Rows;
        Span<int> occurrences = frame.Children.Occurrences;
        for (int row = 0; row < rows.Length; row++)
        {
            if (rows[row].CheckOccurrences(occurrences[row]) is { } fault)
            {
                areRight = false;
                pass.ReportAtTag(fault.IsFatal && frame.Strangers?.TryExplain(rows[row], fault) == true ? null : fault);
            }
        }

        return areRight;
    }

    private Fault? CheckFixed(ReadFrame frame) =>
        frame.Declaration.Is(ElementTraits.Fixed) && pass.IsSound
            ? InstanceRules.CheckFixedContent(frame.Declaration, _tokens.Text[frame.ContentStart..frame.ContentEnd])
            : null;

    // The generated reader visits each missing element too, so that its property gets a placeholder rather than a zero.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryOpenMissing(ReadFrame frame)
    {
        ElementInfo[] rows = frame.IsNil || _tokens.HasStopped || pass.UntypedDepth > 0 ? [] : frame.Children.Rows;
        while (frame.NextMissing < rows.Length)
        {
            int row = frame.NextMissing++;
            if (rows[row] is { MinOccurs: > 0, Repeats: false, List: null, Replaces: null } && frame.Children.Occurrences[row] == 0)
            {
                pass.Frame = frame.Child;
                pass.Frame.Open(rows[row], 1, frame.Start, frame.Start, _faults.FatalCount);
                pass.Frame.IsMissing = true;
                _tokens.Attributes.Clear();
                return true;
            }
        }

        return false;
    }
}

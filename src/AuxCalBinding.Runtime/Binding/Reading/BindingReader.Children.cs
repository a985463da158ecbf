namespace AuxCalBinding.Runtime.CompilerServices;

// Checks an element's children against its table and its content model: names, order, occurrences and the count attribute.
public sealed partial class BindingReader
{
    private const int StrangersHeldBack = 16;

    /// <summary>Gives the row of the child at the current start tag, or -1 if it must be skipped.</summary>
    private int Admit()
    {
        if (_frame.IsNil)
        {
            ReportContentOfNil(XmlToken.StartTag);
            return -1;
        }

        MatchState? before = _frame.State;
        int index = _frame.Model is { } model ? Match(model) : _frame.IndexOf(TagPrefix(), NamespaceScope.LocalIn(_tokens.Name));
        if (index < 0)
        {
            _frame.State = before;
            HoldStranger();
            return -1;
        }

        ElementInfo child = _frame.Children[index];
        if (!child.Repeats && (_frame.Occurrences[index] > 0 || _frame.Model?.IsTaken(index, _frame.Occurrences) == true))
        {
            _frame.State = before;
            string text = $"found a second <{child.Name}>, expected one; remove the wrong one";
            Report(new Fault(XmlRules.RepeatedElement, text) { IsFatal = true }, _tokens.Start);
            return -1;
        }

        if (before is not null && _frame.State is null)
        {
            string text = $"found <{Wording.Excerpt(_tokens.Name)}>, expected {_frame.Model!.Expected(before)}";
            Report(new Fault(XmlRules.WrongContent, text), _tokens.Start);
        }

        int rank = _frame.Model?.Ranks[index] ?? index;
        if (rank < _frame.Furthest)
        {
            NoteOutOfOrder(child);
        }

        _frame.Furthest = Math.Max(_frame.Furthest, rank);
        _frame.Occurrences[index]++;
        return index;
    }

    // Once a child has broken the model, the others are only told by their names.
    private int Match(ContentModel model)
    {
        int symbol = model.SymbolOf(TagName(), TagNamespace ?? "");
        if (_frame.State is { } state && model.Advance(ref state, symbol) is >= 0 and int row)
        {
            _frame.State = state;
            return row;
        }

        _frame.State = null;
        return model.Find(symbol, _frame.Occurrences);
    }

    // One misplaced element puts many out of order, so only the first is reported. A model has already judged the order itself.
    private void NoteOutOfOrder(ElementInfo child)
    {
        ref SourceNode parent = ref _nodes[_frame.Node];
        if (!parent.Is(NodeTraits.OutOfOrder) && _frame.Model is null)
        {
            string text = $"found <{child.Name}> after <{_frame.Children[_frame.Furthest].Name}>, expected it before";
            Report(new Fault(XmlRules.ElementOrder, text), _tokens.Start);
        }

        parent.Traits |= NodeTraits.OutOfOrder;
    }

    private void HoldStranger()
    {
        _frame.StrangerCount++;
        byte[] local = NamespaceScope.LocalIn(_tokens.Name).ToArray();
        if (!IgnoresNamespaces && Array.Find(_frame.Children, row => row.Utf8Local.SequenceEqual(local)) is { } namesake)
        {
            Report(new Fault(XmlRules.Namespace, $"found <{Wording.Excerpt(_tokens.Name)}> {WrongNamespace(namesake)}"), _tokens.Start);
            return;
        }

        _frame.Strangers.Add((Wording.Excerpt(_tokens.Name), _tokens.Start));
        if (_frame.Strangers.Count > StrangersHeldBack)
        {
            ReportStrangers();
        }
    }

    private void CheckBlank(bool isFaulted)
    {
        ReadOnlySpan<byte> text = _tokens.Text[_tokens.Start.._tokens.End];
        if (_frame.IsNil)
        {
            ReportContentOfNil(XmlToken.Text);
        }
        else if (!isFaulted && !XmlChars.IsBlank(text) && !XmlChars.IsBlank(new DecodedText(text, LineEnds.Keep).Text))
        {
            string expected = _frame.SeesSpaces ? "nothing" : "only elements";
            var fault = new Fault(XmlRules.UnexpectedText, $"found the text {Wording.Quote(XmlChars.Trim(text))}, expected {expected}");
            Report(fault, _tokens.Start + XmlChars.SkipSpaces(text, 0));
        }
        else if (!isFaulted && _frame.SeesSpaces && !text.SequenceEqual("<![CDATA[]]>"u8))
        {
            Report(new Fault(XmlRules.UnexpectedText, "found white space, but the element must be empty"), _tokens.Start);
        }
    }

    private void CheckChildren()
    {
        // Where the text broke off, what is missing is no fault of its own.
        if (!_tokens.HasStopped && !_frame.IsNil)
        {
            int faultsBefore = _faults.Count;
            for (int index = 0; index < _frame.Children.Length; index++)
            {
                if (_frame.Children[index].CheckOccurrences(_frame.Occurrences[index]) is { } fault)
                {
                    ReportOccurrences(_frame.Children[index], fault);
                }
            }

            if (_frame.State is { } state && _faults.Count == faultsBefore)
            {
                CheckEnd(state);
            }

            if (_frame.Children is [{ Repeats: true } item])
            {
                CheckCount(item);
            }
        }

        ReportStrangers();
    }

    private void CheckEnd(MatchState state)
    {
        Fault? fault = _frame.Model!.CheckEnd(state, _frame.Occurrences);
        if (fault is null && _frame.Declaration.Is(ElementTraits.Fixed) && _faults.FatalCount == _frame.FaultsBefore.Fatal)
        {
            ref SourceNode node = ref _nodes[_frame.Node];
            fault =
                _frame.StrangerCount > 0 || _frame.Occurrences[..^1].ContainsAnyExcept(0)
                    ? new Fault(XmlRules.FixedValue, "an element with a fixed value cannot hold elements")
                    : _frame.Declaration.CheckFixed(
                        XsdTypes.String,
                        new DecodedText(_tokens.Text[node.ContentStart..node.ContentEnd], LineEnds.ToLineFeed).Text
                    );
        }

        if (fault is not null)
        {
            Report(fault, _nodes[_frame.Node].Start);
        }
    }

    private void CheckCount(ElementInfo item)
    {
        int found = _nodes[_frame.Node].Count = _frame.Occurrences[0];
        if (_frame.Count is { } count && count.Value != found && count.Value != found + _frame.StrangerCount)
        {
            Fault stale = count.Mismatch(Wording.Count(found, $"<{item.Name}> element"), $"if none is missing, set it to {found}");
            Report(stale with { IsFatal = false }, _nodes[_frame.Node].Start);
        }
    }

    private void ReportOccurrences(ElementInfo child, Fault fault)
    {
        int misspelled = fault.IsFatal ? _frame.Strangers.FindIndex(stranger => Spelling.IsClose(stranger.Name, child.Name)) : -1;
        if (misspelled < 0)
        {
            Report(fault, _nodes[_frame.Node].Start);
            return;
        }

        (string name, int offset) = _frame.Strangers[misspelled];
        _frame.Strangers.RemoveAt(misspelled);
        Report(fault with { Text = $"found <{name}>, expected <{child.Name}>; correct the spelling" }, offset);
    }

    private void ReportStrangers()
    {
        foreach ((string name, int offset) in _frame.Strangers)
        {
            string remedy = Spelling.Closest(name, _frame.Children) is { } known ? $"remove it, or did you mean <{known}>?" : "remove it";
            Report(new Fault(XmlRules.UnknownElement, $"the schema has no element <{name}> here; {remedy}"), offset);
        }

        _frame.Strangers.Clear();
    }
}

namespace AuxCalBinding.Runtime.CompilerServices;

// Checks an element's children against its sequence: names, order, occurrences and the count attribute.
public sealed partial class BindingReader
{
    private const int StrangersHeldBack = 16;

    /// <summary>Gives the index of the child at the current start tag, or -1 if it must be skipped.</summary>
    private int Admit()
    {
        int index = _frame.IndexOf(_tokens.Name);
        if (index < 0)
        {
            _frame.StrangerCount++;
            _frame.Strangers.Add((Wording.Excerpt(_tokens.Name), _tokens.Start));
            if (_frame.Strangers.Count > StrangersHeldBack)
            {
                ReportStrangers();
            }

            return -1;
        }

        ElementInfo child = _frame.Children[index];
        if (!child.Repeats && _frame.Occurrences[index] > 0)
        {
            Report(
                new Fault(XmlRules.RepeatedElement, $"found a second <{child.Name}>, expected one; remove the wrong one")
                {
                    IsFatal = true,
                },
                _tokens.Start
            );
            return -1;
        }

        // One misplaced element puts many out of order, so only the first is reported.
        ref SourceNode parent = ref _nodes[_frame.Node];
        if (index < _frame.Furthest && !parent.Is(NodeTraits.OutOfOrder))
        {
            parent.Traits |= NodeTraits.OutOfOrder;
            Report(
                new Fault(
                    XmlRules.ElementOrder,
                    $"found <{child.Name}> after <{_frame.Children[_frame.Furthest].Name}>, expected it before"
                ),
                _tokens.Start
            );
        }

        _frame.Furthest = Math.Max(_frame.Furthest, index);
        _frame.Occurrences[index]++;
        return index;
    }

    private void CheckBlank(bool isFaulted)
    {
        ReadOnlySpan<byte> text = _tokens.Text[_tokens.Start.._tokens.End];
        if (!isFaulted && !XmlChars.IsBlank(text) && !XmlChars.IsBlank(new DecodedText(text, LineEnds.Keep).Text))
        {
            var fault = new Fault(XmlRules.UnexpectedText, $"found the text {Wording.Quote(XmlChars.Trim(text))}, expected only elements");
            Report(fault, _tokens.Start + XmlChars.SkipSpaces(text, 0));
        }
    }

    private void CheckChildren()
    {
        // Where the text broke off, what is missing is no fault of its own.
        for (int index = 0; index < _frame.Children.Length && !_tokens.HasStopped; index++)
        {
            if (_frame.Children[index].CheckOccurrences(_frame.Occurrences[index]) is { } fault)
            {
                ReportOccurrences(_frame.Children[index], fault);
            }
        }

        if (_frame.Children is [{ Repeats: true } item] && !_tokens.HasStopped)
        {
            int found = _nodes[_frame.Node].Count = _frame.Occurrences[0];
            if (_frame.Count is { } count && count.Value != found && count.Value != found + _frame.StrangerCount)
            {
                Fault stale = count.Mismatch(Wording.Count(found, $"<{item.Name}> element"), $"if none is missing, set it to {found}");
                Report(stale with { IsFatal = false }, _nodes[_frame.Node].Start);
            }
        }

        ReportStrangers();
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

using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

// Reads the text of an element, and the text between the elements of mixed content.
public sealed partial class BindingReader
{
    // The tag that ended a run of characters, and is still to be dealt with.
    private XmlToken? _heldToken;

    // Where the latest tag ended.
    private int _characterStart;
    private Dictionary<object, int>? _items;

    /// <summary>Reads the text of the current element, for a class with simple content.</summary>
    public T ReadText<T>(SimpleType<T> type)
    {
        if (_frame.Particulars is not null)
        {
            NoteSimpleContent();
        }

        int fatalBefore = _faults.FatalCount;
        int tokenCount = 0;
        int textLength = 0;
        bool hasChildren = false;
        for (XmlToken token = _tokens.Next(); token is XmlToken.Text or XmlToken.StartTag; token = _tokens.Next(), tokenCount++)
        {
            textLength = _tokens.End - _tokens.Start;
            if (_frame.IsNil && tokenCount == 0)
            {
                ReportContentOfNil(token);
            }

            if (token == XmlToken.StartTag)
            {
                SkipElementInText(isFirst: !hasChildren);
                hasChildren = true;
            }
        }

        CloseContent();
        return hasChildren || _frame.IsNil || _faults.FatalCount > fatalBefore || _tokens.HasStopped
            ? default!
            : ParseContent(type, tokenCount == 1 ? textLength : -1);
    }

    /// <summary>Reads the text of mixed content that <see cref="NextElement"/> moved to.</summary>
    public string ReadCharacters()
    {
        ref SourceNode node = ref _nodes[_frame.Node];
        bool isSound = _faults.FatalCount == _frame.FaultsBefore.Fatal;
        string text = isSound ? TextOf(_tokens.Text[node.ContentStart..node.ContentEnd]) : "";
        Close();
        return text;
    }

    /// <summary>Notes that an item of a list stands for the child that was just read, so that its text moves with it.</summary>
    public T Item<T>(T item)
        where T : class
    {
        (_items ??= new(ReferenceEqualityComparer.Instance))[item] = _untypedDepth == 0 ? _frame.Child.Node : SourceMap.None;
        return item;
    }

    private static string TextOf(ReadOnlySpan<byte> content) =>
        Encoding.UTF8.GetString(DecodedText.IfNeeded(content, isText: true) is { } decoded ? decoded.Text : content);

    private T ReadValue<T>(SimpleType<T> type)
    {
        if (_frame.Particulars?.Type is { } named)
        {
            Narrow(named);
        }

        CheckAttributes();
        T value = ReadText(type);
        Close();
        return value;
    }

    private void NoteSimpleContent()
    {
        _frame.Particulars!.Identity?.HasSimpleContent = true;
        if (_frame is { IsNil: true, Particulars: { Narrower: not null, Type: { } narrower } particulars } && _untypedDepth == 0)
        {
            _frame.Keep(null, new KeptValue([], narrower.Name, particulars.NarrowerAttributes) { IsNil = true });
        }
    }

    private void SkipElementInText(bool isFirst)
    {
        if (isFirst)
        {
            string text = $"found the element <{Wording.Excerpt(_tokens.Name)}>, expected only text";
            Report(new Fault(XmlRules.UnknownElement, text) { IsFatal = true }, _tokens.Start);
        }

        _tokens.SkipElement();
    }

    // A single text token that spans the content shows that there is no markup to strip.
    private T ParseContent<T>(SimpleType<T> type, int onlyTokenLength)
    {
        ref SourceNode node = ref _nodes[_frame.Node];
        ReadOnlySpan<byte> content = _tokens.Text[node.ContentStart..node.ContentEnd];
        bool isPlain = content.Length == onlyTokenLength && _tokens.WasPlainText && !type.IsText;
        DecodedText? decoded = isPlain ? null : DecodedText.IfNeeded(content, type.IsText);
        ReadOnlySpan<byte> written = decoded is null ? content : decoded.Text;
        ReadOnlySpan<byte> text = _frame.Declaration.OrDefault(written);
        T value;
        Fault? fault =
            _frame.Particulars is not null || type.Traits != TextTraits.None ? ParseInContext(type, text, written.IsEmpty, out value)
            : _frame.Count is not { } count ? type.Parse(text, out value)
            : _skims && type.TrySkim(text, count, out value) ? null
            : type.ParseCounted(text, count, out value);
        if (fault is not null)
        {
            KeepIfInexact(fault, null, text);
            int offset = fault.Offset >= 0 ? fault.Offset : XmlChars.SkipSpaces(text, 0);
            bool isAtTag = fault.Rule == XmlRules.CountMismatch || offset >= Math.Min(text.Length, content.Length);
            Report(fault, isAtTag ? node.Start : node.ContentStart + (decoded?.ToSource(offset) ?? offset));
        }

        _mayHoldNonFinite |= !type.IsText && (fault is not null || !isPlain || !_tokens.WasNumericText);
        node.Count = fault is { IsFatal: true } ? 0 : type.CountOf(value);
        return fault is { IsFatal: true } ? default! : value;
    }

    private Fault? ParseInContext<T>(SimpleType<T> type, ReadOnlySpan<byte> text, bool isEmpty, out T value)
    {
        using var prefixes = new PrefixLoan(isEmpty ? null : this);
        Fault? fault = _frame.Count is { } count ? type.ParseCounted(text, count, out value) : type.Parse(text, out value);
        ILexicalType actual = _frame.Particulars?.Narrower ?? type;
        if (actual != type && fault is not { Severity: Severity.Error })
        {
            fault = actual.Check(text) is { Severity: Severity.Error } narrower ? narrower with { IsFatal = false } : fault;
        }

        if (fault is { Severity: Severity.Error })
        {
            return fault;
        }

        if (_frame.Particulars is { Narrower: not null, Type: { } named } particulars)
        {
            _frame.Keep(null, new KeptValue(text.ToArray(), named.Name, particulars.NarrowerAttributes));
        }

        NoteIdentity(actual, text, null, _nodes[_frame.Node].Start);
        return _frame.Declaration.CheckFixed(actual, text) ?? fault;
    }

    private void KeepIfInexact(Fault fault, string? attribute, ReadOnlySpan<byte> text)
    {
        if (fault.Rule == XmlRules.Precision && _untypedDepth == 0 && (attribute is not null || _frame.Particulars?.Narrower is null))
        {
            _frame.Keep(attribute, new KeptValue(XmlChars.Trim(text).ToArray()));
        }
    }

    private XmlToken NextToken()
    {
        XmlToken token = _heldToken ?? _tokens.Next();
        _heldToken = null;
        return token;
    }

    // Everything between two tags is one item, with its comments and CDATA sections.
    private void OpenCharacters((int, int) faultsBefore)
    {
        do
        {
            _heldToken = _tokens.Next();
        } while (_heldToken == XmlToken.Text);

        ElementInfo row = _frame.Children[^1];
        int node = _nodes.Add(row, _characterStart, _characterStart);
        _nodes[node].ContentEnd = _nodes[node].End = _tokens.Start;
        _frame.Child.Open(row, node, ++_frame.Occurrences[^1], faultsBefore);
        _frame = _frame.Child;
    }
}

using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: hands a type's reader its elements and attributes, and checks them against the schema on the way.
/// After a fault it goes on with a placeholder value, so that one pass finds everything.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class BindingReader
{
    private readonly XmlTokenizer _tokens;
    private readonly FaultLog _faults;
    private readonly bool _skims;
    private readonly NodeList _nodes = new();
    private ReadFrame _frame = new(null);
    private bool _mayHoldNonFinite;

    private BindingReader(XmlTokenizer tokens, FaultLog faults, bool skims)
    {
        _skims = skims;
        _tokens = tokens;
        _faults = faults;
    }

    /// <summary>The name of the element that <see cref="NextElement"/> moved to.</summary>
    public string ElementName => _frame.Element.Name;

    private (int, int) FaultTotals => (_faults.Count, _faults.FatalCount);

    /// <summary>Moves to the next child that the schema knows, which the caller must then read. Gives false at the end of the parent.</summary>
    public bool NextElement()
    {
        while (!_frame.IsClosed)
        {
            (int, int) faultsBefore = FaultTotals;
            _tokens.SkipSpaces();
            if (_frame.Expected is >= 0 and int expected && _tokens.TryReadStartTag(_frame.Children[expected].Utf8Name))
            {
                _frame.Furthest = expected;
                Open(_frame.Child, _frame.Children[expected], ++_frame.Occurrences[expected], faultsBefore);
                return true;
            }

            switch (_tokens.Next())
            {
                case XmlToken.StartTag:
                    if (Admit() is >= 0 and int child)
                    {
                        Open(_frame.Child, _frame.Children[child], _frame.Occurrences[child], faultsBefore);
                        return true;
                    }

                    _tokens.SkipElement();
                    break;
                case XmlToken.Text:
                    CheckBlank(isFaulted: faultsBefore != FaultTotals);
                    break;
                default:
                    CloseContent();
                    CheckChildren();
                    break;
            }
        }

        return false;
    }

    /// <summary>Reads the current element. Its attributes must be read first.</summary>
    public T Read<T>(XsdType<T> type) => type.ReadElement(this);

    /// <summary>Reads the text of the current element, for a class with simple content.</summary>
    public T ReadText<T>(SimpleType<T> type)
    {
        int fatalBefore = _faults.FatalCount;
        int tokenCount = 0;
        int textLength = 0;
        bool hasChildren = false;
        for (XmlToken token = _tokens.Next(); token is XmlToken.Text or XmlToken.StartTag; token = _tokens.Next(), tokenCount++)
        {
            textLength = _tokens.End - _tokens.Start;
            if (token == XmlToken.StartTag)
            {
                ReportOnce(
                    ref hasChildren,
                    new Fault(XmlRules.UnknownElement, $"found the element <{Wording.Excerpt(_tokens.Name)}>, expected only text")
                    {
                        IsFatal = true,
                    }
                );
                _tokens.SkipElement();
            }
        }

        CloseContent();
        return _faults.FatalCount > fatalBefore || _tokens.HasStopped ? default! : ParseContent(type, tokenCount == 1 ? textLength : -1);
    }

    /// <summary>
    /// Reads a whole document into <paramref name="root"/>. Gives null if it does not get as far as the expected root element.
    /// With <paramref name="skims"/>, sound arrays are parsed but not kept, so the model serves only for checking.
    /// </summary>
    internal static SourceMap? ReadDocument<T>(
        SourceText source,
        string rootName,
        TypeBinding<T> binding,
        T root,
        ReadLimits limits,
        FaultLog faults,
        bool skims = false
    )
        where T : class
    {
        var tokens = new XmlTokenizer(source, limits, faults);
        var element = new ElementInfo(rootName);
        if (tokens.Next() != XmlToken.StartTag)
        {
            return null;
        }

        if (!tokens.Name.SequenceEqual(element.Utf8Name))
        {
            string? webPage = ForeignContent.DescribeMarkup(tokens.Text[tokens.Start..]);
            string other =
                $"found the root element <{Wording.Excerpt(tokens.Name)}>, expected <{rootName}>; this is another product type or another kind of XML";
            tokens.Stop(webPage is null ? XmlRules.WrongProduct : XmlRules.NotXml, webPage ?? other, tokens.Start);
            return null;
        }

        var reader = new BindingReader(tokens, faults, skims);
        reader.Open(reader._frame, element, 1, reader.FaultTotals);
        reader.ReadObject(binding, root);

        // Past the root there can be no more tokens, only faults.
        tokens.Next();
        return new SourceMap(source, reader._nodes.Detach()) { IsAllFinite = !reader._mayHoldNonFinite };
    }

    internal T ReadValue<T>(SimpleType<T> type)
    {
        CheckAttributes(_frame.Element.Attributes);
        T value = ReadText(type);
        Close();
        return value;
    }

    internal T ReadObject<T>(TypeBinding<T> binding, T target)
        where T : class
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            _tokens.Stop(XmlRules.Limit, "elements are nested deeper than this thread's stack allows", _tokens.Start);
        }

        _frame.Bind(target, binding.Elements);
        _nodes[_frame.Node].Instance = target;
        CheckAttributes(binding.Attributes);
        binding.Read(this, target);

        // The reader of a type without children has not looked at the content.
        NextElement();
        Close();
        return target;
    }

    // A single text token that spans the content shows that there is no markup to strip.
    private T ParseContent<T>(SimpleType<T> type, int onlyTokenLength)
    {
        ref SourceNode node = ref _nodes[_frame.Node];
        ReadOnlySpan<byte> content = _tokens.Text[node.ContentStart..node.ContentEnd];
        bool isPlain = content.Length == onlyTokenLength && _tokens.WasPlainText && !type.IsText;
        DecodedText? decoded = isPlain ? null : DecodedText.IfNeeded(content, type.IsText);
        ReadOnlySpan<byte> text = _frame.Element.OrDefault(decoded is null ? content : decoded.Text);
        T value;
        Fault? fault =
            _frame.Count is not { } count ? type.Parse(text, out value)
            : _skims && type.TrySkim(text, count, out value) ? null
            : type.ParseCounted(text, count, out value);
        if (fault is not null)
        {
            int offset = fault.Offset >= 0 ? fault.Offset : XmlChars.SkipSpaces(text, 0);
            bool isAtTag = fault.Rule == XmlRules.CountMismatch || offset >= Math.Min(text.Length, content.Length);
            Report(fault, isAtTag ? node.Start : node.ContentStart + (decoded?.ToSource(offset) ?? offset));
        }

        _mayHoldNonFinite |= !type.IsText && (fault is not null || !isPlain || !_tokens.WasNumericText);
        node.Count = fault is { IsFatal: true } ? 0 : type.CountOf(value);
        return fault is { IsFatal: true } ? default! : value;
    }

    private void Open(ReadFrame frame, ElementInfo element, int ordinal, (int, int) faultsBefore)
    {
        int node = _nodes.Add(element, _tokens.Start, _tokens.End);
        frame.Open(element, node, ordinal, faultsBefore);
        _frame = frame;
    }

    private void CloseContent()
    {
        ref SourceNode node = ref _nodes[_frame.Node];
        node.ContentEnd = _tokens.Start;
        node.End = _tokens.End;
        _frame.IsClosed = true;
    }

    private void Close()
    {
        ref SourceNode node = ref _nodes[_frame.Node];
        node.Next = _nodes.Count;
        node.Traits |= _faults.Count > _frame.FaultsBefore.All ? NodeTraits.Faulty : NodeTraits.None;
        node.Traits |= _faults.FatalCount > _frame.FaultsBefore.Fatal ? NodeTraits.Unreadable : NodeTraits.None;
        _frame = _frame.Parent ?? _frame;
    }

    private void Report(Fault fault, int offset) => _faults.Add(fault with { Offset = offset, Place = _frame.Place });

    private void ReportOnce(ref bool wasReported, Fault fault)
    {
        if (!wasReported)
        {
            Report(fault, _tokens.Start);
            wasReported = true;
        }
    }
}

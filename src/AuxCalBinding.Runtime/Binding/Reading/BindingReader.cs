using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: hands a type's reader its elements and attributes, and checks them against the schema on the way.
/// After a fault it goes on with a placeholder value, so that one pass finds everything.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class BindingReader
{
    private readonly SourceText _source;
    private readonly XmlTokenizer _tokens;
    private readonly IBinding _root;
    private readonly FaultLog _faults;
    private readonly NodeList _nodes = new();
    private ReadFrame _frame = new(null);
    private bool _skims;
    private bool _mayHoldNonFinite;

    private BindingReader(SourceText source, IBinding root, ReadLimits limits, FaultLog faults)
    {
        _source = source;
        _tokens = new XmlTokenizer(source, limits, faults);
        _root = root;
        _faults = faults;
    }

    /// <summary>The key of the element that <see cref="NextElement"/> moved to, in its parent's table.</summary>
    public string ElementName => _frame.Element.Key;

    /// <summary>Whether the current element has <c>xsi:nil="true"</c>, and may have it.</summary>
    public bool IsNil => _frame.IsNil;

    private (int, int) FaultTotals => (_faults.Count, _faults.FatalCount);

    // Only used where something shows that the code is not from release 1.0.0.
    private SchemaInfo Schema => _root.Schema!;

    /// <summary>Moves to the next child that the schema knows, which the caller must then read. Gives false at the end of the parent.</summary>
    public bool NextElement()
    {
        while (!_frame.IsClosed)
        {
            (int, int) faultsBefore = FaultTotals;
            if (!_frame.SeesSpaces)
            {
                _tokens.SkipSpaces();
                if (_frame.Expected is >= 0 and int expected && TryReadStartTag(_frame.Children[expected]))
                {
                    _frame.Furthest = expected;
                    Open(_frame.Child, _frame.Children[expected], ++_frame.Occurrences[expected], faultsBefore);
                    return true;
                }
            }

            switch (NextToken())
            {
                case XmlToken.StartTag:
                    if (Admit() is >= 0 and int child)
                    {
                        Open(_frame.Child, _frame.Children[child], _frame.Occurrences[child], faultsBefore);
                        return true;
                    }

                    _tokens.SkipElement();
                    _characterStart = _tokens.End;
                    break;
                case XmlToken.Text when _frame.IsMixed && !_frame.IsNil:
                    OpenCharacters(faultsBefore);
                    return true;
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
    public T Read<T>(XsdType<T> type) =>
        type.IsSimple ? ReadValue(Unsafe.As<SimpleType<T>>(type)) : Unsafe.As<ComplexType<T>>(type).ReadElement(this);

    /// <summary>Reads the current element if it is nil, and tells whether it was.</summary>
    public bool ReadNil()
    {
        bool isNil = IsNil;
        _ = isNil ? ReadValue(XsdTypes.String) : null;
        return isNil;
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
        var reader = new BindingReader(source, binding, limits, faults) { _skims = skims };
        ElementInfo element = binding.XsdRoot ?? new ElementInfo(rootName);
        if (reader._tokens.Next() != XmlToken.StartTag || !reader.IsRoot(element))
        {
            return null;
        }

        SourceMap map = reader.ReadRoot(element, binding, root);
        if (!reader._tokens.HasStopped)
        {
            reader._ids?.CheckReferences();
        }

        return map;
    }

    /// <summary>Reads an element of any name that is part of a larger document, so that its references may lead outside.</summary>
    internal static void ReadFragment<T>(SourceText source, TypeBinding<T> binding, T target, ReadLimits limits, FaultLog faults)
        where T : class
    {
        var reader = new BindingReader(source, binding, limits, faults);
        if (reader._tokens.Next() == XmlToken.StartTag)
        {
            reader.ReadRoot(ElementInfo.Fragment(binding.XsdRoot, binding.XsdSchema?.TypeOfClass(typeof(T))), binding, target);
        }
    }

    internal T ReadInstance<T>(TypeBinding<T> binding)
        where T : class =>
        _frame.Particulars is null && !typeof(T).IsAbstract ? ReadObject(binding, binding.Create()) : (T)ReadDerived(binding)!;

    internal T ReadObject<T>(TypeBinding<T> binding, T target)
        where T : class
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            _tokens.Stop(XmlRules.Limit, "elements are nested deeper than this thread's stack allows", _tokens.Start);
        }

        _frame.Bind(target, binding.Attributes, binding.Elements, binding.Model);
        _nodes[_frame.Node].Instance = target;
        _characterStart = _tokens.End;
        if (_frame.IsNil && target is INillable nillable)
        {
            nillable.IsNil = true;
        }

        CheckAttributes();
        binding.Read(this, target);

        // The reader of a type without children has not looked at the content.
        NextElement();
        Close();
        return target;
    }

    private SourceMap ReadRoot<T>(ElementInfo element, TypeBinding<T> binding, T root)
        where T : class
    {
        Open(_frame, element, 1, FaultTotals);
        binding.ReadRoot(this, root);

        // Past the root there can be no more tokens, only faults.
        _tokens.Next();
        return new SourceMap(_source, _nodes.Detach(), _items) { IsAllFinite = !_mayHoldNonFinite, Namespaces = _tokens.Namespaces };
    }

    private void Open(ReadFrame frame, ElementInfo element, int ordinal, (int, int) faultsBefore)
    {
        int node = _nodes.Add(element, _tokens.Start, _tokens.End);
        frame.Open(element, node, ordinal, faultsBefore);
        _frame = frame;
        if (element.NeedsCare || _identity is not null || _tokens.Namespaces?.TypedTagStart == _tokens.Start)
        {
            Inspect();
        }
    }

    private void CloseContent()
    {
        ref SourceNode node = ref _nodes[_frame.Node];
        node.ContentEnd = _tokens.Start;
        node.End = _characterStart = _tokens.End;
        _frame.IsClosed = true;
    }

    private void SkipContent()
    {
        _tokens.SkipElement();
        CloseContent();
        Close();
    }

    private void Close()
    {
        if (_frame.Particulars?.Identity is { } identity)
        {
            CloseIdentity(identity);
        }

        ref SourceNode node = ref _nodes[_frame.Node];
        node.Next = _nodes.Count;
        node.Traits |= _faults.Count > _frame.FaultsBefore.All ? NodeTraits.Faulty : NodeTraits.None;
        node.Traits |= _faults.FatalCount > _frame.FaultsBefore.Fatal ? NodeTraits.Unreadable : NodeTraits.None;
        _frame = _frame.Parent ?? _frame;
    }

    // Untyped content is kept as it is, so no fault in it makes a value unknown.
    private void Report(Fault fault, int offset) =>
        _faults.Add(fault with { Offset = offset, Place = _frame.Place, IsFatal = fault.IsFatal && _untypedDepth == 0 });

    private void ReportAtTag(string rule, string text, bool isFatal = false) =>
        Report(new Fault(rule, text) { IsFatal = isFatal }, _nodes[_frame.Node].Start);
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: takes a model's values in schema order and writes them, reusing the source text wherever it still
/// means the same. It reports what the schema forbids, except where the source already had it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class BindingWriter
{
    private readonly SourceLayout _layout;
    private readonly ByteBuffer _output;
    private readonly IBinding _root;
    private readonly FaultLog _faults;
    private readonly NamespaceWriter _namespaces;
    private readonly StartTagWriter _startTags;
    private WriteFrame _frame;
    private bool _isInRoot;

    private BindingWriter(SourceLayout layout, ByteBuffer output, IBinding root, FaultLog faults)
    {
        _layout = layout;
        _output = output;
        _root = root;
        _faults = faults;
        _namespaces = new NamespaceWriter(output, layout.IsUnicode, layout.Quote, uri => root.Schema?.FindPrefix(uri))
        {
            DeclaresOnRoot = layout.Map is null,
        };
        _startTags = new StartTagWriter(layout, output, _namespaces, root, Report);
        _frame = new WriteFrame(null, layout);
    }

    // A guest writes one element from the text of another file, into the output of its host.
    private BindingWriter(BindingWriter host, SourceMap home)
    {
        (_output, _root, _faults, _namespaces) = (host._output, host._root, host._faults, host._namespaces);
        _layout = SourceLayout.Of(home) with { IsUnicode = host._layout.IsUnicode };
        _startTags = new StartTagWriter(_layout, _output, _namespaces, _root, Report);
        _frame = new WriteFrame(host._frame, _layout);
    }

    // Only used where a node or a slot shows that there is a source.
    private SourceMap Map => _layout.Map!;

    /// <summary>Sets an attribute of the element that is written next. Null leaves it out.</summary>
    public void WriteAttribute<T>(string name, SimpleType<T> type, T? value)
    {
        if (value is not null)
        {
            _startTags.Pending.Add(new PendingAttribute<T>(name, type, value));
        }
    }

    /// <inheritdoc cref="WriteAttribute{T}(string, SimpleType{T}, T)"/>
    public void WriteAttribute<T>(string name, SimpleType<T> type, T? value)
        where T : struct
    {
        if (value is { } present)
        {
            WriteAttribute(name, type, present);
        }
    }

    /// <summary>For an inherited property that a restriction does not use, and that cannot be null: refuses any value but its default.</summary>
    public void RefuseAttributeUnless<T>(string name, string defaultText, SimpleType<T> type, T? value)
    {
        if (value is not null && !new PendingAttribute<T>(name, type, value).MatchesConstant(Encoding.UTF8.GetBytes(defaultText)))
        {
            string text =
                $"this type does not use the inherited property for the attribute '{name}'; leave it at {Wording.Quote(defaultText)}";
            Report(new Fault(XmlRules.UnknownAttribute, text) { IsFatal = true });
        }
    }

    /// <summary>Sets the attributes of the next element that only its wildcard takes.</summary>
    public void WriteOtherAttributes(List<XAttribute>? attributes) => _startTags.SetOthers(attributes ?? []);

    /// <summary>Writes a child element. Null leaves it out.</summary>
    public void Write<T>(string name, XsdType<T> type, T? value) =>
        WriteRun(name, type, value is null ? [] : new ReadOnlySpan<T>(in value));

    /// <inheritdoc cref="Write{T}(string, XsdType{T}, T)"/>
    public void Write<T>(string name, XsdType<T> type, T? value)
        where T : struct => WriteRun(name, type, value is { } present ? [present] : []);

    /// <summary>Writes a nillable child element. Null makes it nil, or with <paramref name="isNil"/> false leaves it out.</summary>
    public void WriteOrNil<T>(string name, XsdType<T> type, T? value, bool isNil = true) =>
        WriteRun(name, type, value is null && !isNil ? [] : new ReadOnlySpan<T>(in value!));

    /// <inheritdoc cref="WriteOrNil{T}(string, XsdType{T}, T, bool)"/>
    public void WriteOrNil<T>(string name, XsdType<T> type, T? value, bool isNil = true)
        where T : struct => WriteEachOrNil(name, type, value is null && !isNil ? [] : [value]);

    /// <summary>Writes a repeated child element once for each item.</summary>
    public void WriteEach<T>(string name, XsdType<T> type, List<T>? items) => WriteRun(name, type, CollectionsMarshal.AsSpan(items));

    /// <summary>Writes a repeated, nillable child element once for each item. A null is nil.</summary>
    public void WriteEachOrNil<T>(string name, XsdType<T> type, List<T?>? items) => WriteEach(name, type, (List<T>?)items!);

    /// <inheritdoc cref="WriteEachOrNil{T}(string, XsdType{T}, List{T})"/>
    public void WriteEachOrNil<T>(string name, XsdType<T> type, List<T?>? items)
        where T : struct =>
        WriteRun(name, type, [.. (items ?? []).Select(item => item.GetValueOrDefault())], index => items![index] is null);

    /// <summary>Writes a whole document in its own encoding. The result is meaningless if a fatal fault was logged.</summary>
    internal static ByteBuffer WriteDocument<T>(string rootName, TypeBinding<T> binding, T root, SourceLayout layout, FaultLog faults)
        where T : class
    {
        ByteBuffer output = WriteRoot(binding.XsdRoot ?? new ElementInfo(rootName), binding, root, layout, faults);
        if (
            binding.XsdSchema?.IsPlain == false
            || layout.Map?[0].Is(NodeTraits.Narrowed) == true
            || (!KeptText.IsUnused && layout.Map is null)
        )
        {
            ReadBack.Check(
                output,
                layout.Map?.Source,
                faults,
                (text, found) => BindingReader.ReadDocument(text, rootName, binding, binding.Create(), ReadBack.Limits, found)
            );
        }

        layout.Map?.Source.Encode(output);
        return output;
    }

    /// <summary>Writes an object as an element that is to be part of a larger document, and that gets its name there.</summary>
    internal static ByteBuffer WriteFragment<T>(TypeBinding<T> binding, T value, FaultLog faults)
        where T : class
    {
        ElementInfo element = ElementInfo.Fragment(binding.XsdRoot, binding.XsdSchema?.TypeOfClass(typeof(T)));
        ByteBuffer output = WriteRoot(element, binding, value, SourceLayout.Compact, faults);
        if (binding.XsdSchema?.IsPlain == false)
        {
            ReadBack.Check(
                output,
                null,
                faults,
                (text, found) => BindingReader.ReadFragment(text, binding, binding.Create(), ReadBack.Limits, found)
            );
        }

        return output;
    }

    internal void WriteOne<T>(OutgoingElement occurrence, ComplexType<T> type, T? value)
    {
        if (value is null)
        {
            ReportNull();
        }
        else
        {
            type.WriteElement(this, occurrence, value);
        }
    }

    internal void WriteObject<T>(OutgoingElement occurrence, TypeBinding<T> binding, T value)
        where T : class
    {
        bool isEndless = (_isInRoot && _frame.IsInside(value)) || !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        if (
            !isEndless
            && _isInRoot
            && _layout.Map is not null
            && Homes.Of(value) is { } home
            && home != Map
            && TryWriteFrom(home, occurrence, binding, value)
        )
        {
            return;
        }

        Open(
            occurrence with
            {
                Basis = Fits(occurrence, value) ? occurrence.Basis : SourceMap.None,
                IsNil = value is INillable { IsNil: true },
            },
            binding.Elements,
            value
        );
        if (isEndless)
        {
            Report(
                new Fault(XmlRules.Limit, "the model contains itself here, or is nested deeper than this thread's stack allows")
                {
                    IsFatal = true,
                }
            );
            _frame = _frame.Parent ?? _frame;
            return;
        }

        _frame.TypeName ??= _frame.FindKept(null)?.TypeName;
        binding.WriteAttributes(this, value);
        _startTags.Write(_frame, binding.Attributes, binding.CountOf(value));
        if (_frame.Parent is null && _layout.SchemaLocation is { } location)
        {
            _startTags.Add("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"u8);
            _startTags.Add("xsi:noNamespaceSchemaLocation", Encoding.UTF8.GetBytes(location));
        }

        if (!_frame.IsNil)
        {
            binding.Write(this, value);
            RestoreSourceOrder();
        }
        else
        {
            RefuseContentOfNil(occurrence, binding, value);
        }

        EndElement();
    }

    private static ByteBuffer WriteRoot<T>(ElementInfo element, TypeBinding<T> binding, T root, SourceLayout layout, FaultLog faults)
        where T : class
    {
        SourceMap? map = layout.Map;
        var output = new ByteBuffer(map is null ? 1 << 16 : map.Text.Length + 4096);
        var writer = new BindingWriter(layout, output, binding, faults);
        using var prefixes = new PrefixLoan(writer._namespaces);
        output.Append(map is null ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8 : map.Text[..map[0].Start]);
        binding.WriteElement(writer, new OutgoingElement(element, 1, map is null ? SourceMap.None : 0), root);
        output.Append(map is null ? "\n"u8 : map.Text[map[0].End..]);
        return output;
    }

    private bool TryWriteFrom<T>(SourceMap home, OutgoingElement occurrence, TypeBinding<T> binding, T value)
        where T : class
    {
        var guest = new BindingWriter(this, home);
        occurrence = occurrence with { Basis = home.NodeOf(value) };
        bool fits =
            guest.Fits(occurrence, value)
            && (_layout.IsUnicode || Ascii.IsValid(home.Text[home[occurrence.Basis].Start..home[occurrence.Basis].End]));
        if (fits)
        {
            guest.WriteObject(occurrence, binding, value);
        }

        return fits;
    }

    private void Open(OutgoingElement occurrence, ElementInfo[] children, object? instance)
    {
        _frame = _isInRoot ? _frame.Child : _frame;
        _isInRoot = true;
        _frame.Open(occurrence, children, instance);
    }

    private void BeginContent()
    {
        if (!_frame.HasContent)
        {
            _output.Append((byte)'>');
            _frame.HasContent = true;
        }
    }

    private void EndElement()
    {
        bool hasBasis = _frame.Basis != SourceMap.None;
        SourceNode basis = hasBasis ? Map[_frame.Basis] : default;
        if (!_frame.HasContent && _frame.Slots.Count == 0)
        {
            bool keepsContent = hasBasis && (!_frame.IsNil || basis.Is(NodeTraits.Nil));
            _output.Append(keepsContent ? Map.Text[basis.TagClose..basis.End] : "/>"u8);
        }
        else
        {
            BeginContent();
            if (!_frame.HasText)
            {
                WriteTail(
                    !hasBasis ? [] : Map.Text[(_frame.Slots is [.., Slot last] ? last.TrailEnd : basis.ContentStart)..basis.ContentEnd]
                );
            }

            if (hasBasis && !basis.IsEmptyTag)
            {
                _output.Append(Map.Text[basis.ContentEnd..basis.End]);
            }
            else
            {
                _output.Append("</"u8);
                _output.Append(_frame.TagName.Span);
                _output.Append((byte)'>');
            }
        }

        _namespaces.Close();
        _frame = _frame.Parent ?? _frame;
    }

    // An element that gets its first children has no line break before its end tag yet.
    private void WriteTail(ReadOnlySpan<byte> tail)
    {
        _output.Append(tail);
        if (_frame.Slots.Count == 0 && !_frame.IsInline && !tail.ContainsAny((byte)'\n', (byte)'\r'))
        {
            _output.Append(_frame.Lead);
        }
    }

    private void ReportNull() => Report(new Fault(XmlRules.InvalidValue, "found null, expected a value") { IsFatal = true });

    private void Report(Fault fault) => _faults.Add(fault with { Offset = -1, Place = _frame.Place });
}

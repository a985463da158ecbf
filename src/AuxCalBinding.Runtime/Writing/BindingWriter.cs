using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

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
    private readonly FaultLog _faults;
    private readonly StartTagWriter _startTags;
    private WriteFrame _frame;

    private BindingWriter(SourceLayout layout, ByteBuffer output, FaultLog faults)
    {
        _layout = layout;
        _output = output;
        _faults = faults;
        _startTags = new StartTagWriter(layout, output, Report);
        _frame = new WriteFrame(null, layout);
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

    /// <summary>Writes a child element. Null leaves it out.</summary>
    public void Write<T>(string name, XsdType<T> type, T? value) =>
        type.WriteElements(this, _frame.IndexOf(name), value is null ? [] : new ReadOnlySpan<T>(in value));

    /// <inheritdoc cref="Write{T}(string, XsdType{T}, T)"/>
    public void Write<T>(string name, XsdType<T> type, T? value)
        where T : struct => type.WriteElements(this, _frame.IndexOf(name), value is { } present ? [present] : []);

    /// <summary>Writes a repeated child element once for each item.</summary>
    public void WriteEach<T>(string name, XsdType<T> type, List<T>? items) =>
        type.WriteElements(this, _frame.IndexOf(name), CollectionsMarshal.AsSpan(items));

    /// <summary>Writes the text of the current element, for a class with simple content.</summary>
    public void WriteText<T>(SimpleType<T> type, T? value)
    {
        if (value is null)
        {
            Report(new Fault(XmlRules.InvalidValue, "found null, expected a value") { IsFatal = true });
            return;
        }

        ReadOnlySpan<byte> content = _frame.Basis == SourceMap.None ? [] : Map.Content(_frame.Basis);
        DecodedText? decoded = DecodedText.IfNeeded(content, type.IsText);
        ReadOnlySpan<byte> text = decoded is null ? content : decoded.Text;
        if (_frame.Basis != SourceMap.None && type.Matches(_frame.Element.OrDefault(text), value))
        {
            return;
        }

        if (type.Validate(value, XmlChars.Trim(text)) is { } fault)
        {
            Report(fault);
            if (fault.IsFatal)
            {
                return;
            }
        }

        int start = _output.Length;
        BeginContent();
        var editor = new TextEditor(content, decoded, _layout.IsUnicode, _output);
        if (content.IsEmpty)
        {
            type.Format(value, [], _output);
            editor.EscapeFrom(start + 1, type.IsText);
        }
        else
        {
            type.Rewrite(value, ref editor);
            editor.Finish();
        }

        _frame.HasText = true;
        CheckNotDefaulted(type, value);
    }

    /// <summary>Writes a whole document in its own encoding. The result is meaningless if a fatal fault was logged.</summary>
    internal static ByteBuffer WriteDocument<T>(string rootName, TypeBinding<T> binding, T root, SourceLayout layout, FaultLog faults)
        where T : class
    {
        SourceMap? map = layout.Map;
        var output = new ByteBuffer(map is null ? 1 << 16 : map.Text.Length + 4096);
        var writer = new BindingWriter(layout, output, faults);
        output.Append(map is null ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8 : map.Text[..map[0].Start]);
        writer.WriteObject(writer._frame, new ElementInfo(rootName), binding, root, 1, map is null ? SourceMap.None : 0);
        output.Append(map is null ? "\n"u8 : map.Text[map[0].End..]);
        map?.Source.Encode(output);
        return output;
    }

    private void WriteObject<T>(WriteFrame frame, ElementInfo element, TypeBinding<T> binding, T value, int ordinal, int basis)
        where T : class
    {
        bool isEndless = frame.Parent?.IsInside(value) == true || !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        _frame = frame;
        frame.Open(element, binding.Elements, ordinal, value, basis);
        if (isEndless)
        {
            Report(
                new Fault(XmlRules.Limit, "the model contains itself here, or is nested deeper than this thread's stack allows")
                {
                    IsFatal = true,
                }
            );
        }
        else
        {
            binding.WriteAttributes(this, value);
            _startTags.Write(element, binding.Attributes, basis, binding.CountOf(value));
            if (frame.Parent is null && _layout.SchemaLocation is { } location)
            {
                _startTags.Add("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"u8);
                _startTags.Add("xsi:noNamespaceSchemaLocation", Encoding.UTF8.GetBytes(location));
            }

            binding.Write(this, value);
            RestoreSourceOrder();
        }

        EndElement();
    }

    private void WriteValue<T>(ElementInfo element, SimpleType<T> type, T value, int ordinal, int basis)
    {
        _frame = _frame.Child;
        _frame.Open(element, [], ordinal, null, basis);
        _startTags.Write(element, element.Attributes, basis, type.CountOf(value));
        WriteText(type, value);
        EndElement();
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
            _output.Append(hasBasis ? Map.Text[basis.TagClose..basis.End] : "/>"u8);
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
                _output.Append(_frame.Element.Utf8Name);
                _output.Append((byte)'>');
            }
        }

        _frame = _frame.Parent ?? _frame;
    }

    // An element that gets its first children has no line break before its end tag yet.
    private void WriteTail(ReadOnlySpan<byte> tail)
    {
        _output.Append(tail);
        if (_frame.Slots.Count == 0 && !tail.ContainsAny((byte)'\n', (byte)'\r'))
        {
            _output.Append(_frame.Lead);
        }
    }

    private void CheckNotDefaulted<T>(SimpleType<T> type, T value)
    {
        if (_frame.Element.Default is { Length: > 0 } implied && type.Matches([], value))
        {
            Report(
                new Fault(XmlRules.InvalidValue, $"an empty value would be read back as the default, {Wording.Quote(implied)}")
                {
                    IsFatal = true,
                }
            );
        }
    }

    private void Report(Fault fault) => _faults.Add(fault with { Offset = -1, Place = _frame.Place });
}

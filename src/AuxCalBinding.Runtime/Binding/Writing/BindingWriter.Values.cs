using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

// Writes the text of an element, and the text between the elements of mixed content.
public sealed partial class BindingWriter
{
    /// <summary>Writes the text of the current element, for a class with simple content.</summary>
    public void WriteText<T>(SimpleType<T> type, T? value)
    {
        if (value is null)
        {
            ReportNull();
            return;
        }

        ReadOnlySpan<byte> content = _frame.Basis == SourceMap.None ? [] : Map.Content(_frame.Basis);

        // Markup is no number, so numbers that match as they stand need no search for it.
        bool triesRaw = !type.IsText && !content.IsEmpty;
        if (triesRaw && type.Matches(content, value))
        {
            return;
        }

        DecodedText? decoded = DecodedText.IfNeeded(content, type.IsText);
        ReadOnlySpan<byte> text = decoded is null ? content : decoded.Text;
        bool isUntried = _frame.Basis != SourceMap.None && (!triesRaw || decoded is not null);
        if (isUntried && (text.IsEmpty ? IsValueOfEmpty(type, value) : type.Matches(text, value)))
        {
            return;
        }

        if (_frame.FindKept(null) is { IsNil: false } kept && type.Matches(kept.Text, value))
        {
            ReplaceText(XsdTypes.String, Encoding.UTF8.GetString(kept.Text), content);
            return;
        }

        Fault? fault = type.Validate(value, XmlChars.Trim(text)) ?? CheckDefault(type, value);
        if (fault is not null)
        {
            Report(fault);
        }

        if (fault is not { IsFatal: true })
        {
            ReplaceText(type, value, content);
        }
    }

    /// <summary>Writes the text of an item of mixed content.</summary>
    public void WriteCharacters(string? text)
    {
        if (text is null || !_frame.IsMixed)
        {
            return;
        }

        int basis = TakeItem(_frame.Children.Length - 1).Basis;
        ReadOnlySpan<byte> content = basis != SourceMap.None && Map[basis].Element.Key == ElementInfo.TextKey ? Map.Content(basis) : [];
        if (StringType.FindIllegal(text) is { } fault)
        {
            Report(fault);
        }
        else if (XsdTypes.String.Matches(DecodedText.IfNeeded(content, isText: true) is { } decoded ? decoded.Text : content, text))
        {
            _output.Append(content);
        }
        else
        {
            Rewrite(XsdTypes.String, text, content);
        }
    }

    private void WriteValue<T>(OutgoingElement occurrence, SimpleType<T> type, T value)
    {
        Open(Fits(occurrence, null) ? occurrence : occurrence with { Basis = SourceMap.None }, [], null);
        if (_frame.FindKept(null) is { IsNil: false, TypeName: { } typeName } kept && type.Matches(kept.Text, value))
        {
            _frame.TypeName = typeName;
        }

        _startTags.Write(_frame, occurrence.Element.Attributes, type.CountOf(value));
        WriteText(type, value);
        EndElement();
    }

    private void WriteNil(OutgoingElement occurrence)
    {
        bool fits = occurrence.Basis != SourceMap.None && Map[occurrence.Basis].Element == occurrence.Element;
        Open(occurrence with { IsNil = true, Basis = fits ? occurrence.Basis : SourceMap.None }, [], null);
        _frame.TypeName = _frame.FindKept(null) is { IsNil: true } kept ? kept.TypeName : null;
        _startTags.Write(_frame, occurrence.Element.Attributes, 0);
        EndElement();
    }

    private void ReplaceText<T>(SimpleType<T> type, T value, ReadOnlySpan<byte> content)
    {
        BeginContent();
        Rewrite(type, value, content);
        _frame.HasText = true;
    }

    private void Rewrite<T>(SimpleType<T> type, T value, ReadOnlySpan<byte> content)
    {
        int start = _output.Length;
        var editor = new TextEditor(content, DecodedText.IfNeeded(content, type.IsText), _layout.IsUnicode, _output);
        if (content.IsEmpty)
        {
            type.Format(value, [], _output);
            editor.EscapeFrom(start, type.IsText);
        }
        else
        {
            type.Rewrite(value, ref editor);
            editor.Finish();
        }
    }

    private bool IsValueOfEmpty<T>(SimpleType<T> type, T value)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return type.Matches(_frame.Declaration.OrDefault([]), value);
    }

    private Fault? CheckDefault<T>(SimpleType<T> type, T value) =>
        _frame.Declaration.Default is not { } implied ? null
        : implied.Length > 0 && type.Matches([], value) && !IsValueOfEmpty(type, value)
            ? new Fault(XmlRules.InvalidValue, $"an empty value would be read back as the default, {Wording.Quote(implied)}")
            {
                IsFatal = true,
            }
        : _frame.Declaration.CheckFixed(type, Encoding.UTF8.GetBytes(type.Spell(value)));
}

using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Reads the text of an element, and the text between the elements of mixed content.</summary>
internal sealed class ValueReader(ReadPass pass, RecentStrings strings)
{
    private readonly XmlTokenizer _tokens = pass.Tokens;

    /// <inheritdoc cref="BindingReader.ReadText"/>
    public T ReadText<T>(SimpleType<T> type)
    {
        ReadFrame frame = pass.Frame;
        bool isArray = frame.Count is not null;
        if (frame.Particulars is not null || !_tokens.TryReadPlainContent(out ReadOnlySpan<byte> content, mayBeLong: isArray))
        {
            return ReadAnyText(type);
        }

        pass.CloseContent();

        // Every sound spelling of what is not finite has this letter.
        if ((typeof(T) == typeof(double) || !typeof(T).IsValueType) && !isArray && !type.IsText && content.Contains((byte)'N'))
        {
            pass.Document.IsAllFinite = false;
        }

        return Parse(type, content, null);
    }

    /// <inheritdoc cref="BindingReader.ReadCharacters"/>
    public string ReadCharacters()
    {
        ReadOnlySpan<byte> content = _tokens.Text[pass.Frame.ContentStart..pass.Frame.ContentEnd];
        string text = pass.IsSound ? Encoding.UTF8.GetString(DecodedText.Of(content, isText: true)) : "";
        pass.Close();
        return text;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T ReadAnyText<T>(SimpleType<T> type)
    {
        ReadFrame frame = pass.Frame;
        frame.Identity?.HasSimpleContent = true;
        if (frame.Particulars?.Narrower is not null)
        {
            pass.NoteParticular();
        }

        int fatalBefore = pass.Faults.FatalCount;
        int textLength = PassContent(out bool hasChildren);
        pass.CloseContent();
        if (hasChildren || frame.IsNil || pass.Faults.FatalCount > fatalBefore || _tokens.HasStopped)
        {
            return default!;
        }

        // A single text token that spans the content shows that there is no markup to strip.
        ReadOnlySpan<byte> content = _tokens.Text[frame.ContentStart..frame.ContentEnd];
        bool isPlain = content.Length == textLength && _tokens.WasPlainText && !type.IsText;
        pass.Document.IsAllFinite &= type.IsText || (isPlain && _tokens.WasNumericText);
        DecodedText? decoded = isPlain ? null : DecodedText.IfNeeded(content, type.IsText);
        return Parse(type, decoded is null ? content : decoded.Text, decoded);
    }

    // Gives the length of the only token, or -1.
    private int PassContent(out bool hasChildren)
    {
        (int count, int length, hasChildren) = (0, -1, false);
        for (XmlToken token = _tokens.Next(); token is XmlToken.Text or XmlToken.StartTag; token = _tokens.Next(), count++)
        {
            length = _tokens.End - _tokens.Start;
            if (pass.Frame.IsNil && count == 0)
            {
                pass.ReportContentOfNil(token);
            }

            if (token == XmlToken.StartTag)
            {
                string text = $"found the element <{Wording.Excerpt(_tokens.Name)}>, expected only text";
                pass.Report(hasChildren ? null : new Fault(XmlRules.UnknownElement, text) { IsFatal = true }, _tokens.Start);
                _tokens.SkipElement();
                hasChildren = true;
            }
        }

        return count == 1 ? length : -1;
    }

    private T Parse<T>(SimpleType<T> type, ReadOnlySpan<byte> written, DecodedText? decoded)
    {
        ReadFrame frame = pass.Frame;
        ReadOnlySpan<byte> text = written.IsEmpty ? frame.Declaration.OrDefault(written) : written;
        T value;
        Fault? fault;
        if (frame.Particulars is not null || type.Traits != TextTraits.None)
        {
            fault = ParseInContext(type, text, written.IsEmpty ? null : pass.ScopeOfElement, out value);
        }
        else if (frame.Count is { } count)
        {
            fault = count.ParseValues(type, text, out value);
        }
        else
        {
            fault = strings.Parse(type, text, out value);
        }

        return fault is null || Report(fault, text, decoded, value) ? value : default!;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Fault? ParseInContext<T>(SimpleType<T> type, ReadOnlySpan<byte> text, Prefixes? scope, out T value)
    {
        ReadFrame frame = pass.Frame;
        using var prefixes = new PrefixLoan(scope);
        Fault? fault = frame.Count is { } count ? count.ParseValues(type, text, out value) : type.Parse(text, out value);
        ILexicalType? narrower = frame.Particulars?.Narrower;
        if (narrower is not null && fault is not { Severity: Severity.Error })
        {
            fault = InstanceRules.CheckNarrowed(narrower, text) ?? fault;
        }

        if (fault is { Severity: Severity.Error })
        {
            return fault;
        }

        pass.Identity.Note(frame, narrower ?? type, text, null, frame.Start);
        return frame.Declaration.CheckFixed(narrower ?? type, text) ?? fault;
    }

    // Tells whether the value counts.
    private bool Report(Fault fault, ReadOnlySpan<byte> text, DecodedText? decoded, object? value)
    {
        ReadFrame frame = pass.Frame;
        int offset = fault.Offset >= 0 ? fault.Offset : XmlChars.SkipSpaces(text, 0);
        bool isAtTag = fault.Rule == XmlRules.CountMismatch || offset >= Math.Min(text.Length, frame.ContentEnd - frame.ContentStart);
        pass.Report(fault, isAtTag ? frame.Start : frame.ContentStart + (decoded?.ToSource(offset) ?? offset));
        pass.Document.IsAllFinite &= fault.Rule == XmlRules.Enumeration;
        if (fault.Rule == XmlRules.Precision && value is ValueType && pass.UntypedDepth == 0)
        {
            (pass.Document.Text.NearestValues ??= []).Add(value);
        }

        return pass.Keeps(fault, frame.Start);
    }
}

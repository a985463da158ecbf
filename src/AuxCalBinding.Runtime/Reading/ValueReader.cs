using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Reads and validates the text of an element, and the text between the elements of mixed content.</summary>
internal sealed class ValueReader(ReadPass pass, ShortStringCache strings)
{
    private readonly XmlTokenizer _tokens = pass.Tokens;

    /// <inheritdoc cref="BindingReader.ReadText"/>
    public T ReadText<T>(SimpleType<T> type)
    {
        ReadFrame frame = pass.Frame;
        bool isArray = frame.Count is not null;
        if (frame.Overrides is not null || !_tokens.TryReadPlainContent(out ReadOnlySpan<byte> content, mayBeLong: isArray))
        {
            return ReadTextWithMarkup(type);
        }

        pass.CloseContent();

        // NaN, INF and -INF all contain an N, and no finite number does.
        bool mayHoldDouble = typeof(T) == typeof(double) || !typeof(T).IsValueType;
        if (mayHoldDouble && !isArray && !type.IsText && content.Contains((byte)'N'))
        {
            pass.Document.IsAllFinite = false;
        }

        return Parse(type, content, decoded: null);
    }

    /// <inheritdoc cref="BindingReader.ReadCharacters"/>
    public string ReadCharacters()
    {
        ReadOnlySpan<byte> content = _tokens.Text[pass.Frame.ContentStart..pass.Frame.ContentEnd];
        string text = pass.IsElementReadable ? Encoding.UTF8.GetString(DecodedText.Decode(content, isText: true)) : "";
        pass.Close();
        return text;
    }

    // The general path, for content that may have comments, CDATA sections, entity references or child elements, or that is nil.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T ReadTextWithMarkup<T>(SimpleType<T> type)
    {
        ReadFrame frame = pass.Frame;
        frame.Identity?.HasSimpleContent = true;
        if (frame.Overrides?.NarrowerType is not null)
        {
            pass.RecordUnmodelledDetail();
        }

        int fatalCountBefore = pass.Diagnostics.FatalCount;
        int textLength = SkipContent(out bool hasChildren);
        pass.CloseContent();
        if (hasChildren || frame.IsNil || pass.Diagnostics.FatalCount > fatalCountBefore || _tokens.HasStopped)
        {
            return default!;
        }

        // A single text token that spans the content shows that there is no markup to strip.
        ReadOnlySpan<byte> content = _tokens.Text[frame.ContentStart..frame.ContentEnd];
        bool hasNoMarkup = content.Length == textLength && _tokens.WasPlainText && !type.IsText;
        pass.Document.IsAllFinite &= type.IsText || (hasNoMarkup && _tokens.WasNumericText);
        DecodedText? decoded = hasNoMarkup ? null : DecodedText.DecodeIfNeeded(content, type.IsText);
        return Parse(type, decoded is null ? content : decoded.Text, decoded);
    }

    // Moves to the end tag, and reports content that a simple value cannot have. Returns the length of the content's only token, or -1 if
    // it does not have exactly one.
    private int SkipContent(out bool hasChildren)
    {
        int count = 0;
        int length = -1;
        hasChildren = false;
        for (XmlToken token = _tokens.Next(); token is XmlToken.Text or XmlToken.StartTag; token = _tokens.Next(), count++)
        {
            length = _tokens.End - _tokens.Start;
            if (pass.Frame.IsNil && count == 0)
            {
                pass.ReportContentOfNil(token);
            }

            if (token == XmlToken.StartTag)
            {
                if (!hasChildren)
                {
                    string text = $"found the element <{MessageText.Excerpt(_tokens.Name)}>, expected only text";
                    pass.Report(new Diagnostic(XmlRules.UnknownElement, text) { IsFatal = true }, _tokens.Start);
                }

                _tokens.SkipElement();
                hasChildren = true;
            }
        }

        return count == 1 ? length : -1;
    }

    private T Parse<T>(SimpleType<T> type, ReadOnlySpan<byte> written, DecodedText? decoded)
    {
        ReadFrame frame = pass.Frame;
        ReadOnlySpan<byte> text = written.IsEmpty ? frame.Declaration.ApplyDefault(written) : written;
        T value;
        Diagnostic? diagnostic;
        if (frame.Overrides is not null || type.Traits != TextTraits.None)
        {
            diagnostic = ParseInContext(type, text, written.IsEmpty ? null : pass.ElementScope, out value);
        }
        else if (frame.Count is { } count)
        {
            diagnostic = count.ParseValues(type, text, out value);
        }
        else
        {
            diagnostic = strings.Parse(type, text, out value);
        }

        pass.RecordTimeOffset(type, text);
        if (diagnostic is null)
        {
            return value;
        }

        bool isUsable = ReportValue(diagnostic, text, decoded, value);
        return isUsable ? value : default!;
    }

    // The slow path, for a value that needs the namespace prefixes in scope, or has an xsi:type, a fixed value or an identity constraint.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Diagnostic? ParseInContext<T>(SimpleType<T> type, ReadOnlySpan<byte> text, PrefixScope? scope, out T value)
    {
        ReadFrame frame = pass.Frame;
        using var prefixes = new AmbientNamespaceScope(scope);
        Diagnostic? diagnostic = frame.Count is { } count ? count.ParseValues(type, text, out value) : type.Parse(text, out value);
        ILexicalType? narrowerType = frame.Overrides?.NarrowerType;
        if (narrowerType is not null && diagnostic is not { Severity: Severity.Error })
        {
            diagnostic = XsiRules.CheckNarrowed(narrowerType, text) ?? diagnostic;
        }

        if (diagnostic is { Severity: Severity.Error })
        {
            return diagnostic;
        }

        pass.Identity.RecordValue(frame, narrowerType ?? type, text, attribute: null, frame.Start);
        return frame.Declaration.ValidateFixedValue(narrowerType ?? type, text) ?? diagnostic;
    }

    // Reports a diagnostic at its position in the source text, and returns whether the value is to be stored in the model.
    private bool ReportValue(Diagnostic diagnostic, ReadOnlySpan<byte> text, DecodedText? decoded, object? value)
    {
        ReadFrame frame = pass.Frame;
        int offset = diagnostic.Offset >= 0 ? diagnostic.Offset : XmlChars.SkipSpaces(text, 0);

        // A diagnostic that concerns no character of the content, such as one about an empty element, is placed at the start tag.
        bool isAtTag = diagnostic.Rule == XmlRules.CountMismatch || offset >= Math.Min(text.Length, frame.ContentEnd - frame.ContentStart);
        pass.Report(diagnostic, isAtTag ? frame.Start : frame.ContentStart + (decoded?.ToSourceOffset(offset) ?? offset));
        pass.Document.IsAllFinite &= diagnostic.Rule == XmlRules.Enumeration;
        if (diagnostic.Rule == XmlRules.Precision && value is ValueType && pass.UntypedDepth == 0)
        {
            pass.Document.Text.ApproximatedValues ??= [];
            pass.Document.Text.ApproximatedValues.Add(value);
        }

        return pass.RecordValueDiagnostic(diagnostic, frame.Start);
    }
}

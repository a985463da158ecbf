using System.Collections;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>
/// The state that all parts of the reader share while they read one text: the tokenizer, the current element and the diagnostics.
/// </summary>
internal sealed class ReadPass(XmlTokenizer tokens, LoadedDocument document, SchemaInfo? schema)
{
    public XmlTokenizer Tokens { get; } = tokens;

    public LoadedDocument Document { get; } = document;

    public DiagnosticLog Diagnostics { get; } = document.Diagnostics;

    /// <summary>The schema. It is null only for code that release 1.0.0 generated.</summary>
    public SchemaInfo? Schema { get; } = schema;

    public IdentityValidator Identity { get; } = new(schema, document.Diagnostics);

    public NameResolver Names { get; set; } = new(schema) { IsLenient = document.Text.IsLenient };

    public bool IsLenient { get; } = document.Text.IsLenient;

    /// <summary>The current element.</summary>
    public ReadFrame Frame { get; set; } = new(null);

    /// <summary>The number of open elements that are kept as XML. Inside one, values are validated but not stored.</summary>
    public int UntypedDepth { get; set; }

    /// <summary>The namespace prefixes in scope at the current token.</summary>
    public PrefixScope Scope => Tokens.Namespaces?.Current ?? PrefixScope.Empty;

    /// <summary>The namespace prefixes in scope inside the current element, even after its end tag has been read.</summary>
    public PrefixScope ElementScope => Tokens.Namespaces?.Scopes.GetScopeAt(Frame.Start + 1) ?? PrefixScope.Empty;

    /// <summary>Whether the current element has had no fatal error so far.</summary>
    public bool IsElementReadable => Diagnostics.FatalCount == Frame.FatalCountAtStart;

    /// <summary>The prefixed attributes of the latest start tag, or null if the tokenizer has recorded none for it.</summary>
    public List<QualifiedAttribute>? QualifiedAttributes =>
        Tokens.Namespaces is { } scope && scope.TagStart == Tokens.Start ? scope.Attributes : null;

    /// <summary>Records that the current token ends the current element's content.</summary>
    public void CloseContent()
    {
        Frame.ContentEnd = Tokens.Start;
        Frame.IsClosed = true;
    }

    /// <summary>Leaves the current element, and makes its parent current again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close()
    {
        ReadFrame frame = Frame;
        if (frame.Identity is not null)
        {
            Identity.Close(frame, isComplete: !Tokens.HasStopped);
        }

        if (Diagnostics.FatalCount > frame.FatalCountAtStart)
        {
            Document.MarkUnreadable(frame.Start);
        }

        Frame = frame.Parent ?? frame;
    }

    public void SkipElement()
    {
        Tokens.SkipElement();
        CloseContent();
        Close();
    }

    /// <summary>
    /// Records that the text of the current element has a detail that the model cannot hold, which saving must therefore take from the
    /// text.
    /// </summary>
    public void RecordUnmodelledDetail()
    {
        Document.Text.HasUnmodelledDetail = true;

        // The rest serves only classes that release 1.1.0 generated. They have no field for an origin, so KeptText stores one for the
        // innermost object.
        ReadFrame? owner = Frame;
        while (owner is { Instance: null or IList })
        {
            owner = owner.Parent;
        }

        if (UntypedDepth == 0 && owner?.Instance is { } instance and not IHasOrigin)
        {
            KeptText.Add(instance, new TextOrigin(Document.Text, owner.Start));
        }
    }

    /// <summary>Records a time's offset as a detail that the model cannot hold. For other types, this compiles to almost nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordTimeOffset<T>(SimpleType<T> type, ReadOnlySpan<byte> text)
    {
        bool mayHoldTimes = typeof(T) == typeof(DateTime) || (!typeof(T).IsValueType && !type.IsText);
        if (mayHoldTimes && ValueDetail.HasTimeOffset(type, text))
        {
            RecordUnmodelledDetail();
        }
    }

    /// <summary>Records what a diagnostic about a value's text means for saving that value later.</summary>
    /// <returns>Whether the parsed value, which may be a placeholder, is to be stored in the model.</returns>
    public bool RecordValueDiagnostic(Diagnostic diagnostic, int offset)
    {
        if (diagnostic.Rule == XmlRules.Precision)
        {
            RecordUnmodelledDetail();
        }
        else if (diagnostic.IsFatal && IsTolerated(diagnostic))
        {
            Document.Text.PlaceholderOffsets ??= [];
            Document.Text.PlaceholderOffsets.Add(offset);
            return true;
        }

        return !diagnostic.IsFatal;
    }

    /// <summary>Logs a diagnostic for the current element at a byte offset. Null is ignored.</summary>
    public void Report(Diagnostic? diagnostic, int offset)
    {
        if (diagnostic is not null)
        {
            // Untyped content is kept as XML, so an error in it loses no value and need not be fatal.
            bool isFatal = diagnostic.IsFatal && UntypedDepth == 0 && !IsTolerated(diagnostic);
            Diagnostics.Add(diagnostic with { Offset = offset, ElementPath = Frame.Place, IsFatal = isFatal });
        }
    }

    public void ReportAtTag(Diagnostic? diagnostic) => Report(diagnostic, Frame.Start);

    public void ReportAttribute(Diagnostic? diagnostic, string name, AttributeSpan attribute) =>
        Report(diagnostic is null ? null : diagnostic with { ArrayItem = $"attribute {name}", Member = "@" + name }, attribute.ValueStart);

    /// <summary>
    /// Reports content in a nil element. That is fatal unless it is only white space, because anything else might be the element's value.
    /// </summary>
    public void ReportContentOfNil(XmlToken token)
    {
        bool isBlank = token == XmlToken.Text && XmlChars.IsAllWhiteSpace(Tokens.Text[Tokens.Start..Tokens.End]);
        Report(new Diagnostic(XmlRules.Nil, "the element is nil, so it must be empty") { IsFatal = !isBlank }, Tokens.Start);
    }

    /// <summary>
    /// Returns the end of a message, "in ..., expected it in ...", about an element that has the local name of
    /// <paramref name="expected"/> but another namespace.
    /// </summary>
    public string DescribeWrongNamespace(ElementInfo expected)
    {
        return $"in {Describe(Names.Resolve(Tokens.Name, Scope).Uri)}, expected it in {Describe(Schema?.GetUri(expected.Prefix))}";

        static string Describe(string? uri) =>
            string.IsNullOrEmpty(uri) ? "no namespace" : $"the namespace '{MessageText.ToPrintableLine(uri)}'";
    }

    // A lenient load tolerates the errors that another version of the schema can cause.
    private bool IsTolerated(Diagnostic diagnostic) =>
        IsLenient
        && (diagnostic.HasPlaceholder || diagnostic.Rule is XmlRules.Enumeration or XmlRules.MissingElement or XmlRules.MissingAttribute);
}

using System.Collections;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>One reading of a text: where it stands, and what all parts of the reader share.</summary>
internal sealed class ReadPass(
    XmlTokenizer tokens,
    LoadedDocument document,
    SchemaInfo? schema,
    IdentityCheck identity,
    ElementFrame? outer
)
{
    public XmlTokenizer Tokens { get; } = tokens;

    public LoadedDocument Document { get; } = document;

    public FaultLog Faults { get; } = document.Faults;

    /// <summary>Null for code from release 1.0.0.</summary>
    public SchemaInfo? Schema { get; } = schema;

    public IdentityCheck Identity { get; } = identity;

    public TagNames Names { get; set; } = new(schema) { IsLenient = document.Text.IsLenient };

    public bool IsLenient { get; } = document.Text.IsLenient;

    public ReadFrame Frame { get; set; } = new(outer);

    /// <summary>How many untyped elements are open. What is read inside one is only checked.</summary>
    public int UntypedDepth { get; set; }

    /// <summary>The prefixes in force at the current token.</summary>
    public Prefixes Scope => Tokens.Namespaces?.Current ?? Prefixes.None;

    /// <summary>The prefixes in force in the current element, even past its end tag.</summary>
    public Prefixes ScopeOfElement => Tokens.Namespaces?.History.At(Frame.Start + 1) ?? Prefixes.None;

    /// <summary>Whether the current element has no fatal fault so far.</summary>
    public bool IsSound => Faults.FatalCount == Frame.FatalBefore;

    /// <summary>The attributes of the latest start tag that have a prefix, if any tag has had one.</summary>
    public List<QualifiedAttribute>? QualifiedAttributes =>
        Tokens.Namespaces is { } scope && scope.TagStart == Tokens.Start ? scope.Attributes : null;

    /// <summary>Notes that the current token ends the current element's content.</summary>
    public void CloseContent() => (Frame.ContentEnd, Frame.IsClosed) = (Tokens.Start, true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close()
    {
        ReadFrame frame = Frame;
        if (frame.Identity is not null)
        {
            Identity.Close(frame, isWhole: !Tokens.HasStopped);
        }

        if (Faults.FatalCount > frame.FatalBefore)
        {
            Document.NoteUnreadable(frame.Start);
        }

        Frame = frame.Parent ?? frame;
    }

    public void SkipElement()
    {
        Tokens.SkipElement();
        CloseContent();
        Close();
    }

    /// <summary>Notes that the text of the current element says more than the model can.</summary>
    public void NoteParticular()
    {
        Document.Text.HasParticulars = true;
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

    /// <summary>Notes what a fault in the text of a value means for saving it, and tells whether the value counts.</summary>
    public bool Keeps(Fault fault, int offset)
    {
        if (fault.Rule == XmlRules.Precision)
        {
            NoteParticular();
        }
        else if (fault.IsFatal && IsExcused(fault))
        {
            (Document.Text.UnknownValues ??= []).Add(offset);
            return true;
        }

        return !fault.IsFatal;
    }

    public void Report(Fault? fault, int offset)
    {
        if (fault is not null)
        {
            // Untyped content is kept as it is, so no fault in it makes a value unknown.
            bool isFatal = fault.IsFatal && UntypedDepth == 0 && !IsExcused(fault);
            Faults.Add(fault with { Offset = offset, Place = Frame.Place, IsFatal = isFatal });
        }
    }

    public void ReportAtTag(Fault? fault) => Report(fault, Frame.Start);

    public void ReportAttribute(Fault? fault, string name, AttributeSpan attribute) =>
        Report(fault is null ? null : fault with { Item = $"attribute {name}" }, attribute.ValueStart);

    // White space leaves it clear that the element is nil, but anything else might be its value.
    public void ReportContentOfNil(XmlToken token)
    {
        bool isBlank = token == XmlToken.Text && XmlChars.IsBlank(Tokens.Text[Tokens.Start..Tokens.End]);
        Report(new Fault(XmlRules.Nil, "the element is nil, so it must be empty") { IsFatal = !isBlank }, Tokens.Start);
    }

    /// <summary>Words for an element that has the local name of <paramref name="expected"/>, to follow its own name.</summary>
    public string WrongNamespace(ElementInfo expected)
    {
        return $"in {Describe(Names.Resolve(Tokens.Name, Scope).Uri)}, expected it in {Describe(Schema?.UriOf(expected.Prefix))}";

        static string Describe(string? uri) => string.IsNullOrEmpty(uri) ? "no namespace" : $"the namespace '{Wording.OneLine(uri)}'";
    }

    private bool IsExcused(Fault fault) =>
        IsLenient && (fault.HasPlaceholder || fault.Rule is XmlRules.Enumeration or XmlRules.MissingElement or XmlRules.MissingAttribute);
}

using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The state that all parts of the writer share while they write one model: the output, the current element and the diagnostics.
/// </summary>
internal sealed class WritePass : IDisposable
{
    private readonly Dictionary<LoadedText, NameResolver> _importedNameResolvers = [];
    private bool _hasOpenedRoot;

    public WritePass(SchemaInfo? schema, LoadedDocument? document, SourceLayout layout, ByteBuffer output, DiagnosticLog diagnostics)
    {
        Schema = schema;
        Document = document;
        TargetText = document?.Text;
        Layout = layout;
        Output = output;
        Diagnostics = diagnostics;
        Names = new NameResolver(schema) { IsLenient = TargetText?.IsLenient == true, Alias = TargetText?.Alias };
        Identity = new IdentityValidator(schema, PossiblyPreexisting);
        Namespaces = new NamespaceWriter(output, layout.Quote, uri => schema?.FindPrefix(uri)) { DeclaresOnRoot = document is null };
    }

    /// <summary>The schema. It is null only for code that release 1.0.0 generated.</summary>
    public SchemaInfo? Schema { get; }

    /// <summary>The loaded document that is being saved, or null for a new document.</summary>
    public LoadedDocument? Document { get; }

    /// <summary>The source text of <see cref="Document"/>. Source text from any other file counts as imported.</summary>
    public LoadedText? TargetText { get; }

    public SourceLayout Layout { get; }

    public ByteBuffer Output { get; }

    /// <summary>The diagnostics that the caller receives. Errors in newly written text go here directly.</summary>
    public DiagnosticLog Diagnostics { get; }

    /// <summary>
    /// The diagnostics that can arise in copied text as well as in new text. They are worded as the reader words them, and count only if
    /// the load did not report the same.
    /// </summary>
    public DiagnosticLog PossiblyPreexisting { get; } = new();

    /// <summary>Resolves the names in the output.</summary>
    public NameResolver Names { get; }

    public IdentityValidator Identity { get; }

    public NamespaceWriter Namespaces { get; }

    /// <summary>The nodes of the source elements that are in use.</summary>
    public SourceNodeTable SourceNodes { get; } = new();

    /// <summary>The attributes for the next start tag.</summary>
    public PendingAttributes Pending { get; } = new();

    public TextComparer Comparer { get; set; } = null!;

    /// <summary>The current element.</summary>
    public WriteFrame Frame { get; private set; } = new(null);

    /// <summary>The parent of the element that is written next, or null if that is the root.</summary>
    public WriteFrame? ParentOfNextElement => _hasOpenedRoot ? Frame : null;

    /// <summary>Whether the current object has handed over its attributes, and its start tag waits for its text.</summary>
    public bool AwaitsText { get; set; }

    /// <summary>Whether the model has turned out to be cyclic or too deep, so that no more objects are written.</summary>
    public bool HasStopped { get; set; }

    /// <summary>Opens the frame of the next element, and makes it the current one.</summary>
    public WriteFrame Open(in ElementOccurrence occurrence, in SourceReference source)
    {
        if (_hasOpenedRoot)
        {
            Frame = Frame.Child;
        }

        _hasOpenedRoot = true;
        Frame.Open(occurrence, source, Output.Length, this);
        return Frame;
    }

    public void Close() => Frame = Frame.Parent ?? Frame;

    /// <summary>Returns the resolver for the names in a source text.</summary>
    public NameResolver GetNameResolver(LoadedText text)
    {
        if (text == TargetText)
        {
            return Names;
        }

        if (!_importedNameResolvers.TryGetValue(text, out NameResolver? names))
        {
            names = new NameResolver(Schema) { IsLenient = text.IsLenient, Alias = text.Alias };
            _importedNameResolvers[text] = names;
        }

        return names;
    }

    /// <summary>Logs a diagnostic for the current element. Null is ignored.</summary>
    public void Report(Diagnostic? diagnostic) => Add(Diagnostics, diagnostic);

    public void ReportAttribute(Diagnostic? diagnostic, string name) =>
        Report(diagnostic is null ? null : diagnostic with { ArrayItem = $"attribute {name}" });

    /// <summary>Logs a diagnostic in <see cref="PossiblyPreexisting"/>. Null is ignored.</summary>
    public void ReportUnlessPreexisting(Diagnostic? diagnostic) => Add(PossiblyPreexisting, diagnostic);

    public void ReportNull() => Report(new Diagnostic(XmlRules.InvalidValue, "found null, expected a value") { IsFatal = true });

    public void Warn(string rule, string text) => Report(new Diagnostic(rule, text) { Severity = Severity.Warning });

    /// <summary>
    /// Warns that something in the current element's source text which the schema does not know is imported into another file, or is left
    /// out of a new document.
    /// </summary>
    public void WarnAboutUnknownContent(string what)
    {
        if (Frame.IsImported)
        {
            Warn(XmlRules.ContentImported, $"{what}, which the schema does not have here, is imported from another file");
        }
        else if (Frame.Reuse == Reuse.ExactValues)
        {
            Warn(XmlRules.ContentDropped, $"{what}, which the schema does not have here, is left out; save the loaded document to keep it");
        }
    }

    public void Dispose() => SourceNodes.Dispose();

    private void Add(DiagnosticLog log, Diagnostic? diagnostic)
    {
        if (diagnostic is null)
        {
            return;
        }

        if (Comparer.IsActive)
        {
            // The diagnostic arises again, with the right place, when the object is written in the general way.
            Comparer.GiveUp();
        }
        else
        {
            log.Add(diagnostic with { Offset = -1, ElementPath = Frame.Place });
        }
    }
}

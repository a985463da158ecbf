using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>One writing of a model: where it stands, and what all parts of the writer share.</summary>
internal sealed class WritePass : IDisposable
{
    private readonly Dictionary<LoadedText, TagNames> _guestNames = [];
    private bool _isInRoot;

    public WritePass(SchemaInfo? schema, LoadedDocument? document, SourceLayout layout, ByteBuffer output, FaultLog faults)
    {
        (Schema, Document, Host, Layout, Output, Faults) = (schema, document, document?.Text, layout, output, faults);
        Names = new TagNames(schema) { IsLenient = Host?.IsLenient == true, Alias = Host?.Alias };
        Identity = new IdentityCheck(schema, Excusable);
        Namespaces = new NamespaceWriter(output, layout.Quote, uri => schema?.FindPrefix(uri)) { DeclaresOnRoot = document is null };
    }

    /// <summary>Null for code from release 1.0.0.</summary>
    public SchemaInfo? Schema { get; }

    /// <summary>Null for a new document.</summary>
    public LoadedDocument? Document { get; }

    /// <summary>The text of that document.</summary>
    public LoadedText? Host { get; }

    public SourceLayout Layout { get; }

    public ByteBuffer Output { get; }

    /// <summary>The faults of new text.</summary>
    public FaultLog Faults { get; }

    /// <summary>The faults that are found in old text as in new, in the reader's words. They count unless the loaded file had them too.</summary>
    public FaultLog Excusable { get; } = new();

    /// <summary>What resolves the names in the output.</summary>
    public TagNames Names { get; }

    public IdentityCheck Identity { get; }

    public NamespaceWriter Namespaces { get; }

    public Outline Outline { get; } = new();

    public PendingAttributes Pending { get; } = new();

    public TextComparer Comparer { get; set; } = null!;

    public WriteFrame Frame { get; private set; } = new(null);

    /// <summary>The parent of the element that is written next. The root has none.</summary>
    public WriteFrame? FrameAroundNext => _isInRoot ? Frame : null;

    /// <summary>Whether the current object has handed over its attributes, and its start tag waits for its text.</summary>
    public bool AwaitsText { get; set; }

    /// <summary>Whether the model has proved endless, so that no more objects are written.</summary>
    public bool HasStopped { get; set; }

    public WriteFrame Open(in OutgoingElement occurrence, in Basis basis)
    {
        WriteFrame frame = _isInRoot ? Frame = Frame.Child : Frame;
        _isInRoot = true;
        frame.Open(occurrence, basis, Output.Length, this);
        return frame;
    }

    public void Close() => Frame = Frame.Parent ?? Frame;

    /// <summary>What resolves the names in a loaded text.</summary>
    public TagNames NamesIn(LoadedText text)
    {
        if (text == Host)
        {
            return Names;
        }

        return _guestNames.TryGetValue(text, out TagNames? names)
            ? names
            : _guestNames[text] = new TagNames(Schema) { IsLenient = text.IsLenient, Alias = text.Alias };
    }

    public void Report(Fault? fault) => Add(Faults, fault);

    public void ReportAttribute(Fault? fault, string name) => Report(fault is null ? null : fault with { Item = $"attribute {name}" });

    /// <inheritdoc cref="Excusable"/>
    public void ReportUnlessOld(Fault? fault) => Add(Excusable, fault);

    public void ReportNull() => Report(new Fault(XmlRules.InvalidValue, "found null, expected a value") { IsFatal = true });

    public void Warn(string rule, string text) => Report(new Fault(rule, text) { Severity = Severity.Warning });

    /// <summary>Warns if something in the current element's old text that the schema does not know is lost, or comes into another file.</summary>
    public void NoteUnknown(string what)
    {
        if (Frame.IsGuest)
        {
            Warn(XmlRules.ContentImported, $"{what}, which the schema does not have here, comes along from another file");
        }
        else if (Frame.Reuse == Reuse.Values)
        {
            Warn(XmlRules.ContentDropped, $"{what}, which the schema does not have here, is left out; save the loaded document to keep it");
        }
    }

    public void Dispose() => Outline.Dispose();

    private void Add(FaultLog log, Fault? fault)
    {
        if (fault is not null && Comparer.IsActive)
        {
            // It is found again, in its place, when the object is written.
            Comparer.GiveUp();
        }
        else if (fault is not null)
        {
            log.Add(fault with { Offset = -1, Place = Frame.Place });
        }
    }
}

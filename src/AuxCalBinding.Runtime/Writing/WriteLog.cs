using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Collects what the writer notices about a model. The writer itself reports only warnings, and what XML cannot express. Whether
/// the output breaks the schema is for the reader to say, so the writer merely notes when the reader has to be asked.
/// </summary>
/// <param name="diagnostics">The diagnostics that the caller of the save receives.</param>
/// <param name="elements">The open elements, which give each diagnostic its place.</param>
internal sealed class WriteLog(DiagnosticLog diagnostics, WriteStack elements)
{
    private readonly List<Diagnostic> _suspectedErrors = [];

    /// <summary>Whether the output may have errors, so that the reader must validate it.</summary>
    public bool NeedsValidation { get; private set; }

    /// <summary>The schema errors that the writer has seen. They are shown only if the output is too incomplete to be read.</summary>
    public IReadOnlyList<Diagnostic> SuspectedErrors => _suspectedErrors;

    /// <summary>Notes that the output has something that the writer does not validate, such as a key or an imported object.</summary>
    public void RequireValidation() => NeedsValidation = true;

    /// <summary>Requires validation if a value with these traits may be an ID or a reference to one, which concerns the whole document.</summary>
    public void RequireValidationOfIds(TextTraits traits) => NeedsValidation |= (traits & TextTraits.HoldsIds) != 0;

    /// <summary>Notes that the current element seems to break the schema, although it can be written. Null is ignored.</summary>
    public void Suspect(Diagnostic? error)
    {
        if (error is not null)
        {
            NeedsValidation = true;
            _suspectedErrors.Add(Locate(error));
        }
    }

    /// <summary>Logs a warning or a fatal error for the current element. Any other error is only suspected. Null is ignored.</summary>
    public void Report(Diagnostic? diagnostic)
    {
        if (diagnostic is { Severity: Severity.Error, IsFatal: false })
        {
            Suspect(diagnostic);
        }
        else if (diagnostic is not null)
        {
            diagnostics.Add(Locate(diagnostic));
        }
    }

    /// <summary>Logs an error that only the writer can see: valid output that a load would read as another model. Null is ignored.</summary>
    public void ReportMisread(Diagnostic? error)
    {
        if (error is not null)
        {
            diagnostics.Add(Locate(error));
        }
    }

    public void ReportAttribute(Diagnostic? diagnostic, string name) =>
        Report(diagnostic is null ? null : diagnostic with { ArrayItem = $"attribute {name}" });

    /// <summary>Logs a fatal error: XML cannot express this part of the model.</summary>
    public void Refuse(string rule, string text) => Report(new Diagnostic(rule, text) { IsFatal = true });

    /// <summary>Logs a fatal error for an element other than the current one.</summary>
    public void Refuse(string rule, string text, ElementPath? place) =>
        diagnostics.Add(new Diagnostic(rule, text) { IsFatal = true, ElementPath = place });

    public void RefuseNull() => Refuse(XmlRules.InvalidValue, "found null, expected a value");

    /// <summary>Warns that the save drops something, or has to guess.</summary>
    public void Warn(string text) => Report(new Diagnostic(XmlRules.ContentDropped, text) { Severity = Severity.Warning });

    /// <summary>Warns that unknown content of a loaded object is left out of a new document.</summary>
    public void WarnOfDroppedContent(string what) =>
        Warn($"{what}, which the schema does not have here, is left out; save the loaded document to keep it");

    private Diagnostic Locate(Diagnostic diagnostic) => diagnostic with { Offset = -1, ElementPath = elements.Current.Place };
}

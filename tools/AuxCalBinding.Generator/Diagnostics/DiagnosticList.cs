using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Diagnostics;

/// <summary>Collects the errors of one binding, and ignores duplicates.</summary>
internal sealed class DiagnosticList
{
    private readonly List<Diagnostic> _items = [];
    private LocalSchemas? _schemas;

    public IReadOnlyList<Diagnostic> Items => _items;

    /// <summary>
    /// Adds the problems that were found while the schemas were compiled. The schemas are kept, so that a later error about a schema
    /// object can be given its file and line.
    /// </summary>
    public void Adopt(LocalSchemas schemas)
    {
        _schemas = schemas;
        foreach (SchemaProblem problem in schemas.Problems)
        {
            Add(problem.IsMissingFile ? DiagnosticCode.MissingFile : DiagnosticCode.InvalidSchema, problem);
        }
    }

    public void Add(Diagnostic diagnostic)
    {
        if (!_items.Contains(diagnostic))
        {
            _items.Add(diagnostic);
        }
    }

    public void Add(DiagnosticCode code, XmlSchemaObject at, string message) => Add(code, _schemas!.ProblemAt(at, message));

    public void Unsupported(XmlSchemaObject at, string construct) => Add(DiagnosticCode.Unsupported, at, $"{construct} is not supported.");

    private void Add(DiagnosticCode code, SchemaProblem problem) =>
        Add(new Diagnostic(code, problem.Path, problem.Line, problem.Column, problem.Message));
}

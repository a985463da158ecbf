using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Diagnostics;

/// <summary>The diagnostics of one binding.</summary>
internal sealed class DiagnosticList
{
    private readonly List<Diagnostic> _items = [];
    private LocalSchemas? _schemas;

    public IReadOnlyList<Diagnostic> Items => _items;

    /// <summary>Takes the problems of compiling a schema, in whose files later diagnostics then have their places.</summary>
    public void Adopt(LocalSchemas schemas)
    {
        _schemas = schemas;
        schemas.Problems.ForEach(problem =>
            Add(problem.IsMissingFile ? DiagnosticCode.MissingFile : DiagnosticCode.InvalidSchema, problem)
        );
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

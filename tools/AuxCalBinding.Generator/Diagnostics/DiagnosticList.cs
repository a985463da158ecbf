using System.Xml.Schema;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Generator;

/// <summary>The diagnostics of one binding, beginning with those of compiling its schema.</summary>
internal sealed class DiagnosticList(LocalSchemas schemas)
{
    private readonly List<Diagnostic> _items =
    [
        .. schemas.Problems.Select(problem =>
            From(problem.IsMissingFile ? DiagnosticCode.MissingFile : DiagnosticCode.InvalidSchema, problem)
        ),
    ];

    public IReadOnlyList<Diagnostic> Items => _items;

    public void Add(Diagnostic diagnostic)
    {
        if (!_items.Contains(diagnostic))
        {
            _items.Add(diagnostic);
        }
    }

    public void Add(DiagnosticCode code, XmlSchemaObject at, string message) => Add(From(code, schemas.ProblemAt(at, message)));

    public void Unsupported(XmlSchemaObject at, string construct) => Add(DiagnosticCode.Unsupported, at, $"{construct} is not supported.");

    private static Diagnostic From(DiagnosticCode code, SchemaProblem problem) =>
        new(code, problem.Path, problem.Line, problem.Column, problem.Message);
}

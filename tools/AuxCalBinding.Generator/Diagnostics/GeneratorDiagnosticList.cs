using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Diagnostics;

/// <summary>Collects the errors of one binding, and ignores duplicates.</summary>
internal sealed class GeneratorDiagnosticList
{
    private readonly List<GeneratorDiagnostic> _items = [];
    private LocalSchemaLoader? _schemas;

    public IReadOnlyList<GeneratorDiagnostic> Items => _items;

    /// <summary>
    /// Adds the problems that were found while the schemas were compiled. The schemas are kept, so that a later error about a schema
    /// object can be given its file and line.
    /// </summary>
    public void AddSchemaProblems(LocalSchemaLoader schemas)
    {
        _schemas = schemas;
        foreach (SchemaError problem in schemas.Errors)
        {
            Add(problem.IsMissingFile ? GeneratorErrorCode.MissingFile : GeneratorErrorCode.InvalidSchema, problem);
        }
    }

    public void Add(GeneratorDiagnostic diagnostic)
    {
        if (!_items.Contains(diagnostic))
        {
            _items.Add(diagnostic);
        }
    }

    public void Add(GeneratorErrorCode code, XmlSchemaObject location, string message) =>
        Add(code, _schemas!.CreateError(location, message));

    public void AddUnsupported(XmlSchemaObject location, string construct) =>
        Add(GeneratorErrorCode.Unsupported, location, $"{construct} is not supported.");

    private void Add(GeneratorErrorCode code, SchemaError problem) =>
        Add(new GeneratorDiagnostic(code, problem.Path, problem.Line, problem.Column, problem.Message));
}

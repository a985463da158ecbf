using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Schema.Merging;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Loads and compiles the XSDs of one binding. Several XSDs are compiled as one schema, through a synthetic main file that includes
/// them all and exists only in memory.
/// </summary>
internal sealed class BindingSchemaLoader
{
    private readonly IReadOnlyList<string> _paths;
    private readonly string? _syntheticMainPath;
    private ComponentMerger? _merger;

    /// <summary>Loads and compiles the files.</summary>
    /// <param name="paths">The XSD of each XsdBinding item.</param>
    /// <param name="localCopies">The local file to read for each schema location or imported namespace.</param>
    /// <param name="diagnostics">Receives the errors in the schemas.</param>
    public BindingSchemaLoader(
        IReadOnlyList<string> paths,
        IReadOnlyDictionary<string, string> localCopies,
        GeneratorDiagnosticList diagnostics
    )
    {
        // If a file is missing, only that file is loaded, so that the error names its path instead of the synthetic file's.
        _paths = paths.FirstOrDefault(path => !File.Exists(path)) is { } missing ? [missing] : paths;
        _syntheticMainPath = _paths.Count == 1 ? null : Path.GetFullPath(_paths[0] + " and the others");
        Schemas = Load(localCopies, isRelaxed: false);

        // System.Xml.Schema refuses some schemas that other tools accept. They get a second try, so that no other is affected.
        NeedsAmbiguityCheck = Schemas.Errors.Count > 0;
        if (NeedsAmbiguityCheck)
        {
            Schemas = Load(localCopies, isRelaxed: true);
        }

        // System.Xml.Schema reports each conflict too, but does not say how to resolve it. Our errors replace its errors.
        List<DefinitionConflict> conflicts = _merger?.Conflicts ?? [];
        if (conflicts.Count > 0)
        {
            Schemas.Errors.Clear();
        }

        diagnostics.AddSchemaProblems(Schemas);
        foreach (DefinitionConflict conflict in conflicts)
        {
            diagnostics.Add(GeneratorErrorCode.ConflictingSchemas, conflict.Second, DescribeConflict(conflict));
        }
    }

    public LocalSchemaLoader Schemas { get; }

    /// <summary>Whether the schemas were compiled without a check for ambiguity, which is left to <see cref="AmbiguityChecker"/>.</summary>
    public bool NeedsAmbiguityCheck { get; }

    /// <summary>The paths of the files that the schemas refer to, including any that do not exist.</summary>
    public IEnumerable<string> Inputs => Schemas.Files.Keys.Where(path => path != _syntheticMainPath);

    /// <summary>The XSD of the first XsdBinding item.</summary>
    public XmlSchema FirstSchema => Schemas.Files[Path.GetFullPath(_paths[0])]!;

    /// <inheritdoc cref="ComponentMerger.OriginalTypeNames"/>
    public IReadOnlyDictionary<XmlQualifiedName, XmlQualifiedName> OriginalTypeNames => _merger?.OriginalTypeNames ?? [];

    /// <summary>Compiles the files. A relaxed load allows ambiguous content models, and values at 24:00:00.</summary>
    private LocalSchemaLoader Load(IReadOnlyDictionary<string, string> localCopies, bool isRelaxed)
    {
        _merger = null;
        var patterns = new PatternFacetHider();
        var bounds = new RangeFacetHider();
        EndOfDayHider? times = isRelaxed ? new EndOfDayHider() : null;
        var schemas = new LocalSchemaLoader(_syntheticMainPath ?? _paths[0], ReadFile, localCopies, Prepare, refusesAmbiguity: !isRelaxed);
        patterns.Restore();
        bounds.Restore();
        times?.Restore(schemas.Set);
        return schemas;

        void Prepare(XmlSchema file)
        {
            MergeSchemas(file);
            patterns.Hide(file);
            bounds.Hide(file);
            times?.Hide(file);
        }
    }

    private byte[] ReadFile(string path)
    {
        if (path != _syntheticMainPath)
        {
            return File.ReadAllBytes(path);
        }

        // Each location is a full, escaped path, so it cannot match a location that the configuration maps to another file.
        XNamespace xs = XmlSchema.Namespace;
        IEnumerable<XElement> includes = _paths.Select(item => new XElement(
            xs + "include",
            new XAttribute("schemaLocation", Uri.EscapeDataString(Path.GetFullPath(item)))
        ));
        return Encoding.UTF8.GetBytes(new XElement(xs + "schema", includes).ToString());
    }

    /// <summary>
    /// Merges the schemas that the synthetic file includes. It acts only on its first call, which is for that file. The namespaces of
    /// the included files are not known before then, so this is also where an include of another namespace becomes an import.
    /// </summary>
    private void MergeSchemas(XmlSchema file)
    {
        if (_syntheticMainPath is null || _merger is not null)
        {
            return;
        }

        XmlSchema[] items = [.. file.Includes.OfType<XmlSchemaInclude>().Select(include => include.Schema!)];
        file.TargetNamespace = items[0].TargetNamespace;
        file.Includes.Clear();
        foreach (XmlSchema item in items)
        {
            file.Includes.Add(
                item.TargetNamespace == file.TargetNamespace
                    ? new XmlSchemaInclude { Schema = item }
                    : new XmlSchemaImport { Namespace = item.TargetNamespace, Schema = item }
            );
        }

        _merger = new ComponentMerger(items);
    }

    private string DescribeConflict(DefinitionConflict conflict)
    {
        SchemaError first = Schemas.CreateError(conflict.First, "");
        return $"The {conflict.Key.Kind} '{conflict.Key.Name.Name}' differs from the one at {first.Path}({first.Line}), "
            + "either itself or in something that it refers to. Give one of the two XsdBinding items another Namespace.";
    }
}

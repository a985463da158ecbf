using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Schema.Merging;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Compiles the XSDs of one binding. Several become one schema, through a main file that exists only in memory.</summary>
internal sealed class SchemaLoader
{
    private readonly IReadOnlyList<string> _paths;
    private readonly string? _joint;
    private ComponentMerger? _merger;

    /// <param name="paths">The XSD of each item.</param>
    /// <param name="copies">The local files that stand for locations or namespaces.</param>
    /// <param name="diagnostics">Gets whatever is wrong with them.</param>
    public SchemaLoader(IReadOnlyList<string> paths, IReadOnlyDictionary<string, string> copies, DiagnosticList diagnostics)
    {
        // A missing item is loaded by itself, so that the error has its path.
        _paths = paths.FirstOrDefault(path => !File.Exists(path)) is { } missing ? [missing] : paths;
        _joint = _paths.Count == 1 ? null : Path.GetFullPath(_paths[0] + " and the others");
        var patterns = new PatternShield();
        var bounds = new BoundShield();
        Schemas = new LocalSchemas(_joint ?? _paths[0], Read, copies, (Action<XmlSchema>)Merge + patterns.Hide + bounds.Hide);
        patterns.Restore();
        bounds.Restore();

        // The compiler has reported each clash too, in words that do not say what to do.
        List<Clash> clashes = _merger?.Clashes ?? [];
        Schemas.Problems.RemoveAll(_ => clashes.Count > 0);
        diagnostics.Adopt(Schemas);
        clashes.ForEach(clash => diagnostics.Add(DiagnosticCode.ConflictingSchemas, clash.Second, Explain(clash)));
    }

    public LocalSchemas Schemas { get; }

    /// <summary>The files on the disk that were asked for.</summary>
    public IEnumerable<string> Inputs => Schemas.Files.Keys.Where(path => path != _joint);

    /// <summary>The file of the first item.</summary>
    public XmlSchema First => Schemas.Files[Path.GetFullPath(_paths[0])]!;

    /// <inheritdoc cref="ComponentMerger.WrittenNames"/>
    public IReadOnlyDictionary<XmlQualifiedName, XmlQualifiedName> WrittenNames => _merger?.WrittenNames ?? [];

    private byte[] Read(string path)
    {
        if (path != _joint)
        {
            return File.ReadAllBytes(path);
        }

        // Spelled in full and escaped, no location is one that the configuration replaces.
        XNamespace xs = XmlSchema.Namespace;
        IEnumerable<XElement> includes = _paths.Select(item => new XElement(
            xs + "include",
            new XAttribute("schemaLocation", Uri.EscapeDataString(Path.GetFullPath(item)))
        ));
        return Encoding.UTF8.GetBytes(new XElement(xs + "schema", includes).ToString());
    }

    // The main file is prepared first, and leads to all others. Only now are their namespaces known.
    private void Merge(XmlSchema file)
    {
        if (_joint is null || _merger is not null)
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

    private string Explain(Clash clash)
    {
        SchemaProblem first = Schemas.ProblemAt(clash.First, "");
        return $"The {clash.Key.Kind} '{clash.Key.Name.Name}' differs from the one at {first.Path}({first.Line}), itself or in what it refers to. Give one of the two XsdBinding items another Namespace.";
    }
}

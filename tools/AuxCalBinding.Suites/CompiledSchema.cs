using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using System.Xml;
using System.Xml.Serialization;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.Suites;

/// <summary>A schema's generated code, compiled and loaded for as long as this lives.</summary>
internal sealed class CompiledSchema : IDisposable
{
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Bound",
        references: Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Append(typeof(Finding).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable)
    );

    private readonly AssemblyLoadContext _context = new(null, isCollectible: true);
    private readonly List<Type> _roots = [];

    public CompiledSchema(string path)
    {
        var clock = Stopwatch.StartNew();
        GeneratorResult result = BindingGenerator.Generate(new BindingRequest(path, "Bound"));
        (GenerationTime, FileCount) = (clock.Elapsed, result.Sources.Count);
        IsRefused = result.Diagnostics.Count > 0;
        Complaint = IsRefused ? result.Diagnostics[0].ToString() : Compile(result.Sources);
        CompilationTime = clock.Elapsed - GenerationTime;
    }

    public bool IsRefused { get; }

    /// <summary>The first error or warning of the generator or the compiler, if any.</summary>
    public string? Complaint { get; }

    public int FileCount { get; }

    public TimeSpan GenerationTime { get; }

    public TimeSpan CompilationTime { get; }

    /// <summary>The class of a root element, or else any root class, which will refuse the file.</summary>
    public Type RootFor(XmlQualifiedName? name) =>
        _roots.Find(type =>
            type.GetCustomAttribute<XmlRootAttribute>() is { } root && new XmlQualifiedName(root.ElementName, root.Namespace) == name
        ) ?? _roots[0];

    public void Dispose() => _context.Unload();

    private string? Compile(IReadOnlyList<SourceFile> sources)
    {
        var options = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose);
        using var image = new MemoryStream();
        var result = Empty
            .AddSyntaxTrees(sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, options, source.Name)))
            .Emit(image);
        if (result.Success)
        {
            image.Position = 0;
            _roots.AddRange(_context.LoadFromStream(image).GetTypes().Where(type => type.IsDefined(typeof(XmlRootAttribute))));
        }

        return result.Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning).MaxBy(found => found.Severity)?.ToString();
    }
}

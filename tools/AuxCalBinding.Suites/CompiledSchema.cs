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

/// <summary>Generates the code for a schema, compiles it and loads it. Disposing this unloads the code.</summary>
internal sealed class CompiledSchema : IDisposable
{
    private static readonly CSharpCompilation EmptyCompilation = CSharpCompilation.Create(
        "Bound",
        references: Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Append(typeof(Finding).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable)
    );

    private readonly AssemblyLoadContext _context = new(null, isCollectible: true);
    private readonly List<Type> _rootTypes = [];

    public CompiledSchema(string path)
    {
        var clock = Stopwatch.StartNew();
        GeneratorResult result = BindingGenerator.Generate(new BindingRequest(path, "Bound"));
        GenerationTime = clock.Elapsed;
        FileCount = result.Sources.Count;
        IsRejected = result.Diagnostics.Count > 0;
        FirstDiagnostic = IsRejected ? result.Diagnostics[0].ToString() : Compile(result.Sources);
        CompilationTime = clock.Elapsed - GenerationTime;
    }

    /// <summary>Whether the generator reported an error or a warning, so that nothing was compiled.</summary>
    public bool IsRejected { get; }

    /// <summary>The first error or warning of the generator or the compiler, if any.</summary>
    public string? FirstDiagnostic { get; }

    public int FileCount { get; }

    public TimeSpan GenerationTime { get; }

    public TimeSpan CompilationTime { get; }

    /// <summary>Returns the class of a root element. If there is none, returns any root class, which will then reject the file.</summary>
    public Type FindRootType(XmlQualifiedName? name) =>
        _rootTypes.Find(type =>
            type.GetCustomAttribute<XmlRootAttribute>() is { } root && new XmlQualifiedName(root.ElementName, root.Namespace) == name
        ) ?? _rootTypes[0];

    public void Dispose() => _context.Unload();

    /// <summary>Compiles and loads the code, and returns the most severe diagnostic of the compiler, if any.</summary>
    private string? Compile(IReadOnlyList<GeneratedSource> sources)
    {
        var options = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose);
        using var image = new MemoryStream();
        var result = EmptyCompilation
            .AddSyntaxTrees(sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, options, source.Name)))
            .Emit(image);
        if (result.Success)
        {
            image.Position = 0;
            _rootTypes.AddRange(_context.LoadFromStream(image).GetTypes().Where(type => type.IsDefined(typeof(XmlRootAttribute))));
        }

        return result
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .MaxBy(diagnostic => diagnostic.Severity)
            ?.ToString();
    }
}

using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Xml;
using System.Xml.Serialization;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.Tests.Generator;

/// <summary>
/// Generates the code for a schema, compiles it and loads it, so that a test can use the classes through <c>dynamic</c>. Any
/// diagnostic of the generator or warning of the compiler fails the test.
/// </summary>
internal sealed class CompiledBinding
{
    // Compiling takes most of the time, so tests whose code is identical share one assembly. The generator still runs for each.
    private static readonly ConcurrentDictionary<string, Lazy<Assembly>> AssembliesByCodeHash = new();

    public CompiledBinding(string schema, string configuration = null, string handWrittenCode = "")
        : this(new BindingRequest(schema, "Bound", configuration), handWrittenCode) { }

    public CompiledBinding(BindingRequest request, string handWrittenCode = "")
    {
        GeneratorResult result = BindingGenerator.Generate(request);
        Assert.Empty(result.Diagnostics);
        Sources = result.Sources;
        string allCode = string.Concat(Sources.Select(source => source.Text)) + handWrittenCode;
        string codeHash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(allCode)));
        Assembly = AssembliesByCodeHash.GetOrAdd(codeHash, new Lazy<Assembly>(() => CompileAndLoad(result.Sources, handWrittenCode))).Value;
    }

    public IReadOnlyList<GeneratedSource> Sources { get; }

    public Assembly Assembly { get; }

    public static byte[] Save(dynamic document, SaveOptions options = null) => CaptureBytes(stream => document.Save(stream, options));

    public static string SaveToString(dynamic document, SaveOptions options = null) =>
        Encoding.UTF8.GetString((byte[])Save(document, options));

    public static dynamic NewDocument(object root) =>
        Activator.CreateInstance(typeof(BoundDocument<>).MakeGenericType(root.GetType()), root);

    /// <summary>Saves a deep copy of a document's model as a new document.</summary>
    public static byte[] SaveCopyAsNewDocument(dynamic document) => Save(NewDocument((object)document.Root.DeepCopy()));

    /// <summary>Creates an instance of the generated class with the given name.</summary>
    public dynamic CreateInstance(string name, params object[] arguments) =>
        Activator.CreateInstance(Assembly.GetType("Bound." + name, throwOnError: true), arguments);

    /// <summary>Parses XML with the generated class for its root element.</summary>
    public dynamic Parse(string xml) => Parse(Encoding.UTF8.GetBytes(xml));

    public dynamic Parse(byte[] xml, ReadLimits limits = null) =>
        typeof(BoundDocument<>)
            .MakeGenericType(FindRootClass(xml))
            .GetMethod("Parse", [typeof(ReadOnlyMemory<byte>), typeof(ReadLimits)])
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [(ReadOnlyMemory<byte>)xml, limits], null);

    /// <summary>Returns the findings for a document, whether it loads or is refused.</summary>
    public IReadOnlyList<Finding> GetFindings(string xml)
    {
        try
        {
            return Parse(xml).Findings;
        }
        catch (DocumentFormatException refusal)
        {
            return refusal.Findings;
        }
    }

    private static Assembly CompileAndLoad(IReadOnlyList<GeneratedSource> sources, string handWrittenCode)
    {
        var options = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose);
        byte[] image = Compiler.Compile([
            .. sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, options, source.Name)),
            CSharpSyntaxTree.ParseText(handWrittenCode),
        ]);
        return new AssemblyLoadContext(name: null).LoadFromStream(new MemoryStream(image));
    }

    private Type FindRootClass(byte[] xml)
    {
        using var reader = XmlReader.Create(new MemoryStream(xml));
        reader.MoveToContent();
        return Assembly
            .GetTypes()
            .Single(type =>
                type.Namespace == "Bound" && type.GetCustomAttribute<XmlRootAttribute>(inherit: false)?.ElementName == reader.LocalName
            );
    }
}

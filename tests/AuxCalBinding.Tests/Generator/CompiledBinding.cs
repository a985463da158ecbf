using System.Reflection;
using System.Runtime.Loader;
using AuxCalBinding.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.Tests;

/// <summary>A schema's generated code, compiled without warnings and loaded.</summary>
internal sealed class CompiledBinding
{
    public CompiledBinding(string schema, string configuration = null, string ownCode = "")
    {
        GeneratorResult result = BindingGenerator.Generate(new BindingRequest(schema, "Bound", configuration));
        Assert.Empty(result.Diagnostics);
        Sources = result.Sources;
        var parse = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose);
        byte[] image = Compiler.Compile([
            .. Sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, parse, source.Name)),
            CSharpSyntaxTree.ParseText(ownCode),
        ]);
        Assembly = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image));
    }

    public IReadOnlyList<SourceFile> Sources { get; }

    public Assembly Assembly { get; }

    private Type Document =>
        typeof(BoundDocument<>).MakeGenericType(Assembly.GetTypes().Single(type => type.GetInterface("IDocumentRoot`1") is not null));

    public static byte[] Save(dynamic document, SaveOptions options = null) => Written(stream => document.Save(stream, options));

    public dynamic Parse(string xml) => Parse(Encoding.UTF8.GetBytes(xml));

    public dynamic Parse(byte[] xml) =>
        Document.GetMethod("Parse").Invoke(null, BindingFlags.DoNotWrapExceptions, null, [(ReadOnlyMemory<byte>)xml, null], null);

    /// <summary>Writes a copy of a document's model as a new document.</summary>
    public byte[] Rebuild(dynamic document) => Save(Activator.CreateInstance(Document, (object)document.Root.DeepCopy()));
}

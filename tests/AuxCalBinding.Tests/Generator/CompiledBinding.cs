using System.Reflection;
using System.Runtime.Loader;
using System.Xml;
using System.Xml.Serialization;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.Tests.Generator;

/// <summary>A schema's generated code, compiled without warnings and loaded.</summary>
internal sealed class CompiledBinding
{
    public CompiledBinding(string schema, string configuration = null, string ownCode = "")
        : this(new BindingRequest(schema, "Bound", configuration), ownCode) { }

    public CompiledBinding(BindingRequest request, string ownCode = "")
    {
        GeneratorResult result = BindingGenerator.Generate(request);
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

    public static byte[] Save(dynamic document, SaveOptions options = null) => Written(stream => document.Save(stream, options));

    public static string Text(dynamic document, SaveOptions options = null) => Encoding.UTF8.GetString((byte[])Save(document, options));

    public static dynamic NewDocument(object root) =>
        Activator.CreateInstance(typeof(BoundDocument<>).MakeGenericType(root.GetType()), root);

    /// <summary>Writes a copy of a document's model as a new document.</summary>
    public static byte[] Rebuild(dynamic document) => Save(NewDocument((object)document.Root.DeepCopy()));

    public dynamic New(string name, params object[] arguments) =>
        Activator.CreateInstance(Assembly.GetType("Bound." + name, throwOnError: true), arguments);

    public dynamic Parse(string xml) => Parse(Encoding.UTF8.GetBytes(xml));

    public dynamic Parse(byte[] xml, ReadLimits limits = null) =>
        typeof(BoundDocument<>)
            .MakeGenericType(RootOf(xml))
            .GetMethod("Parse")
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [(ReadOnlyMemory<byte>)xml, limits], null);

    /// <summary>The findings of a file, whether it loads or not.</summary>
    public IReadOnlyList<Finding> FindingsOf(string xml)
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

    private Type RootOf(byte[] xml)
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

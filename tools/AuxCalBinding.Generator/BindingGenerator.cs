using AuxCalBinding.Generator.Binding;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Emit;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator;

/// <summary>
/// Generates the C# of one binding in memory: it loads the XSDs, builds a <see cref="BindingModel"/> from them, and emits that model.
/// </summary>
internal static class BindingGenerator
{
    // System.Xml.Schema and the binders both recurse along chains of types, which are long in large schemas. The work therefore runs on
    // a thread of its own with a large stack.
    private const int StackSize = 256 * 1024 * 1024;

    public static GeneratorResult Generate(BindingRequest request)
    {
        var work = new Task<GeneratorResult>(() => Run(request));
        new Thread(work.RunSynchronously, StackSize).Start();
        return work.GetAwaiter().GetResult();
    }

    private static GeneratorResult Run(BindingRequest request)
    {
        var diagnostics = new DiagnosticList();
        if (!Identifiers.IsNamespace(request.Namespace))
        {
            string message = $"The Namespace '{request.Namespace}' of this XsdBinding is not a C# namespace.";
            diagnostics.Add(Diagnostic.ForFile(DiagnosticCode.InvalidItem, request.SchemaPath, message));
        }

        BindingConfiguration configuration = ConfigurationReader.Read(request.ConfigurationPath, diagnostics);
        var schemas = new SchemaLoader(request.SchemaPaths, configuration.Copies, diagnostics);
        BindingModel? model = diagnostics.Items.Count == 0 ? Bind(request, schemas, configuration, diagnostics) : null;
        string[] inputs = [.. schemas.Inputs.Append(request.ConfigurationPath).OfType<string>()];
        SourceFile[] sources = model is null || diagnostics.Items.Count > 0 ? [] : Emit(model);
        return new GeneratorResult(sources, diagnostics.Items, inputs);
    }

    private static BindingModel? Bind(
        BindingRequest request,
        SchemaLoader schemas,
        BindingConfiguration configuration,
        DiagnosticList diagnostics
    )
    {
        var schema = new SchemaIndex(schemas.Schemas) { WrittenNames = schemas.WrittenNames };
        if (schema.Elements.Count > 0)
        {
            return ModelBuilder.Build(request, schema, configuration, diagnostics);
        }

        const string Message = "The schema declares no global element, so no document can follow it. Bind the XSD that includes this one.";
        diagnostics.Add(DiagnosticCode.NoRootElement, schemas.First, Message);
        return null;
    }

    private static SourceFile[] Emit(BindingModel model)
    {
        List<SourceFile> files = [];
        if (model.ClassesFrom is null)
        {
            files.AddRange(model.Classes.Select(type => ClassEmitter.Emit(model, type)));
            files.AddRange(model.ItemLists.Select(list => ItemEmitter.Emit(model, list)));
            files.AddRange(ItemKindsEmitter.Emit(model));
            files.AddRange(model.Enums.Select(type => EnumEmitter.Emit(model, type)));
        }

        files.AddRange(model.Classes.Select(type => BindingEmitter.Emit(model, type)));
        files.Add(SchemaTypesEmitter.Emit(model));
        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }
}

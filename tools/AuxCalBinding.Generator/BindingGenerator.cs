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
    private const int StackSizeInBytes = 256 * 1024 * 1024;

    public static GeneratorResult Generate(BindingRequest request)
    {
        var work = new Task<GeneratorResult>(() => RunPipeline(request));
        new Thread(work.RunSynchronously, StackSizeInBytes).Start();
        return work.GetAwaiter().GetResult();
    }

    private static GeneratorResult RunPipeline(BindingRequest request)
    {
        var diagnostics = new GeneratorDiagnosticList();
        if (!CSharpNames.IsNamespace(request.Namespace))
        {
            string message = $"The Namespace '{request.Namespace}' of this XsdBinding is not a C# namespace.";
            diagnostics.Add(GeneratorDiagnostic.ForFile(GeneratorErrorCode.InvalidItem, request.SchemaPath, message));
        }

        BindingConfiguration configuration = ConfigurationReader.Read(request.ConfigurationPath, diagnostics);
        var schemas = new BindingSchemaLoader(request.SchemaPaths, configuration.LocalCopies, diagnostics);
        BindingModel? model = diagnostics.Items.Count == 0 ? BuildModel(request, schemas, configuration, diagnostics) : null;
        string[] inputs = [.. schemas.Inputs.Append(request.ConfigurationPath).OfType<string>()];
        GeneratedSource[] sources = model is null || diagnostics.Items.Count > 0 ? [] : EmitSources(model);
        return new GeneratorResult(sources, diagnostics.Items, inputs);
    }

    private static BindingModel? BuildModel(
        BindingRequest request,
        BindingSchemaLoader schemas,
        BindingConfiguration configuration,
        GeneratorDiagnosticList diagnostics
    )
    {
        var schema = new SchemaIndex(schemas.Schemas) { OriginalTypeNames = schemas.OriginalTypeNames };
        if (schemas.NeedsAmbiguityCheck)
        {
            AmbiguityChecker.Check(schema, diagnostics);
        }

        if (diagnostics.Items.Count > 0)
        {
            return null;
        }

        if (schema.GlobalElements.Count > 0)
        {
            return BindingModelBuilder.Build(request, schema, configuration, diagnostics);
        }

        const string Message = "The schema declares no global element, so no document can follow it. Bind the XSD that includes this one.";
        diagnostics.Add(GeneratorErrorCode.NoRootElement, schemas.FirstSchema, Message);
        return null;
    }

    private static GeneratedSource[] EmitSources(BindingModel model)
    {
        List<GeneratedSource> files = [];
        if (model.ClassesFrom is null)
        {
            files.AddRange(model.Classes.Select(type => ClassEmitter.Emit(model, type)));
            files.AddRange(model.ItemLists.Select(list => ItemClassEmitter.Emit(model, list)));
            files.AddRange(ItemExtensionsEmitter.Emit(model));
            files.AddRange(model.Enums.Select(type => EnumEmitter.Emit(model, type)));
        }

        files.AddRange(model.Classes.Select(type => BindingClassEmitter.Emit(model, type)));
        files.Add(SchemaTypesEmitter.Emit(model));
        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }
}

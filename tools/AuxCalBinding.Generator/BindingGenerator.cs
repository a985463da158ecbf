using AuxCalBinding.Generator.Binding;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Emit;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator;

/// <summary>The sources, or else the diagnostics that prevent them, and the files that were read.</summary>
internal sealed record GeneratorResult(
    IReadOnlyList<SourceFile> Sources,
    IReadOnlyList<Diagnostic> Diagnostics,
    IReadOnlyList<string> Inputs
);

/// <summary>The pipeline: XSD, then binding model, then C#.</summary>
internal static class BindingGenerator
{
    // System.Xml.Schema and the binding both recurse along chains of types, which are long in large schemas.
    private const int StackSize = 256 << 20;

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
            diagnostics.Add(new Diagnostic(DiagnosticCode.InvalidItem, request.SchemaPath, 1, 1, message));
        }

        BindingConfiguration configuration = ConfigurationReader.Read(request.ConfigurationPath, diagnostics);
        var schemas = new SchemaLoader(request.SchemaPaths, configuration.Copies, diagnostics);
        BindingModel? model = diagnostics.Items.Count == 0 ? Bind(request, schemas, configuration, diagnostics) : null;
        string[] inputs = [.. schemas.Inputs.Append(request.ConfigurationPath).OfType<string>()];
        return new GeneratorResult(model is null || diagnostics.Items.Count > 0 ? [] : Emit(model), diagnostics.Items, inputs);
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
        IEnumerable<SourceFile> types = model.ClassesFrom is not null
            ? []
            :
            [
                .. model.Classes.Select(type => ClassEmitter.Emit(model, type)),
                .. model.ItemLists.Select(list => ItemEmitter.Emit(model, list)),
                .. ItemKindsEmitter.Emit(model),
                .. model.Enums.Select(type => EnumEmitter.Emit(model, type)),
            ];
        return
        [
            .. types
                .Concat(model.Classes.Select(type => BindingEmitter.Emit(model, type)))
                .Append(SchemaTypesEmitter.Emit(model))
                .OrderBy(file => file.Name, StringComparer.Ordinal),
        ];
    }
}

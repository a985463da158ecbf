using AuxCalBinding.Runtime;

namespace AuxCalBinding.Generator;

internal sealed record SourceFile(string Name, string Text);

/// <summary>The sources, or else the diagnostics that prevent them, and the files that were read.</summary>
internal sealed record GeneratorResult(
    IReadOnlyList<SourceFile> Sources,
    IReadOnlyList<Diagnostic> Diagnostics,
    IReadOnlyList<string> Inputs
);

/// <summary>The pipeline: XSD, then binding model, then C#.</summary>
internal static class BindingGenerator
{
    public static GeneratorResult Generate(BindingRequest request)
    {
        var schemas = new LocalSchemas(request.SchemaPath);
        var diagnostics = new DiagnosticList(schemas);
        if (!Identifiers.IsNamespace(request.Namespace))
        {
            diagnostics.Add(
                new Diagnostic(
                    DiagnosticCode.InvalidItem,
                    request.SchemaPath,
                    1,
                    1,
                    $"The Namespace '{request.Namespace}' of this XsdBinding is not a C# namespace."
                )
            );
        }

        BindingConfiguration configuration = ConfigurationReader.Read(request.ConfigurationPath, diagnostics);
        BindingModel? model = diagnostics.Items.Count == 0 ? ModelBuilder.Build(request, schemas, configuration, diagnostics) : null;
        string[] inputs = [.. schemas.Files.Keys.Append(request.ConfigurationPath).OfType<string>()];
        return new GeneratorResult(model is null || diagnostics.Items.Count > 0 ? [] : Emit(model), diagnostics.Items, inputs);
    }

    private static SourceFile[] Emit(BindingModel model)
    {
        IEnumerable<SourceFile> types = model.ClassesFrom is not null
            ? []
            :
            [
                .. model.Classes.Select(type => ClassEmitter.Emit(model, type)),
                .. model.Enums.Select(type => EnumEmitter.Emit(model, type)),
            ];
        IEnumerable<SourceFile> shared = model.SharedTypes.Count == 0 ? [] : [SchemaTypesEmitter.Emit(model)];
        return
        [
            .. types
                .Concat(model.Classes.Select(type => BindingEmitter.Emit(model, type)))
                .Concat(shared)
                .OrderBy(file => file.Name, StringComparer.Ordinal),
        ];
    }
}

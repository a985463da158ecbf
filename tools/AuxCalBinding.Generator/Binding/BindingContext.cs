using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding;

/// <summary>The schema, the configuration and the assigned names, which all binding passes over one schema share.</summary>
internal sealed class BindingContext
{
    public BindingContext(
        SchemaIndex schema,
        BindingConfiguration configuration,
        GeneratorDiagnosticList diagnostics,
        string classNamespace
    )
    {
        Schema = schema;
        Configuration = configuration;
        Diagnostics = diagnostics;
        ClassNamespace = classNamespace;
        UsesVersion1Layout = Version1Schemas.IsSupported(schema);
        Reachable = new ReachableComponents(schema, configuration.Roots, diagnostics);
        Settings = new SettingsTracker(configuration);
        MetadataNames = new MetadataNameTable(schema);
        TypeNames = new TypeNameAllocator(this);
    }

    public SchemaIndex Schema { get; }

    public BindingConfiguration Configuration { get; }

    public GeneratorDiagnosticList Diagnostics { get; }

    /// <summary>The C# namespace of the classes and enums.</summary>
    public string ClassNamespace { get; }

    /// <summary>
    /// Whether release 1.0.0 could bind the schema, so that its classes must keep the names and members that they had then.
    /// </summary>
    public bool UsesVersion1Layout { get; }

    public ReachableComponents Reachable { get; }

    public SettingsTracker Settings { get; }

    public MetadataNameTable MetadataNames { get; }

    public TypeNameAllocator TypeNames { get; }
}

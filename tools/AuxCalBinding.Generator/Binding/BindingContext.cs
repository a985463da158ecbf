using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding;

/// <summary>The schema, the configuration and the assigned names, which all binding passes over one schema share.</summary>
internal sealed class BindingContext
{
    public BindingContext(SchemaIndex schema, BindingConfiguration configuration, DiagnosticList diagnostics, string classNamespace)
    {
        Schema = schema;
        Configuration = configuration;
        Diagnostics = diagnostics;
        ClassNamespace = classNamespace;
        IsReleased = FirstRelease.Bound(schema);
        Reach = new RootReach(schema, configuration.Roots, diagnostics);
        Settings = new UsedSettings(configuration);
        Tables = new TableNames(schema);
        Names = new TypeNames(this);
    }

    public SchemaIndex Schema { get; }

    public BindingConfiguration Configuration { get; }

    public DiagnosticList Diagnostics { get; }

    /// <summary>The C# namespace of the classes and enums.</summary>
    public string ClassNamespace { get; }

    /// <summary>
    /// Whether release 1.0.0 could bind the schema, so that its classes must keep the names and members that they had then.
    /// </summary>
    public bool IsReleased { get; }

    public RootReach Reach { get; }

    public UsedSettings Settings { get; }

    public TableNames Tables { get; }

    public TypeNames Names { get; }
}

using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding;

/// <summary>What all passes over one schema share.</summary>
internal sealed class BindingContext
{
    public BindingContext(SchemaIndex schema, BindingConfiguration configuration, DiagnosticList diagnostics, string classNamespace)
    {
        (Schema, Configuration, Diagnostics, ClassNamespace) = (schema, configuration, diagnostics, classNamespace);
        IsReleased = FirstRelease.Bound(schema);
        Reach = new RootReach(schema, configuration.Roots, diagnostics);
        Settings = new UsedSettings(configuration);
        Tables = new TableNames(schema);
        Names = new TypeNames(this);
    }

    public SchemaIndex Schema { get; }

    public BindingConfiguration Configuration { get; }

    public DiagnosticList Diagnostics { get; }

    public string ClassNamespace { get; }

    /// <inheritdoc cref="FirstRelease"/>
    public bool IsReleased { get; }

    public RootReach Reach { get; }

    public UsedSettings Settings { get; }

    public TableNames Tables { get; }

    public TypeNames Names { get; }
}

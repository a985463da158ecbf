using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>A <c>&lt;type&gt;</c> element of the configuration file: the settings for one XSD type.</summary>
/// <param name="Rename">The name for the type's class or enum.</param>
/// <param name="Adapter">The name of a built-in adapter, or the full name of the user's adapter class.</param>
/// <param name="ValueType">The full name of the C# type that the user's adapter produces.</param>
/// <param name="Location">The position of the setting, as a diagnostic that only lacks its message.</param>
internal sealed record TypeSetting(string? Rename, string? Adapter, string? ValueType, GeneratorDiagnostic Location)
{
    /// <inheritdoc cref="BindingConfiguration.UsesExactTypes"/>
    public bool? UsesExactTypes { get; init; }

    /// <inheritdoc cref="BindingConfiguration.RecognisesCounts"/>
    public bool? RecognisesCounts { get; init; }
}

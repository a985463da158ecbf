using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Emit;

namespace AuxCalBinding.Generator;

/// <summary>The outcome of generating one binding.</summary>
/// <param name="Sources">The generated files. There are none if there is a diagnostic.</param>
/// <param name="Diagnostics">The errors that prevented generation.</param>
/// <param name="Inputs">The paths of the XSD and configuration files that the binding depends on.</param>
internal sealed record GeneratorResult(
    IReadOnlyList<GeneratedSource> Sources,
    IReadOnlyList<GeneratorDiagnostic> Diagnostics,
    IReadOnlyList<string> Inputs
);

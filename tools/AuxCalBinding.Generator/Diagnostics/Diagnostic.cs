using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Generator.Diagnostics;

/// <summary>The numbers are permanent; docs/generator.md explains each.</summary>
internal enum DiagnosticCode
{
    InvalidSchema = 1,
    MissingFile = 2,
    Unsupported = 3,
    NoRootElement = 4,
    InvalidConfiguration = 5,
    InvalidItem = 6,
    ConflictingSchemas = 7,

    // The build targets give these two, before the generator runs.
    WrongFramework = 8,
    MissingRuntime = 9,
}

internal sealed record Diagnostic(DiagnosticCode Code, string Path, int Line, int Column, string Message)
{
    /// <summary>The form that MSBuild and editors recognise.</summary>
    public override string ToString() => $"{Path}({Line},{Column}): error XSDB{(int)Code:D3}: {Wording.OneLine(Message, longest: 1000)}";
}

using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Generator.Diagnostics;

/// <summary>An error that stops generation, with its position in an XSD, configuration or project file.</summary>
internal sealed record GeneratorDiagnostic(GeneratorErrorCode Code, string Path, int Line, int Column, string Message)
{
    private const int MaxMessageLength = 1000;

    /// <summary>Creates an error about a file as a whole, which is reported at the start of the file.</summary>
    public static GeneratorDiagnostic ForFile(GeneratorErrorCode code, string path, string message) =>
        new(code, path, Line: 1, Column: 1, message);

    /// <summary>Formats the error in the form that MSBuild and editors recognise.</summary>
    public override string ToString() =>
        $"{Path}({Line},{Column}): error XSDB{(int)Code:D3}: {MessageText.ToPrintableLine(Message, MaxMessageLength)}";
}

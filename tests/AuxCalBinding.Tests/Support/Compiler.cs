using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AuxCalBinding.Tests.Support;

/// <summary>Compiles C# in memory, for tests of generated code and of the examples in the manual.</summary>
internal static class Compiler
{
    public const string ImplicitUsings =
        "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic; global using System.Net.Http;";

    private static readonly MetadataReference[] Framework =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal) || path == typeof(Finding).Assembly.Location
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Compiles against the runtime, and against the library if asked. Any warning fails the test.</summary>
    public static byte[] Compile(IEnumerable<SyntaxTree> sources, bool withLibrary = false)
    {
        bool isProgram = sources.Any(source => source.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement)));
        var compilation = CSharpCompilation.Create(
            "Bound",
            sources,
            withLibrary ? [.. Framework, MetadataReference.CreateFromFile(typeof(AuxCalDocument).Assembly.Location)] : Framework,
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                warningLevel: 9999,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );
        return CaptureBytes(image =>
            Assert.Empty(
                compilation
                    .Emit(image)
                    .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
                    .Select(diagnostic => diagnostic.ToString())
            )
        );
    }
}

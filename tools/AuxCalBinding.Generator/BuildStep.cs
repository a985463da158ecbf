using System.Security.Cryptography;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Emit;

namespace AuxCalBinding.Generator;

/// <summary>The generator's side of the build targets: reads their request, writes the sources, and records what it touched.</summary>
internal static class BuildStep
{
    private const string SourcePattern = "*.g.cs";

    public static bool Run(string requestFile, TextWriter log)
    {
        string state = Path.GetDirectoryName(Path.GetFullPath(requestFile))!;

        // The project, a line for each binding, and the generator, whose path changes with its version.
        string[] lines = File.ReadAllLines(requestFile);
        string project = lines[0];
        BindingRequest[] requests = BindingRequest.ParseAll(lines[1..^1], Path.GetDirectoryName(project)!, state);
        GeneratorResult[] results = Array.ConvertAll(requests, BindingGenerator.Generate);
        Diagnostic[] diagnostics = [.. SharedNamespaces(requests), .. results.SelectMany(result => result.Diagnostics).Distinct()];
        try
        {
            File.Delete(Path.Combine(state, "hashes.txt"));
            diagnostics =
                diagnostics.Length > 0
                    ? diagnostics
                    : [.. requests.Zip(results).SelectMany(pair => FilesInTheWay(pair.First.OutputFolder, pair.Second.Sources))];
            if (diagnostics.Length == 0)
            {
                string[] sources =
                [
                    .. requests.Zip(results).SelectMany(pair => WriteSources(pair.First.OutputFolder, pair.Second.Sources)),
                ];
                string[] inputs = [.. results.SelectMany(result => result.Inputs).Distinct()];

                // An import that leads nowhere has no hash, so it counts as a change once it is there.
                string[] files = [typeof(BuildStep).Assembly.Location, .. inputs, .. sources];
                File.WriteAllLines(Path.Combine(state, "inputs.txt"), inputs);
                File.WriteAllLines(Path.Combine(state, "sources.txt"), sources);
                File.WriteAllLines(Path.Combine(state, "files.txt"), files);
                File.WriteAllLines(
                    Path.Combine(state, "hashes.txt"),
                    files
                        .Prepend(requestFile)
                        .Where(File.Exists)
                        .Select(file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))))
                );
                log.WriteLine($"Generated {sources.Length} files from XSD.");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            diagnostics =
            [
                new Diagnostic(DiagnosticCode.InvalidItem, project, 1, 1, $"The generated sources cannot be written: {failure.Message}"),
            ];
        }

        foreach (Diagnostic diagnostic in diagnostics)
        {
            log.WriteLine(diagnostic);
        }

        return diagnostics.Length == 0;
    }

    private static IEnumerable<Diagnostic> SharedNamespaces(BindingRequest[] requests) =>
        from request in requests
        let first = requests.First(other => other.Namespace == request.Namespace || other.OutputFolder == request.OutputFolder)
        where !ReferenceEquals(first, request)
        select new Diagnostic(
            DiagnosticCode.InvalidItem,
            request.SchemaPath,
            1,
            1,
            request.Namespace == first.Namespace
                ? $"This item has the Namespace of the one for '{first.SchemaPath}', so they are one binding. Give that one Configuration and one OutputFolder."
                : $"This binding has the output folder of the one for '{first.SchemaPath}'. Give each Namespace its own."
        );

    // An empty file has nothing to lose, and is what an interrupted build leaves.
    private static IEnumerable<Diagnostic> FilesInTheWay(string folder, IReadOnlyList<SourceFile> sources) =>
        from source in sources
        let path = Path.Combine(folder, source.Name)
        where new FileInfo(path) is { Exists: true, Length: > 0 } && !IsGenerated(path)
        select new Diagnostic(
            DiagnosticCode.InvalidItem,
            path,
            1,
            1,
            "This file was not made by the generator, and a generated one would replace it. Rename it, or choose another OutputFolder."
        );

    private static bool IsGenerated(string path) =>
        File.ReadLines(path).Take(2).Any(line => line.Contains(CodeWriter.Signature, StringComparison.Ordinal));

    // Unchanged files keep their dates, so that the compiler has nothing to do.
    private static List<string> WriteSources(string folder, IReadOnlyList<SourceFile> sources)
    {
        Directory.CreateDirectory(folder);
        List<string> paths = [.. sources.Select(source => Path.Combine(folder, source.Name))];
        foreach (string stale in Directory.GetFiles(folder, SourcePattern).Except(paths))
        {
            if (IsGenerated(stale))
            {
                File.Delete(stale);
            }
        }

        foreach ((string path, SourceFile source) in paths.Zip(sources))
        {
            if (!File.Exists(path) || File.ReadAllText(path) != source.Text)
            {
                File.WriteAllText(path, source.Text);
            }
        }

        return paths;
    }
}

using System.Security.Cryptography;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Emit;

namespace AuxCalBinding.Generator;

/// <summary>
/// The part of the generator that the MSBuild targets run. It reads their request file, writes the generated sources, and records the
/// files that it read and wrote, so that the next build can tell whether anything has changed.
/// </summary>
internal static class BuildStep
{
    private const string SourcePattern = "*.g.cs";
    private const string HashesFileName = "hashes.txt";

    /// <summary>Generates every binding in the request file, and returns whether that succeeded. Errors are written to the log.</summary>
    public static bool Run(string requestFile, TextWriter log)
    {
        string stateFolder = Path.GetDirectoryName(Path.GetFullPath(requestFile))!;

        // The first line is the project's path, and then each XsdBinding item has a line. The last line is the generator's path,
        // which is there only so that the file changes with the generator's version.
        string[] lines = File.ReadAllLines(requestFile);
        string project = lines[0];
        BindingRequest[] requests = BindingRequest.ParseAll(lines[1..^1], Path.GetDirectoryName(project)!, stateFolder);
        GeneratorResult[] results = Array.ConvertAll(requests, BindingGenerator.Generate);
        List<GeneratorDiagnostic> diagnostics =
        [
            .. FindConflictingRequests(requests),
            .. results.SelectMany(result => result.Diagnostics).Distinct(),
        ];
        try
        {
            // Without the hashes, the next build runs the generator again. They are written anew only once all has succeeded.
            File.Delete(Path.Combine(stateFolder, HashesFileName));
            (BindingRequest Request, GeneratorResult Result)[] bindings = [.. requests.Zip(results)];
            if (diagnostics.Count == 0)
            {
                diagnostics = [.. bindings.SelectMany(binding => FindFilesInTheWay(binding.Request.OutputFolder, binding.Result.Sources))];
            }

            if (diagnostics.Count == 0)
            {
                string[] sources = [.. bindings.SelectMany(binding => WriteSources(binding.Request.OutputFolder, binding.Result.Sources))];
                string[] inputs = [.. results.SelectMany(result => result.Inputs).Distinct()];
                WriteState(stateFolder, requestFile, inputs, sources);
                log.WriteLine($"Generated {sources.Length} files from XSD.");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string message = $"The generated sources cannot be written: {failure.Message}";
            diagnostics = [GeneratorDiagnostic.ForFile(GeneratorErrorCode.InvalidItem, project, message)];
        }

        foreach (GeneratorDiagnostic diagnostic in diagnostics)
        {
            log.WriteLine(diagnostic);
        }

        return diagnostics.Count == 0;
    }

    /// <summary>Writes the lists of files, and their hashes, that <c>AuxCalBinding.Generator.targets</c> reads.</summary>
    private static void WriteState(string stateFolder, string requestFile, string[] inputs, string[] sources)
    {
        string[] files = [typeof(BuildStep).Assembly.Location, .. inputs, .. sources];
        File.WriteAllLines(Path.Combine(stateFolder, "inputs.txt"), inputs);
        File.WriteAllLines(Path.Combine(stateFolder, "sources.txt"), sources);
        File.WriteAllLines(Path.Combine(stateFolder, "files.txt"), files);

        // An imported file that does not exist has no hash, so the list of hashes changes once the file appears.
        IEnumerable<string> hashes = files
            .Prepend(requestFile)
            .Where(File.Exists)
            .Select(file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))));
        File.WriteAllLines(Path.Combine(stateFolder, HashesFileName), hashes);
    }

    /// <summary>Reports each request that has the namespace or the output folder of an earlier one.</summary>
    private static IEnumerable<GeneratorDiagnostic> FindConflictingRequests(BindingRequest[] requests)
    {
        foreach (BindingRequest request in requests)
        {
            BindingRequest first = requests.First(other =>
                other.Namespace == request.Namespace || other.OutputFolder == request.OutputFolder
            );
            if (ReferenceEquals(first, request))
            {
                continue;
            }

            string message =
                request.Namespace == first.Namespace
                    ? $"This item has the same Namespace as the item for '{first.SchemaPath}', so they form one binding. "
                        + "A binding can have only one Configuration and one OutputFolder."
                    : $"This binding has the same output folder as the binding for '{first.SchemaPath}'. Give each Namespace its own.";
            yield return GeneratorDiagnostic.ForFile(GeneratorErrorCode.InvalidItem, request.SchemaPath, message);
        }
    }

    /// <summary>
    /// Reports the user's own files that a generated source would overwrite. An empty file may be overwritten: it holds nothing, and
    /// an interrupted build can leave one.
    /// </summary>
    private static IEnumerable<GeneratorDiagnostic> FindFilesInTheWay(string folder, IReadOnlyList<GeneratedSource> sources)
    {
        const string Message =
            "This file was not made by the generator, and a generated one would replace it. Rename it, or choose another OutputFolder.";
        return sources
            .Select(source => Path.Combine(folder, source.Name))
            .Where(path => new FileInfo(path) is { Exists: true, Length: > 0 } && !IsGenerated(path))
            .Select(path => GeneratorDiagnostic.ForFile(GeneratorErrorCode.InvalidItem, path, Message));
    }

    private static bool IsGenerated(string path) =>
        File.ReadLines(path).Take(2).Any(line => line.Contains(CodeWriter.Signature, StringComparison.Ordinal));

    /// <summary>
    /// Writes the sources, deletes generated files that are no longer needed, and returns the paths of the sources. An unchanged file
    /// is not written, so it keeps its timestamp and causes no recompilation.
    /// </summary>
    private static List<string> WriteSources(string folder, IReadOnlyList<GeneratedSource> sources)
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

        foreach ((string path, GeneratedSource source) in paths.Zip(sources))
        {
            if (!File.Exists(path) || File.ReadAllText(path) != source.Text)
            {
                File.WriteAllText(path, source.Text);
            }
        }

        return paths;
    }
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Files;

/// <summary>
/// Writes the output of a command to a path or to standard output, as the options <c>--overwrite</c>, <c>--allow-errors</c> and
/// <c>--strict</c> allow.
/// </summary>
internal sealed class CommandOutputs
{
    private readonly Option<bool> _overwrite = ParameterFactory.OverwriteFlag();
    private readonly Option<bool> _allowErrors = ParameterFactory.Flag("--allow-errors", "Write the result even if it is not compliant.");
    private readonly Option<bool> _strict = ParameterFactory.StrictWriteFlag();

    public IEnumerable<Option> Options => [_overwrite, _allowErrors, _strict];

    /// <summary>
    /// Returns the format that the extension implies, which is XML if there is none. Returns null for an unknown extension.
    /// </summary>
    public static OutputFormat? DetectFormat(string path) =>
        Path.GetExtension(Path.TrimEndingDirectorySeparator(path)).ToUpperInvariant() switch
        {
            ".JSON" => OutputFormat.Json,
            ".CSV" => OutputFormat.Csv,
            "" or ".XML" or ".SAFE" or ".ZIP" or ".TGZ" or ".GZ" or ".TAR" => OutputFormat.Xml,
            _ => null,
        };

    /// <summary>Returns the format for an output that must hold the whole product, which CSV cannot. The default is XML.</summary>
    public static OutputFormat DetectProductFormat(string path)
    {
        OutputFormat format = DetectFormat(path) ?? OutputFormat.Xml;
        if (format == OutputFormat.Csv)
        {
            throw CommandException.UsageError("CSV holds no scalars, so it cannot store the whole product; write XML or JSON");
        }

        return format;
    }

    /// <summary>Returns the value of <c>--output</c> if it can name a folder, and otherwise fails with the given advice.</summary>
    public static string RequireFolder(
        string path,
        string advice = "the product gets its conventional name there, and --zip makes it a zip"
    )
    {
        bool namesZipFile = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && ResolvedPath.Resolve(path).Kind != FileKind.Folder;
        if (path is "" or PathArguments.StandardStream || namesZipFile)
        {
            throw CommandException.UsageError($"--output: found '{path}', expected a folder; {advice}");
        }

        return path;
    }

    /// <summary>Writes a picture or a table, which must not replace any of the <paramref name="inputs"/> that it was made from.</summary>
    public static void WriteFile(string path, byte[] content, IEnumerable<string> inputs, Terminal terminal)
    {
        if (path == PathArguments.StandardStream)
        {
            terminal.OutputBytes.Write(content);
        }
        else
        {
            RunWrite(_ => Exporter.WriteFile(path, content, target => inputs.Any(input => IsSameFileAsInput(input, target))), terminal);
        }
    }

    /// <summary>Writes a product into a folder, and prints its path.</summary>
    public static void WritePackage(
        AuxCalDocument document,
        AuxCalManifest manifest,
        string folder,
        PackageOptions options,
        Terminal terminal
    )
    {
        RunWrite(WriteAndPrintPath, terminal);

        void WriteAndPrintPath(Action<Finding> onWarning)
        {
            string path = AuxCalPackage.Write(document, manifest, folder, options with { OnWarning = onWarning });
            terminal.PrintLine(path);
        }
    }

    public SaveOptions GetSaveOptions(ParseResult parseResult) =>
        new()
        {
            Overwrite = parseResult.GetValue(_overwrite),
            AllowErrors = parseResult.GetValue(_allowErrors),
            Strict = parseResult.GetValue(_strict),
        };

    /// <summary>Writes a document to a path, or to standard output if the path is <c>-</c>, and prints the warnings of the save.</summary>
    public void Write(ParseResult parseResult, AuxCalDocument document, string path, OutputFormat format, Terminal terminal)
    {
        SaveOptions options = GetSaveOptions(parseResult);
        if (path == PathArguments.StandardStream)
        {
            RunWrite(onWarning => SaveToStream(document, terminal.OutputBytes, format, options with { OnWarning = onWarning }), terminal);
        }
        else
        {
            RunWrite(onWarning => SaveToPath(document, path, format, options with { OnWarning = onWarning }), terminal);
        }
    }

    /// <summary>Whether writing to a path would replace an input, even under another name such as a link.</summary>
    public static bool IsSameFileAsInput(string input, string path) =>
        path != PathArguments.StandardStream && IsSameFileAsInput(input, ResolvedPath.Resolve(path));

    private static bool IsSameFileAsInput(string input, ResolvedPath target) =>
        input != PathArguments.StandardStream && target.Kind == FileKind.File && ResolvedPath.Resolve(input).IsSameFile(target);

    /// <summary>
    /// Runs a write that an interrupt rolls back, and passes it a callback for its warnings. The warnings describe what was written, so
    /// they are printed only after the write has succeeded.
    /// </summary>
    private static void RunWrite(Action<Action<Finding>> write, Terminal terminal)
    {
        List<Finding> warnings = [];
        using (new InterruptHandler())
        {
            write(OnWarning);
        }

        FindingPrinter.PrintToStandardError(terminal.ExceptAlreadyShown(warnings), terminal);

        void OnWarning(Finding warning)
        {
            // Throwing here cancels the write, so that the other program's change is not overwritten.
            if (warning.Rule == WriteRules.TargetChanged)
            {
                throw new TargetChangedException(warning);
            }

            warnings.Add(warning);
        }
    }

    private static void SaveToStream(AuxCalDocument document, Stream stream, OutputFormat format, SaveOptions options)
    {
        switch (format)
        {
            case OutputFormat.Json:
                Exporter.WriteStream(document, stream, JsonCalibrationWriter.Write, options);
                break;
            case OutputFormat.Csv:
                AuxCalCsv.Save(document, stream);
                break;
            default:
                document.Save(stream, options);
                break;
        }
    }

    private static void SaveToPath(AuxCalDocument document, string path, OutputFormat format, SaveOptions options)
    {
        switch (format)
        {
            case OutputFormat.Json:
                AuxCalJson.Save(document, path, options);
                break;
            case OutputFormat.Csv:
                AuxCalCsv.Save(document, path);
                break;
            default:
                document.Save(path, options);
                break;
        }
    }
}

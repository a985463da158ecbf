using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Files;

internal enum OutputFormat
{
    Xml,
    Json,
    Csv,
}

/// <summary>Another program wrote the target after it was loaded. Nothing was written, and the command can start again.</summary>
internal sealed class TargetChanged(Finding warning) : IOException($"Cannot write '{warning.Path}': other programs keep changing it.");

/// <summary>Writes where an argument says, on the terms that the options give.</summary>
internal sealed class Outputs
{
    private readonly Option<bool> _overwrite = Parameters.Overwrite();
    private readonly Option<bool> _allowErrors = Parameters.Flag("--allow-errors", "Write the result even if it is not compliant.");
    private readonly Option<bool> _strict = Parameters.StrictWrite();

    public IEnumerable<Option> Options => [_overwrite, _allowErrors, _strict];

    /// <summary>Gives null for an extension that suggests something else.</summary>
    public static OutputFormat? FormatOf(string path) =>
        Path.GetExtension(Path.TrimEndingDirectorySeparator(path)).ToUpperInvariant() switch
        {
            ".JSON" => OutputFormat.Json,
            ".CSV" => OutputFormat.Csv,
            "" or ".XML" or ".SAFE" or ".ZIP" or ".TGZ" or ".GZ" or ".TAR" => OutputFormat.Xml,
            _ => null,
        };

    /// <summary>For an output that takes the input's place, and so must hold all of it.</summary>
    public static OutputFormat FormatOfProduct(string path) =>
        FormatOf(path) switch
        {
            OutputFormat.Csv => throw CommandFailure.WrongCall("CSV holds no scalars, so it cannot stand for the product; write XML or JSON"),
            var format => format ?? OutputFormat.Xml,
        };

    public static string Folder(string path, string remedy = "the product gets its conventional name there, and --zip makes it a zip") =>
        path is "" or Parameters.StandardStream
        || (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && Location.Look(path).Kind != FileKind.Folder)
            ? throw CommandFailure.WrongCall($"--output: found '{path}', expected a folder; {remedy}")
            : path;

    /// <summary>Writes a picture or a table, which must not replace any of the <paramref name="inputs"/> that it was made from.</summary>
    public static void WriteFile(string path, byte[] content, IEnumerable<string> inputs, Terminal terminal)
    {
        if (path == Parameters.StandardStream)
        {
            terminal.OutputBytes.Write(content);
        }
        else
        {
            Guarded(_ => Export.ToFile(path, content, target => inputs.Any(input => IsInput(input, target))), terminal);
        }
    }

    /// <summary>Writes a product into a folder, and prints its path.</summary>
    public static void Pack(AuxCalDocument document, AuxCalManifest manifest, string folder, PackageOptions options, Terminal terminal) =>
        Guarded(warn => terminal.Print(AuxCalPackage.Write(document, manifest, folder, options with { OnWarning = warn })), terminal);

    public SaveOptions SaveOptions(ParseResult call) =>
        new()
        {
            Overwrite = call.GetValue(_overwrite),
            AllowErrors = call.GetValue(_allowErrors),
            Strict = call.GetValue(_strict),
        };

    public void Write(ParseResult call, AuxCalDocument document, string path, OutputFormat format, Terminal terminal)
    {
        SaveOptions options = SaveOptions(call);
        Guarded(
            (format, path == Parameters.StandardStream) switch
            {
                (OutputFormat.Json, true) => warn =>
                    Export.ToStream(document, terminal.OutputBytes, JsonCalibrationWriter.Write, options with { OnWarning = warn }),
                (OutputFormat.Json, false) => warn => AuxCalJson.Save(document, path, options with { OnWarning = warn }),
                (OutputFormat.Csv, true) => _ => AuxCalCsv.Save(document, terminal.OutputBytes),
                (OutputFormat.Csv, false) => _ => AuxCalCsv.Save(document, path),
                (_, true) => warn => document.Save(terminal.OutputBytes, options with { OnWarning = warn }),
                (_, false) => warn => document.Save(path, options with { OnWarning = warn }),
            },
            terminal
        );
    }

    /// <summary>Whether a path argument names the same file as another path, under whatever name.</summary>
    public static bool IsInput(string input, string path) => path != Parameters.StandardStream && IsInput(input, Location.Look(path));

    private static bool IsInput(string input, Location target) =>
        input != Parameters.StandardStream && target.Kind == FileKind.File && Location.Look(input).IsSameFile(target);

    // The warnings tell what was done, so they are printed only once it is.
    private static void Guarded(Action<Action<Finding>> write, Terminal terminal)
    {
        List<Finding> warnings = [];
        using (new Interruption())
        {
            write(warning => warnings.Add(warning.Rule == WriteRules.TargetChanged ? throw new TargetChanged(warning) : warning));
        }

        FindingPrinter.ToError(terminal.NotYetShown(warnings), terminal);
    }
}

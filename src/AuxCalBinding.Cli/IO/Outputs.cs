namespace AuxCalBinding.Cli;

internal enum OutputFormat
{
    Xml,
    Json,
    Csv,
}

/// <summary>Writes a document where an argument says.</summary>
internal static class Outputs
{
    /// <summary>Gives null for an extension that suggests something else.</summary>
    public static OutputFormat? FormatOf(string path) =>
        Path.GetExtension(Path.TrimEndingDirectorySeparator(path)).ToUpperInvariant() switch
        {
            ".JSON" => OutputFormat.Json,
            ".CSV" => OutputFormat.Csv,
            "" or ".XML" or ".SAFE" or ".ZIP" or ".TGZ" or ".GZ" or ".TAR" => OutputFormat.Xml,
            _ => null,
        };

    public static string Folder(string path) =>
        path is "" or Parameters.StandardStream || (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path))
            ? throw CommandFailure.WrongCall(
                $"--output: found '{path}', expected a folder; the product gets its conventional name there, and --zip makes it a zip"
            )
            : path;

    public static void Write(AuxCalDocument document, string path, OutputFormat format, bool allowErrors, Terminal terminal)
    {
        var options = new SaveOptions { AllowErrors = allowErrors };
        Action write = (format, path == Parameters.StandardStream) switch
        {
            (OutputFormat.Json, true) => () => AuxCalJson.Save(document, terminal.OutputBytes),
            (OutputFormat.Json, false) => () => AuxCalJson.Save(document, path),
            (OutputFormat.Csv, true) => () => AuxCalCsv.Save(document, terminal.OutputBytes),
            (OutputFormat.Csv, false) => () => AuxCalCsv.Save(document, path),
            (_, true) => () => document.Save(terminal.OutputBytes, options),
            (_, false) => () => document.Save(path, options),
        };
        write();
    }
}

namespace AuxCalBinding.Cli;

internal enum OutputFormat
{
    Xml,
    Json,
    Csv,
}

/// <summary>Writes where an argument says, on the terms that the options give.</summary>
internal sealed class Outputs
{
    private readonly Option<bool> _allowErrors = Parameters.Flag("--allow-errors", "Write the result even if it is not compliant.");

    public IEnumerable<Option> Options => [_allowErrors];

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

    /// <summary>Writes a picture or a table, which must not replace any of the <paramref name="inputs"/> that it was made from.</summary>
    public static void WriteFile(string path, byte[] content, IEnumerable<string> inputs, Terminal terminal)
    {
        if (path == Parameters.StandardStream)
        {
            terminal.OutputBytes.Write(content);
        }
        else if (inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
        {
            throw CommandFailure.WrongCall($"'{path}' is an input, which this would destroy; choose another name");
        }
        else
        {
            File.WriteAllBytes(path, content);
        }
    }

    public SaveOptions SaveOptions(ParseResult call) => new() { AllowErrors = call.GetValue(_allowErrors) };

    public void Write(ParseResult call, AuxCalDocument document, string path, OutputFormat format, Terminal terminal)
    {
        SaveOptions options = SaveOptions(call);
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

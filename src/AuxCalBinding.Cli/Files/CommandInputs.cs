using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Files;

/// <summary>Loads the files that path arguments name, within the limits of the options <c>--max-bytes</c> and <c>--max-depth</c>.</summary>
internal sealed class CommandInputs
{
    private readonly Option<int?> _maxBytes = ParameterFactory.IntegerOption(
        "--max-bytes",
        minimum: 1,
        "The largest file to read, once unpacked. The default is 64 MiB."
    );
    private readonly Option<int?> _maxDepth = ParameterFactory.IntegerOption(
        "--max-depth",
        minimum: 1,
        "The deepest nesting of elements to read. The default is 64."
    );

    public IEnumerable<Option> Options => [_maxBytes, _maxDepth];

    public ReadLimits GetLimits(ParseResult parseResult) =>
        new()
        {
            MaxBytes = parseResult.GetValue(_maxBytes) ?? ReadLimits.Default.MaxBytes,
            MaxDepth = parseResult.GetValue(_maxDepth) ?? ReadLimits.Default.MaxDepth,
        };

    /// <summary>
    /// Loads a path with <paramref name="fromFile"/>, or standard input with <paramref name="fromStream"/> if the path is <c>-</c>.
    /// Standard input and pipes are read only once, even if the command is run again after a write conflict.
    /// </summary>
    public T Read<T>(
        ParseResult parseResult,
        string path,
        Terminal terminal,
        Func<string, ReadLimits, T> fromFile,
        Func<Stream, ReadLimits, T> fromStream
    )
        where T : class
    {
        ReadLimits limits = GetLimits(parseResult);
        if (path == PathArguments.StandardStream)
        {
            return terminal.PipedInputCache.GetOrRead(() => fromStream(terminal.TakeStandardInput(), limits));
        }

        return ResolvedPath.Resolve(path).Kind == FileKind.Stream
            ? terminal.PipedInputCache.GetOrRead(() => fromFile(path, limits))
            : fromFile(path, limits);
    }

    /// <summary>Loads an AUX_CAL product in any of its forms, and prints its findings on standard error.</summary>
    public AuxCalDocument Load(ParseResult parseResult, string path, Terminal terminal)
    {
        AuxCalDocument document = Read(parseResult, path, terminal, XmlOrJsonLoader.Load, XmlOrJsonLoader.Load);
        FindingPrinter.PrintToStandardError(document.Findings, terminal);
        return document;
    }

    /// <summary>Loads the identity of a Level-1 product from its manifest.</summary>
    public Level1Product LoadImage(ParseResult parseResult, string path, Terminal terminal) =>
        Read(parseResult, path, terminal, Level1Product.Load, Level1Product.Load);
}

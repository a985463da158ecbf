using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Checking;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Files;

/// <summary>Loads what a path argument names, under the limits that the options give.</summary>
internal sealed class Inputs
{
    private readonly Option<int?> _maxBytes = Parameters.Whole(
        "--max-bytes",
        1,
        "The largest file to read, once unpacked. The default is 64 MiB."
    );
    private readonly Option<int?> _maxDepth = Parameters.Whole(
        "--max-depth",
        1,
        "The deepest nesting of elements to read. The default is 64."
    );

    public IEnumerable<Option> Options => [_maxBytes, _maxDepth];

    public ReadLimits Limits(ParseResult call) =>
        new()
        {
            MaxBytes = call.GetValue(_maxBytes) ?? ReadLimits.Default.MaxBytes,
            MaxDepth = call.GetValue(_maxDepth) ?? ReadLimits.Default.MaxDepth,
        };

    public static IReadOnlyList<Finding> CheckStandardInput(CheckOptions options, Terminal terminal) =>
        new InputChecker(options).Check(terminal.TakeInput(), mayBeJson: true);

    /// <summary>Reads what a path argument names. Standard input and pipes are read only once, however often the command starts again.</summary>
    public T Read<T>(
        ParseResult call,
        string path,
        Terminal terminal,
        Func<string, ReadLimits, T> fromFile,
        Func<Stream, ReadLimits, T> fromStream
    )
        where T : class
    {
        ReadLimits limits = Limits(call);
        if (path == Parameters.StandardStream)
        {
            return terminal.ConsumedInputs.Read(() => fromStream(terminal.TakeInput(), limits));
        }

        return Location.Look(path).Kind == FileKind.Stream
            ? terminal.ConsumedInputs.Read(() => fromFile(path, limits))
            : fromFile(path, limits);
    }

    /// <summary>Also prints the document's findings, as messages.</summary>
    public AuxCalDocument Load(ParseResult call, string path, Terminal terminal)
    {
        AuxCalDocument document = Read(call, path, terminal, AnyForm.Load, AnyForm.Load);
        FindingPrinter.ToError(document.Findings, terminal);
        return document;
    }

    public Level1Product LoadImage(ParseResult call, string path, Terminal terminal) =>
        Read(call, path, terminal, Level1Product.Load, Level1Product.Load);

    /// <summary>Lays a document's values onto the product that <c>--like</c> names, if any.</summary>
    public AuxCalDocument LayOnto(ParseResult call, string? like, AuxCalDocument document, Terminal terminal) =>
        like is null ? document : Load(call, like, terminal).WithValuesOf(document);
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary>The options with which check and pack hold a product against the one before.</summary>
internal sealed class Predecessor
{
    private readonly Option<string> _against = Parameters.Text(
        "--against",
        "PREVIOUS",
        "Also warn of large changes and likely slips since this product."
    );
    private readonly Option<double?> _tolerance = Parameters.Tolerance(
        "The largest change in a beam that --against passes. The default is 1."
    );

    public IEnumerable<Option> Options => [_against, _tolerance];

    private string? Path(ParseResult call) =>
        call.GetValue(_against) switch
        {
            "" => throw CommandFailure.WrongCall("--against is empty"),
            null when call.GetValue(_tolerance) is not null => throw CommandFailure.WrongCall("--tolerance needs --against"),
            var path => path,
        };

    public AuxCalDocument? Load(ParseResult call, Inputs inputs, Terminal terminal) =>
        Path(call) is { } path ? inputs.Load(call, path, terminal) : null;

    public double ToleranceDb(ParseResult call) => call.GetValue(_tolerance) ?? new CheckOptions().ToleranceDb;
}

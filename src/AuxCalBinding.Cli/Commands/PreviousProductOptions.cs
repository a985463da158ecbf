using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary>
/// The options <c>--against</c> and <c>--tolerance</c>, with which <c>check</c> and <c>pack</c> compare a product with the previous one.
/// </summary>
internal sealed class PreviousProductOptions
{
    private readonly Option<string> _against = ParameterFactory.TextOption(
        "--against",
        "PREVIOUS",
        "Also warn about large changes and likely mistakes since this product."
    );
    private readonly Option<double?> _tolerance = ParameterFactory.ToleranceOption(
        "The largest change within a beam that --against accepts. The default is 1."
    );

    public IEnumerable<Option> Options => [_against, _tolerance];

    /// <summary>Loads the product that <c>--against</c> names. Returns null if the option is not given.</summary>
    public AuxCalDocument? Load(ParseResult parseResult, CommandInputs inputs, Terminal terminal)
    {
        string? path = parseResult.GetValue(_against);
        if (path == "")
        {
            throw CommandException.UsageError("--against is empty");
        }

        if (path is null && parseResult.GetValue(_tolerance) is not null)
        {
            throw CommandException.UsageError("--tolerance needs --against");
        }

        return path is null ? null : inputs.Load(parseResult, path, terminal);
    }

    public double GetToleranceDb(ParseResult parseResult) => parseResult.GetValue(_tolerance) ?? new CheckOptions().ToleranceDb;
}

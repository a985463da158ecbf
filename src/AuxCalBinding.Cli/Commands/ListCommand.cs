using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal list</c>: lists the products in a folder, with what each changes from the one that it supersedes.</summary>
internal sealed class ListCommand : AuxCalCommand
{
    public const string CommandName = "list";

    private readonly Argument<string> _folder = ParameterFactory.PathArgument(
        "FOLDER",
        "The folder to search, including its subfolders and archives."
    );
    private readonly Option<bool> _json = ParameterFactory.JsonFlag();
    private readonly CommandInputs _inputs = new();

    public ListCommand()
        : base(CommandName, "Show the products in a folder, and what each has changed.", "auxcal list products")
    {
        AddParameters([_folder, _json, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string folder = parseResult.GetRequiredValue(_folder);
        (ProductHistory history, IReadOnlyList<CheckReport> skipped) = ProductHistory.Scan(folder, _inputs.GetLimits(parseResult));
        var report = new ListReport(history, skipped);
        report.PrintWarnings(terminal);
        if (parseResult.GetValue(_json))
        {
            terminal.PrintJson(report.WriteJson);
        }
        else if (history.Entries.Count > 0)
        {
            report.Print(terminal);
        }

        if (history.Entries.Count == 0)
        {
            throw new CommandException(ExitCode.NegativeResult, $"'{folder}' holds no AUX_CAL product with a readable manifest");
        }

        return ExitCode.Success;
    }
}

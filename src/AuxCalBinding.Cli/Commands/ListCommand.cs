using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class ListCommand : AuxCalCommand
{
    public const string Verb = "list";

    private readonly Argument<string> _folder = Parameters.Path("FOLDER", "Searched recursively, archives included.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Inputs _inputs = new();

    public ListCommand()
        : base(Verb, "Show the products in a folder, and what each has changed.", "auxcal list products") =>
        Accept([_folder, _json, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string folder = call.GetRequiredValue(_folder);
        var catalogue = AuxCalCatalogue.Scan(folder, _inputs.Limits(call));
        var report = new ListReport(ProductHistory.Of(catalogue, _inputs.Limits(call)), catalogue.Skipped);
        report.WarnOfFaults(terminal);
        if (call.GetValue(_json))
        {
            terminal.PrintJson(report.Write);
        }
        else if (catalogue.Entries.Count > 0)
        {
            report.Print(terminal);
        }

        return catalogue.Entries.Count > 0
            ? ExitCode.Success
            : throw new CommandFailure(ExitCode.Negative, $"'{folder}' holds no AUX_CAL product with a readable manifest");
    }
}

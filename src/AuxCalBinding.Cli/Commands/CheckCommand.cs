namespace AuxCalBinding.Cli;

internal sealed class CheckCommand : AuxCalCommand
{
    private readonly Argument<string[]> _paths = Parameters.Several("PATH", "Products, or folders to search recursively.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Option<bool> _strict = Parameters.Flag("--strict", "Fail on warnings too.");
    private readonly Option<bool> _plausibility = Parameters.Flag("--plausibility", "Also warn of what is unlike any published product.");
    private readonly Option<string> _schema = new("--schema")
    {
        Description = "Also validate against this XSD. Only local files are read.",
        HelpName = "XSD",
    };
    private readonly Inputs _inputs = new();

    public CheckCommand()
        : base(
            "check",
            "Find everything that keeps products from being compliant.",
            "auxcal check s1a-aux-cal.xml",
            "auxcal check products/ --strict --json"
        ) => Accept([_paths, _json, _strict, _plausibility, _schema, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string[] paths = call.GetRequiredValue(_paths);
        var options = new CheckOptions
        {
            Limits = _inputs.Limits(call),
            Plausibility = call.GetValue(_plausibility),
            Schema = call.GetValue(_schema) is { } xsd ? LoadSchema(xsd) : null,
        };
        CheckOutcome? piped = paths.Contains(Parameters.StandardStream)
            ? new CheckOutcome(FindingPrinter.StandardInput, AuxCalChecker.Check(terminal.TakeInput(), options), null)
            : null;
        IEnumerable<CheckOutcome> outcomes = AuxCalChecker
            .CheckAll(paths.Where(path => path != Parameters.StandardStream), options)
            .Select(report => new CheckOutcome(report.Path, report.Findings, report.Failure?.Message));

        var report = new CheckSummary(terminal, call.GetValue(_strict));
        report.Print(piped is null ? outcomes : outcomes.Prepend(piped), call.GetValue(_json));
        return report.ExitCode;
    }

    // A broken schema says nothing about the files, so it is a wrong call.
    private static ExternalSchema LoadSchema(string path)
    {
        try
        {
            return ExternalSchema.Load(path);
        }
        catch (DocumentFormatException invalid)
        {
            throw CommandFailure.WrongCall("the schema cannot be used:", [.. invalid.Findings.Select(finding => finding.ToString())]);
        }
    }
}

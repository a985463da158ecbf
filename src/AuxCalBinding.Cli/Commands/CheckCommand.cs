using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class CheckCommand : AuxCalCommand
{
    public const string Verb = "check";

    private readonly Argument<string[]> _paths = Parameters.Several("PATH", "Products, or folders to search recursively.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Option<bool> _strict = Parameters.Flag("--strict", "Fail on warnings too.");
    private readonly Option<bool> _plausibility = Parameters.Flag("--plausibility", "Also warn of what is unlike any published product.");
    private readonly Predecessor _predecessor = new();
    private readonly Option<string> _schema = Parameters.Text(
        "--schema",
        "XSD",
        "Also validate against this XSD. Only local files are read."
    );
    private readonly Option<bool> _ownSchema = Parameters.Flag(
        "--own-schema",
        "Also validate each package against the XSD that it carries."
    );
    private readonly Option<bool> _siblings = Parameters.Flag(
        "--siblings",
        "Also check the packages of other auxiliary products, such as AUX_PP1."
    );
    private readonly Option<bool> _passedOver = Parameters.Flag("--passed-over", "List what a folder holds that is not checked, and why.");
    private readonly Inputs _inputs = new();

    public CheckCommand()
        : base(
            Verb,
            "Find everything that keeps products from being compliant.",
            "auxcal check s1a-aux-cal.xml",
            "auxcal check new.SAFE.zip --strict --plausibility --against old.SAFE.zip",
            "auxcal check products/ --strict --json"
        ) => Accept([
            _paths,
            _json,
            _strict,
            _plausibility,
            .. _predecessor.Options,
            _schema,
            _ownSchema,
            _siblings,
            _passedOver,
            .. _inputs.Options,
        ]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string[] paths = call.GetRequiredValue(_paths);
        var summary = new CheckSummary(terminal, call.GetValue(_strict), call.GetValue(_passedOver) && !call.GetValue(_json));
        var options = new CheckOptions
        {
            Limits = _inputs.Limits(call),
            Plausibility = call.GetValue(_plausibility),
            Against = _predecessor.Load(call, _inputs, terminal),
            ToleranceDb = _predecessor.ToleranceDb(call),
            Schema = call.GetValue(_schema) is { } xsd ? LoadSchema(xsd) : null,
            OwnSchema = call.GetValue(_ownSchema),
            Siblings = call.GetValue(_siblings),
            OnPassedOver = summary.PassOver,
        };
        CheckOutcome? piped = paths.Contains(Parameters.StandardStream)
            ? new CheckOutcome(FindingPrinter.StandardInput, Inputs.CheckStandardInput(options, terminal), null)
            : null;
        IEnumerable<CheckOutcome> outcomes = AuxCalChecker
            .CheckAll(paths.Where(path => path != Parameters.StandardStream), options)
            .Select(report => new CheckOutcome(report.Path, report.Findings, report.Failure?.Message));

        summary.Print(piped is null ? outcomes : outcomes.Prepend(piped), call.GetValue(_json));
        return summary.ExitCode;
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

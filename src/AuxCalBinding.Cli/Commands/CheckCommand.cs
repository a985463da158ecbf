using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Checking;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal check</c>: validates products and prints their findings.</summary>
internal sealed class CheckCommand : AuxCalCommand
{
    public const string CommandName = "check";

    private readonly Argument<string[]> _paths = ParameterFactory.ListArgument("PATH", "Products, or folders to search recursively.");
    private readonly Option<bool> _json = ParameterFactory.JsonFlag();
    private readonly Option<bool> _sarif = ParameterFactory.Flag("--sarif", "Print SARIF 2.1.0, for code-scanning services and editors.");
    private readonly Option<bool> _strict = ParameterFactory.Flag("--strict", "Fail on warnings too.");
    private readonly Option<bool> _plausibility = ParameterFactory.Flag(
        "--plausibility",
        "Also warn about values that are implausible for the Sentinel-1 antenna."
    );
    private readonly PreviousProductOptions _previousProduct = new();
    private readonly Option<string[]> _ignore = ParameterFactory.IgnoreOption("Accept a known finding.");
    private readonly Option<string> _schema = ParameterFactory.TextOption(
        "--schema",
        "XSD",
        "Also validate against this XSD. Only local files are read."
    );
    private readonly Option<bool> _ownSchema = ParameterFactory.Flag(
        "--own-schema",
        "Also validate each package against the XSD that it carries."
    );
    private readonly Option<bool> _siblings = ParameterFactory.Flag(
        "--siblings",
        "Also check the packages of other auxiliary products, such as AUX_PP1."
    );
    private readonly Option<bool> _passedOver = ParameterFactory.Flag(
        "--passed-over",
        "List the files in a folder that were not checked, and why."
    );
    private readonly CommandInputs _inputs = new();

    public CheckCommand()
        : base(
            CommandName,
            "Find everything that keeps products from being compliant.",
            "auxcal check s1a-aux-cal.xml",
            "auxcal check new.SAFE.zip --strict --plausibility --against old.SAFE.zip",
            "auxcal check new/ --strict --against published/ --ignore large-change:WV2 --sarif",
            "auxcal check products/ --strict --json"
        )
    {
        AddParameters([
            _paths,
            _json,
            _sarif,
            _strict,
            _plausibility,
            .. _previousProduct.Options,
            _ignore,
            _schema,
            _ownSchema,
            _siblings,
            _passedOver,
            .. _inputs.Options,
        ]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        bool asJson = parseResult.GetValue(_json);
        bool asSarif = parseResult.GetValue(_sarif);
        if (asJson && asSarif)
        {
            throw CommandException.UsageError("give either --json or --sarif", HelpHint);
        }

        var printer = new CheckResultPrinter(
            terminal,
            isStrict: parseResult.GetValue(_strict),
            printsSkippedPaths: parseResult.GetValue(_passedOver) && !asJson && !asSarif
        );
        var options = new CheckOptions
        {
            Limits = _inputs.GetLimits(parseResult),
            Plausibility = parseResult.GetValue(_plausibility),
            Ignore = parseResult.GetValue(_ignore) ?? [],
            ToleranceDb = _previousProduct.GetToleranceDb(parseResult),
            Schema = parseResult.GetValue(_schema) is { } xsd ? LoadSchema(xsd) : null,
            OwnSchema = parseResult.GetValue(_ownSchema),
            Siblings = parseResult.GetValue(_siblings),
            OnPassedOver = printer.AddSkippedPath,
            OnNote = printer.AddNote,
        };
        (AuxCalDocument? previous, AuxCalCatalogue? catalogue) = _previousProduct.Load(parseResult, _inputs, terminal);
        options = options with { Against = previous, AgainstCatalogue = catalogue };
        IEnumerable<CheckReport> reports = CheckAll(parseResult.GetRequiredValue(_paths), options, terminal);
        if (asJson)
        {
            printer.PrintJson(reports);
        }
        else if (asSarif)
        {
            printer.PrintSarif(reports);
        }
        else
        {
            printer.PrintText(reports);
        }

        return printer.ExitCode;
    }

    private static IEnumerable<CheckReport> CheckAll(string[] paths, CheckOptions options, Terminal terminal)
    {
        if (!paths.Contains(PathArguments.StandardStream))
        {
            return AuxCalChecker.CheckAll(paths, options);
        }

        IEnumerable<string> otherPaths = paths.Where(path => path != PathArguments.StandardStream);
        return new BatchChecker(options).CheckAll(terminal.TakeStandardInput(), FindingPrinter.StandardInputName, otherPaths);
    }

    // An invalid schema says nothing about the checked files, so it is reported as a usage error and not as a finding.
    private static ExternalSchema LoadSchema(string path)
    {
        try
        {
            return ExternalSchema.Load(path);
        }
        catch (DocumentFormatException invalid)
        {
            throw CommandException.UsageError("the schema cannot be used:", [.. invalid.Findings.Select(finding => finding.ToString())]);
        }
    }
}

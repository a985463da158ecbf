using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Checking;
using AuxCalBinding.Formats;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal pack</c>: writes calibration data as a new SAFE product with a manifest.</summary>
internal sealed class PackCommand : AuxCalCommand
{
    public const string CommandName = "pack";

    private readonly Argument<string> _input = ParameterFactory.PathArgument("IN", "The data: a product, or its JSON form.");
    private readonly Option<string> _like = ParameterFactory.LikeOption(
        "Take the XML text, the XSDs and the identity of this product, and only the values of IN."
    );
    private readonly Option<Mission?> _mission = ParameterFactory.EnumOption<Mission>(
        "--mission",
        "S1A",
        "The satellite, S1A to S1D. The default comes from --like or IN."
    );
    private readonly Option<DateTime?> _validity = ParameterFactory.TimeOption(
        "--validity",
        "The first sensing time that it applies to, in UTC. The default comes from --like or IN."
    );
    private readonly Option<int?> _configurationId = ParameterFactory.IntegerOption(
        "--configuration-id",
        minimum: 0,
        "The instrument configuration that it applies to. The default comes from --like or IN."
    );
    private readonly Option<DateTime?> _generation = ParameterFactory.TimeOption(
        "--generation",
        "When it was made, in UTC. The default is now."
    );
    private readonly Option<string> _description = ParameterFactory.TextOption(
        ParameterFactory.DescriptionOptionName,
        "TEXT",
        "What has changed, for the manifest. The default names the original product."
    );
    private readonly Option<string> _facility = ParameterFactory.TextOption(
        "--facility",
        "NAME",
        "Who made it, for the manifest. The default is Unknown."
    );
    private readonly PreviousProductOptions _previousProduct = new();
    private readonly Option<string[]> _ignore = ParameterFactory.IgnoreOption("Accept a known warning.");
    private readonly Option<bool> _zip = ParameterFactory.ZipFlag();
    private readonly CommandOutputs _outputs = new();
    private readonly Option<string> _output = ParameterFactory.OutputOption("FOLDER", "Where to put the product.");
    private readonly CommandInputs _inputs = new();

    public PackCommand()
        : base(
            CommandName,
            "Publish data as a SAFE product, and print its path.",
            "auxcal pack corrected.SAFE.zip --description \"IW2 raised by 0.1 dB\" --against original.SAFE.zip --zip -o products",
            "auxcal pack edited.json --like original.SAFE.zip -o products",
            "auxcal pack s1a-aux-cal.xml --mission S1A --validity 2026-01-01T00:00:00 --configuration-id 7 -o products"
        )
    {
        AddParameters([
            _input,
            _like,
            _mission,
            _validity,
            _configurationId,
            _generation,
            _description,
            _facility,
            .. _previousProduct.Options,
            _ignore,
            _zip,
            .. _outputs.Options,
            _output,
            .. _inputs.Options,
        ]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string folder = CommandOutputs.RequireFolder(parseResult.GetRequiredValue(_output));
        var ignoreList = new IgnoreList(parseResult.GetValue(_ignore) ?? []);
        AuxCalDocument input = LoadInput(parseResult, ignoreList, terminal);
        AuxCalDocument? template = parseResult.GetValue(_like) is { } path ? _inputs.Load(parseResult, path, terminal) : null;
        AuxCalDocument document = template?.WithValuesOf(input) ?? input;
        DateTime generation = parseResult.GetValue(_generation) ?? GetUtcNowInWholeSeconds();
        SaveOptions saveOptions = _outputs.GetSaveOptions(parseResult);
        (AuxCalDocument? previous, AuxCalCatalogue? catalogue) = _previousProduct.Load(parseResult, _inputs, terminal);
        List<Finding> ignored = [];
        var options = new PackageOptions
        {
            Zip = parseResult.GetValue(_zip),
            Overwrite = saveOptions.Overwrite,
            Facility = parseResult.GetValue(_facility),
            AllowErrors = saveOptions.AllowErrors,
            Strict = saveOptions.Strict,
            Against = previous,
            AgainstCatalogue = catalogue,
            ToleranceDb = _previousProduct.GetToleranceDb(parseResult),
            Ignore = ignoreList.Texts,
            OnIgnored = ignored.Add,
            OnNote = terminal.PrintNote,
        };
        AuxCalManifest? inherited = (document.Manifest ?? input.Manifest)?.Successor(generation);
        AuxCalManifest manifest = CreateManifest(parseResult, generation, inherited);

        // A product made from the synthetic sample must say so, even if the user gives a description.
        if (
            AuxCalSample.IsSourceOf(document)
            && manifest.ChangeDescription?.Contains(AuxCalSample.Notice, StringComparison.Ordinal) == false
        )
        {
            manifest = manifest with { ChangeDescription = $"{manifest.ChangeDescription}\n{AuxCalSample.Notice}" };
        }

        // The change is described before the write, because the write may replace the product that the data is compared with.
        ReadLimits limits = _inputs.GetLimits(parseResult);
        if (catalogue is not null)
        {
            previous = new PredecessorFinder(catalogue, limits).Find(manifest.Identity, document.Calibration).Predecessor;
        }

        string change = PackReport.DescribeChange(document, previous ?? template, folder, limits);
        CommandOutputs.WritePackage(document, manifest, folder, options, terminal);
        terminal.PrintMessage(change);
        if (ignored.Count > 0)
        {
            terminal.PrintMessage($"{MessageText.FormatCount(ignored.Count, "warning")} ignored");
        }

        return ExitCode.Success;
    }

    private static DateTime GetUtcNowInWholeSeconds() => DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    // The findings of the input are printed as for any command, except the warnings that the user has accepted.
    private AuxCalDocument LoadInput(ParseResult parseResult, IgnoreList ignoreList, Terminal terminal)
    {
        string path = parseResult.GetRequiredValue(_input);
        AuxCalDocument input = _inputs.Read(parseResult, path, terminal, XmlOrJsonLoader.Load, XmlOrJsonLoader.Load);
        Finding[] shown = [.. input.Findings.Where(finding => finding.Severity == Severity.Error || !ignoreList.Accepts(finding))];
        FindingPrinter.PrintToStandardError(shown, terminal);
        return input;
    }

    // Each field comes from its option if that is given, and otherwise from the inherited manifest.
    private AuxCalManifest CreateManifest(ParseResult parseResult, DateTime generation, AuxCalManifest? inherited)
    {
        Option[] identityOptions = [_mission, _validity, _configurationId];
        string[] missing = [.. identityOptions.Where(option => parseResult.GetResult(option) is null).Select(option => option.Name)];
        if (inherited is null && missing.Length > 0)
        {
            throw CommandException.UsageError(
                $"the input has no manifest to inherit from, so give {string.Join(", ", missing)}, or name a product with --like",
                HelpHint
            );
        }

        return new AuxCalManifest
        {
            Mission = parseResult.GetValue(_mission) ?? inherited!.Mission,
            Validity = parseResult.GetValue(_validity) ?? inherited!.Validity,
            Generation = generation,
            ConfigurationId = parseResult.GetValue(_configurationId) ?? inherited!.ConfigurationId,
            ChangeDescription = parseResult.GetValue(_description) ?? inherited?.ChangeDescription,
        };
    }
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class PackCommand : AuxCalCommand
{
    public const string Verb = "pack";

    private readonly Argument<string> _input = Parameters.Path("IN", "The data: a product, or its JSON form.");
    private readonly Option<string> _like = Parameters.Like(
        "Take the text, the XSDs and the identity of this product, and only the values of IN."
    );
    private readonly Option<Mission?> _mission = Parameters.Choice<Mission>(
        "--mission",
        "S1A",
        "The satellite, S1A to S1D. The default is the source's."
    );
    private readonly Option<DateTime?> _validity = Parameters.Time(
        "--validity",
        "The first sensing time that it applies to, in UTC. The default is the source's."
    );
    private readonly Option<int?> _configuration = Parameters.Whole(
        "--configuration-id",
        0,
        "The instrument configuration that it applies to. The default is the source's."
    );
    private readonly Option<DateTime?> _generation = Parameters.Time("--generation", "When it was made, in UTC. The default is now.");
    private readonly Option<string> _description = Parameters.Text(
        Parameters.Description,
        "TEXT",
        "What has changed, for the manifest. The default names the source."
    );
    private readonly Option<string> _facility = Parameters.Text(
        "--facility",
        "NAME",
        "Who made it, for the manifest. The default is Unknown."
    );
    private readonly Predecessor _predecessor = new();
    private readonly Option<bool> _zip = Parameters.Zip();
    private readonly Outputs _outputs = new();
    private readonly Option<string> _output = Parameters.Output("FOLDER", "Where to put the product.");
    private readonly Inputs _inputs = new();

    public PackCommand()
        : base(
            Verb,
            "Publish data as a SAFE product, and print its path.",
            "auxcal pack corrected.SAFE.zip --description \"IW2 raised by 0.1 dB\" --against original.SAFE.zip --zip -o products",
            "auxcal pack edited.json --like original.SAFE.zip -o products",
            "auxcal pack s1a-aux-cal.xml --mission S1A --validity 2026-01-01T00:00:00 --configuration-id 7 -o products"
        ) =>
        Accept([
            _input,
            _like,
            _mission,
            _validity,
            _configuration,
            _generation,
            _description,
            _facility,
            .. _predecessor.Options,
            _zip,
            .. _outputs.Options,
            _output,
            .. _inputs.Options,
        ]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string folder = Outputs.Folder(call.GetRequiredValue(_output));
        AuxCalDocument given = _inputs.Load(call, call.GetRequiredValue(_input), terminal);
        AuxCalDocument? like = call.GetValue(_like) is { } path ? _inputs.Load(call, path, terminal) : null;
        AuxCalDocument document = like?.WithValuesOf(given) ?? given;
        DateTime generation = call.GetValue(_generation) ?? DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        SaveOptions terms = _outputs.SaveOptions(call);
        var options = new PackageOptions
        {
            Zip = call.GetValue(_zip),
            Overwrite = terms.Overwrite,
            Facility = call.GetValue(_facility),
            AllowErrors = terms.AllowErrors,
            Strict = terms.Strict,
            Against = _predecessor.Load(call, _inputs, terminal),
            ToleranceDb = _predecessor.ToleranceDb(call),
        };
        AuxCalManifest manifest = Identity(call, generation, (document.Manifest ?? given.Manifest)?.Successor(generation));
        if (
            AuxCalSample.IsSourceOf(document)
            && manifest.ChangeDescription?.Contains(AuxCalSample.Notice, StringComparison.Ordinal) == false
        )
        {
            manifest = manifest with { ChangeDescription = $"{manifest.ChangeDescription}\n{AuxCalSample.Notice}" };
        }

        // The source may be what is about to be overwritten.
        string change = PackReport.Describe(document, options.Against ?? like, folder, _inputs.Limits(call));
        Outputs.Pack(document, manifest, folder, options, terminal);
        terminal.Say(change);
        return ExitCode.Success;
    }

    private AuxCalManifest Identity(ParseResult call, DateTime generation, AuxCalManifest? inherited)
    {
        string[] missing =
        [
            .. ((Option[])[_mission, _validity, _configuration])
                .Where(option => call.GetResult(option) is null)
                .Select(option => option.Name),
        ];
        return inherited is null && missing.Length > 0
            ? throw CommandFailure.WrongCall(
                $"the input has no manifest to inherit from, so give {string.Join(", ", missing)}, or name a product with --like",
                SeeHelp
            )
            : new AuxCalManifest
            {
                Mission = call.GetValue(_mission) ?? inherited!.Mission,
                Validity = call.GetValue(_validity) ?? inherited!.Validity,
                Generation = generation,
                ConfigurationId = call.GetValue(_configuration) ?? inherited!.ConfigurationId,
                ChangeDescription = call.GetValue(_description) ?? inherited?.ChangeDescription,
            };
    }
}

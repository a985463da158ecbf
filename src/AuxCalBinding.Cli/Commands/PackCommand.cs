namespace AuxCalBinding.Cli;

internal sealed class PackCommand : AuxCalCommand
{
    private readonly Argument<string> _input = Parameters.Path("IN", "The data: a product, or its JSON form.");
    private readonly Option<Mission?> _mission = Parameters.Choice<Mission>("--mission", "S1A", "The satellite, S1A to S1D.").Required();
    private readonly Option<DateTime?> _validity = Parameters
        .Time("--validity", "The first sensing time that it applies to, in UTC.")
        .Required();
    private readonly Option<int?> _configuration = Parameters
        .Whole("--configuration-id", 0, "The instrument configuration that it applies to.")
        .Required();
    private readonly Option<DateTime?> _generation = Parameters.Time("--generation", "When it was made, in UTC. The default is now.");
    private readonly Option<string> _description = new("--description")
    {
        Description = "What has changed, for the manifest.",
        HelpName = "TEXT",
    };
    private readonly Option<bool> _zip = Parameters.Flag("--zip", "Write a .SAFE.zip rather than a .SAFE folder.");
    private readonly Option<bool> _overwrite = Parameters.Flag("--overwrite", "Replace a product of the same name.");
    private readonly Outputs _outputs = new();
    private readonly Option<string> _output = Parameters.Output("FOLDER", "Where to put the product.");
    private readonly Inputs _inputs = new();

    public PackCommand()
        : base(
            "pack",
            "Publish data as a SAFE product, and print its path.",
            "auxcal pack s1a-aux-cal.xml --mission S1A --validity 2026-01-01T00:00:00 --configuration-id 7 --zip -o products"
        ) =>
        Accept([
            _input,
            _mission,
            _validity,
            _configuration,
            _generation,
            _description,
            _zip,
            _overwrite,
            .. _outputs.Options,
            _output,
            .. _inputs.Options,
        ]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        var manifest = new AuxCalManifest
        {
            Mission = call.GetValue(_mission)!.Value,
            Validity = call.GetValue(_validity)!.Value,
            Generation = call.GetValue(_generation) ?? DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()),
            ConfigurationId = call.GetValue(_configuration)!.Value,
            ChangeDescription = call.GetValue(_description),
        };
        string folder = Outputs.Folder(call.GetRequiredValue(_output));
        AuxCalDocument document = _inputs.Load(call, call.GetRequiredValue(_input), terminal);
        if (document.Manifest is { } source && source.Mission != manifest.Mission)
        {
            terminal.Warn($"the data is of {source.Mission}, and is being published for {manifest.Mission}");
        }

        var options = new PackageOptions
        {
            Zip = call.GetValue(_zip),
            Overwrite = call.GetValue(_overwrite),
            AllowErrors = _outputs.SaveOptions(call).AllowErrors,
        };
        terminal.Print(AuxCalPackage.Write(document, manifest, folder, options));
        return ExitCode.Success;
    }
}

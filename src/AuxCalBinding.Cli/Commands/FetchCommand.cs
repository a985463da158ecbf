namespace AuxCalBinding.Cli;

internal sealed class FetchCommand : AuxCalCommand
{
    public const string Verb = "fetch";

    private const string SeeHelp = "Run 'auxcal fetch --help' for examples.";

    private readonly Argument<string[]> _names = Parameters.Several("NAME", "A product's conventional name.");
    private readonly Option<string> _image = new("--for")
    {
        Description = "Get what a Level-1 product was made with: its folder, zip or manifest.",
        HelpName = "LEVEL1",
    };
    private readonly Option<Mission?> _mission = Parameters.Choice<Mission>("--mission", "S1A", "The satellite, S1A to S1D.");
    private readonly Option<DateTime?> _time = Parameters.Time("--time", "The sensing time, in UTC. The default is now.");
    private readonly Option<int?> _configuration = Parameters.Whole("--configuration-id", 0, "The instrument configuration of the image.");
    private readonly Option<bool> _all = Parameters.Flag("--all", "Get the satellite's whole history, up to --time if that is given.");
    private readonly Option<string[]> _types = Parameters.Choices(
        "--type",
        "AUX_CAL",
        "Any of AUX_CAL, AUX_PP1 and AUX_INS, with commas. The default is AUX_CAL.",
        FetchOptions.KnownTypes
    );
    private readonly Option<string> _source = new("--source")
    {
        Description = "The address of the archive's API. The default is ESA's, at sar-mpc.eu.",
        HelpName = "URL",
    };
    private readonly Option<string> _output = Parameters.Output("FOLDER", "Where to put the products.");
    private readonly Inputs _inputs = new();

    public FetchCommand()
        : base(
            Verb,
            "Download products from ESA's archive, verify them, and print their paths.",
            "auxcal fetch --for image.zip --type AUX_CAL,AUX_PP1 -o products",
            "auxcal fetch S1A_AUX_CAL_V20190228T092500_G20210104T141310 -o products",
            "auxcal fetch --mission S1C --all -o products"
        )
    {
        _names.Arity = ArgumentArity.ZeroOrMore;
        Accept([_names, _image, _mission, _time, _configuration, _all, _types, _source, _output, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        var report = new FetchReport(terminal);
        FetchOptions options = OptionsOf(call) with { OnResult = report.Add, OnProgress = report.Show };

        // The handler takes the system's proxy. The fetcher follows redirects and keeps the time itself.
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.ParseAdd($"auxcal/{typeof(FetchCommand).Assembly.GetName().Version!.ToString(3)}");
        using (new Interruption())
        {
            Start(new ProductFetcher(client, options), call, terminal).GetAwaiter().GetResult();
        }

        return report.Finish();
    }

    private FetchOptions OptionsOf(ParseResult call)
    {
        var options = new FetchOptions { Limits = _inputs.Limits(call) };
        if (call.GetValue(_source) is { } source)
        {
            options = Uri.TryCreate(source, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https"
                ? options with { Source = address }
                : throw CommandFailure.WrongCall($"--source: found '{source}', expected an address that begins with https:// or http://");
        }

        return call.GetValue(_types) is [_, ..] types ? options with { Types = types } : options;
    }

    private Task<IReadOnlyList<FetchResult>> Start(ProductFetcher fetcher, ParseResult call, Terminal terminal)
    {
        string folder = Outputs.Folder(call.GetRequiredValue(_output), "each product gets its conventional name there");
        ReadLimits limits = _inputs.Limits(call);
        return (
            call.GetValue(_names) ?? [],
            call.GetValue(_image),
            call.GetValue(_mission),
            (call.GetValue(_time), call.GetValue(_configuration), call.GetValue(_all))
        ) switch
        {
            ([_, ..], null, null, _) when call.GetValue(_types) is [_, ..] => throw CommandFailure.WrongCall(
                "a name tells its type, so --type goes only with --for or --mission",
                SeeHelp
            ),
            ([_, ..] names, null, null, (null, null, false)) => fetcher.FetchAsync(names, folder),
            ([], "", _, _) => throw CommandFailure.WrongCall("--for is empty"),
            ([], { } image, null, (null, null, false)) => fetcher.FetchAsync(
                image == Parameters.StandardStream ? Level1Product.Load(terminal.TakeInput(), limits) : Level1Product.Load(image, limits),
                folder
            ),
            ([], null, { } mission, (var time, var id, false)) => fetcher.FetchAsync(mission, time ?? DateTime.UtcNow, id, folder),
            ([], null, { } mission, (var time, var id, true)) => fetcher.FetchAllAsync(mission, time, id, folder),
            _ => throw CommandFailure.WrongCall(
                "give either names, or --for, or --mission; --time, --configuration-id and --all go with --mission",
                SeeHelp
            ),
        };
    }
}

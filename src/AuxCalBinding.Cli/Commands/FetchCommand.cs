using System.Net;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding.Cli.Commands;

internal sealed class FetchCommand : AuxCalCommand
{
    public const string Verb = "fetch";

    private readonly Argument<string[]> _names = Parameters.Several("NAME", "A product's conventional name.");
    private readonly Option<string> _image = Parameters.Text(
        "--for",
        "LEVEL1",
        "Get what a Level-1 product was made with: its folder, zip or manifest."
    );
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
    private readonly Option<string> _source = Parameters.Text(
        "--source",
        "URL",
        "The address of the archive's API. The default is ESA's, at sar-mpc.eu."
    );
    private readonly Option<double?> _timeout = Parameters.Parsed<double>(
        "--timeout",
        "SECONDS",
        "How long to wait for an answer, and for each 16 KiB of it. The default is 60.",
        $"a number of seconds from 0.001 to {FetchOptions.LongestTimeoutSeconds}",
        text => Parameters.ParseNumber(text) is >= 0.001 and <= FetchOptions.LongestTimeoutSeconds and double seconds ? seconds : null
    );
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
        Accept([_names, _image, _mission, _time, _configuration, _all, _types, _source, _timeout, _output, .. _inputs.Options]);
    }

    /// <summary>
    /// The handler uses the system's proxy. If the proxy's settings hold no login, the proxy gets that of the signed-in user, which
    /// no other server does. Redirects are left to the fetcher.
    /// </summary>
    public static SocketsHttpHandler CreateHandler() =>
        new() { AllowAutoRedirect = false, DefaultProxyCredentials = CredentialCache.DefaultCredentials };

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        var report = new FetchReport(terminal);
        FetchOptions options = OptionsOf(call) with { OnResult = report.Add, OnProgress = report.Show };

        // The fetcher keeps the time itself.
        using var client = new HttpClient(CreateHandler()) { Timeout = Timeout.InfiniteTimeSpan };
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
            options = Uri.TryCreate(source, UriKind.Absolute, out Uri? address) && Addresses.IsOfTheWeb(address)
                ? options with { Source = address }
                : throw CommandFailure.WrongCall(
                    $"--source: found '{UrlPasswords.HideInAddress(source)}', expected an address that begins with https:// or http://"
                );
        }

        if (call.GetValue(_timeout) is { } seconds)
        {
            options = options with { Timeout = TimeSpan.FromSeconds(seconds) };
        }

        return call.GetValue(_types) is [_, ..] types ? options with { Types = types } : options;
    }

    private Task<IReadOnlyList<FetchResult>> Start(ProductFetcher fetcher, ParseResult call, Terminal terminal)
    {
        string folder = Outputs.Folder(call.GetRequiredValue(_output), "each product gets its conventional name there");
        string[] names = call.GetValue(_names) ?? [];
        (string? image, Mission? mission) = (call.GetValue(_image), call.GetValue(_mission));
        (DateTime? time, int? id, bool wantsAll) = (call.GetValue(_time), call.GetValue(_configuration), call.GetValue(_all));
        bool needsMission = time is not null || id is not null || wantsAll;
        return (names, image, mission) switch
        {
            ([_, ..], null, null) when call.GetValue(_types) is [_, ..] => throw CommandFailure.WrongCall(
                "a name tells its type, so --type goes only with --for or --mission",
                SeeHelp
            ),
            ([_, ..], null, null) when !needsMission => fetcher.FetchAsync(names, folder),
            ([], "", _) => throw CommandFailure.WrongCall("--for is empty"),
            ([], not null, null) when !needsMission => fetcher.FetchAsync(_inputs.LoadImage(call, image, terminal), folder),
            ([], null, { } satellite) when wantsAll => fetcher.FetchAllAsync(satellite, time, id, folder),
            ([], null, { } satellite) => fetcher.FetchAsync(satellite, time ?? DateTime.UtcNow, id, folder),
            _ => throw CommandFailure.WrongCall(
                "give either names, or --for, or --mission; --time, --configuration-id and --all go with --mission",
                SeeHelp
            ),
        };
    }
}

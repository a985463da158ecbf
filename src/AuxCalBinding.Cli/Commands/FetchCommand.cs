using System.Net;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal fetch</c>: downloads products from ESA's archive, by name, for an image, or for a satellite and a time.</summary>
internal sealed class FetchCommand : AuxCalCommand
{
    public const string CommandName = "fetch";

    private readonly Argument<string[]> _names = ParameterFactory.ListArgument("NAME", "A product's conventional name.");
    private readonly Option<string> _image = ParameterFactory.TextOption(
        "--for",
        "LEVEL1",
        "Get the products that this Level-1 product (a folder, zip or manifest) was made with."
    );
    private readonly Option<Mission?> _mission = ParameterFactory.EnumOption<Mission>("--mission", "S1A", "The satellite, S1A to S1D.");
    private readonly Option<DateTime?> _time = ParameterFactory.TimeOption("--time", "The sensing time, in UTC. The default is now.");
    private readonly Option<int?> _configurationId = ParameterFactory.IntegerOption(
        "--configuration-id",
        minimum: 0,
        "The instrument configuration of the image."
    );
    private readonly Option<bool> _all = ParameterFactory.Flag(
        "--all",
        "Get the satellite's whole history, up to --time if that is given."
    );
    private readonly Option<string[]> _types = ParameterFactory.MultipleChoiceOption(
        "--type",
        "AUX_CAL",
        "Any of AUX_CAL, AUX_PP1 and AUX_INS, with commas. The default is AUX_CAL.",
        FetchOptions.SupportedTypes
    );
    private readonly Option<string> _source = ParameterFactory.TextOption(
        "--source",
        "URL",
        "The address of the archive's API. The default is ESA's, at sar-mpc.eu."
    );
    private readonly Option<double?> _timeout = ParameterFactory.ParsedOption<double>(
        "--timeout",
        "SECONDS",
        "How long to wait for a response, and for each 16 KiB of it. The default is 60.",
        $"a number of seconds from 0.001 to {FetchOptions.MaxTimeoutSeconds}",
        ParseTimeoutSeconds
    );
    private readonly Option<string> _output = ParameterFactory.OutputOption("FOLDER", "Where to put the products.");
    private readonly CommandInputs _inputs = new();

    public FetchCommand()
        : base(
            CommandName,
            "Download products from ESA's archive, verify them, and print their paths.",
            "auxcal fetch --for image.zip --type AUX_CAL,AUX_PP1 -o products",
            "auxcal fetch S1A_AUX_CAL_V20190228T092500_G20210104T141310 -o products",
            "auxcal fetch --mission S1C --all -o products"
        )
    {
        _names.Arity = ArgumentArity.ZeroOrMore;
        AddParameters([_names, _image, _mission, _time, _configurationId, _all, _types, _source, _timeout, _output, .. _inputs.Options]);
    }

    /// <summary>
    /// Creates an HTTP handler that uses the system's proxy. If the proxy settings contain no credentials, those of the signed-in user
    /// are sent to the proxy, and never to any other server. The handler follows no redirects, because the fetcher does that itself.
    /// </summary>
    public static SocketsHttpHandler CreateHandler() =>
        new() { AllowAutoRedirect = false, DefaultProxyCredentials = CredentialCache.DefaultCredentials };

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        var report = new FetchReport(terminal);
        FetchOptions options = CreateFetchOptions(parseResult) with { OnResult = report.AddResult, OnProgress = report.ShowProgress };

        // The client's own timeout is turned off, because the fetcher applies --timeout itself.
        using var client = new HttpClient(CreateHandler()) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.ParseAdd($"auxcal/{typeof(FetchCommand).Assembly.GetName().Version!.ToString(3)}");
        using (new InterruptHandler())
        {
            StartFetchAsync(new ProductFetcher(client, options), parseResult, terminal).GetAwaiter().GetResult();
        }

        return report.PrintSummary();
    }

    private static double? ParseTimeoutSeconds(string text)
    {
        double? seconds = ParameterFactory.ParseNumber(text);
        return seconds is >= 0.001 and <= FetchOptions.MaxTimeoutSeconds ? seconds : null;
    }

    private FetchOptions CreateFetchOptions(ParseResult parseResult)
    {
        var options = new FetchOptions { Limits = _inputs.GetLimits(parseResult) };
        if (parseResult.GetValue(_source) is { } source)
        {
            if (!Uri.TryCreate(source, UriKind.Absolute, out Uri? address) || !HttpUrls.IsHttpOrHttps(address))
            {
                throw CommandException.UsageError(
                    $"--source: found '{UrlCredentialMasker.MaskUrl(source)}', expected an address that begins with https:// or http://"
                );
            }

            options = options with { Source = address };
        }

        if (parseResult.GetValue(_timeout) is { } seconds)
        {
            options = options with { Timeout = TimeSpan.FromSeconds(seconds) };
        }

        return parseResult.GetValue(_types) is [_, ..] types ? options with { Types = types } : options;
    }

    private Task<IReadOnlyList<FetchResult>> StartFetchAsync(ProductFetcher fetcher, ParseResult parseResult, Terminal terminal)
    {
        string folder = CommandOutputs.RequireFolder(
            parseResult.GetRequiredValue(_output),
            "each product gets its conventional name there"
        );
        string[] names = parseResult.GetValue(_names) ?? [];
        string? imagePath = parseResult.GetValue(_image);
        Mission? mission = parseResult.GetValue(_mission);
        DateTime? time = parseResult.GetValue(_time);
        int? configurationId = parseResult.GetValue(_configurationId);
        bool wantsAll = parseResult.GetValue(_all);
        bool needsMission = time is not null || configurationId is not null || wantsAll;

        // There are three ways to say what to fetch, and exactly one of them must be used.
        bool byName = names.Length > 0 && imagePath is null && mission is null;
        if (byName && parseResult.GetValue(_types) is [_, ..])
        {
            throw CommandException.UsageError("a name includes its type, so --type goes only with --for or --mission", HelpHint);
        }

        if (byName && !needsMission)
        {
            return fetcher.FetchAsync(names, folder);
        }

        if (names.Length == 0 && imagePath == "")
        {
            throw CommandException.UsageError("--for is empty");
        }

        if (names.Length == 0 && imagePath is not null && mission is null && !needsMission)
        {
            return fetcher.FetchAsync(_inputs.LoadImage(parseResult, imagePath, terminal), folder);
        }

        if (names.Length == 0 && imagePath is null && mission is { } satellite)
        {
            return wantsAll
                ? fetcher.FetchAllAsync(satellite, time, configurationId, folder)
                : fetcher.FetchAsync(satellite, time ?? DateTime.UtcNow, configurationId, folder);
        }

        throw CommandException.UsageError(
            "give either names, or --for, or --mission; --time, --configuration-id and --all go with --mission",
            HelpHint
        );
    }
}

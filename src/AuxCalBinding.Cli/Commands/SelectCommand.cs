using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal select</c>: finds the product in a folder that applies to an image, or to a satellite and a time.</summary>
internal sealed class SelectCommand : AuxCalCommand
{
    public const string CommandName = "select";

    private readonly Argument<string> _folder = ParameterFactory.PathArgument(
        "FOLDER",
        "The folder to search, including its subfolders and archives."
    );
    private readonly Option<string> _image = ParameterFactory.TextOption(
        "--for",
        "LEVEL1",
        "A Level-1 product: its folder, zip or manifest."
    );
    private readonly Option<bool> _latest = ParameterFactory.Flag(
        "--latest",
        "Select the latest product that applies to the image, not the one it was made with."
    );
    private readonly Option<Mission?> _mission = ParameterFactory.EnumOption<Mission>("--mission", "S1A", "The satellite, S1A to S1D.");
    private readonly Option<DateTime?> _time = ParameterFactory.TimeOption("--time", "The sensing time, in UTC.");
    private readonly Option<int?> _configurationId = ParameterFactory.IntegerOption(
        "--configuration-id",
        minimum: 0,
        "The instrument configuration of the image."
    );
    private readonly CommandInputs _inputs = new();

    public SelectCommand()
        : base(
            CommandName,
            "Print the path of the product that applies to an image or a time.",
            "auxcal select products --for S1A_IW_GRDH_1SDV_20210119T031653_20210119T031718_036201_043ED0_8255.zip",
            "auxcal select products --for image.zip --latest",
            "auxcal select products --mission S1A --time 20210119T031653 --configuration-id 6"
        )
    {
        AddParameters([_folder, _image, _latest, _mission, _time, _configurationId, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string? image = parseResult.GetValue(_image);
        Mission? mission = parseResult.GetValue(_mission);
        DateTime? time = parseResult.GetValue(_time);
        int? configurationId = parseResult.GetValue(_configurationId);
        bool wantsLatest = parseResult.GetValue(_latest);
        CatalogueEntry product;
        if (image is not null && mission is null && time is null && configurationId is null)
        {
            product = wantsLatest ? SelectLatest(parseResult, image, terminal) : SelectUsedByImage(parseResult, image, terminal);
        }
        else if (image is null && mission is not null && time is not null && !wantsLatest)
        {
            product = SelectByTime(parseResult, mission.Value, time.Value, configurationId, terminal);
        }
        else
        {
            throw CommandException.UsageError("give either --for, or --mission and --time; --latest goes with --for", HelpHint);
        }

        terminal.PrintLine(product.Path);
        return ExitCode.Success;
    }

    private static string QuoteIfNeeded(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;

    private static string FormatFetchArguments(Mission mission, DateTime time, int? id) =>
        $"--mission {mission} --time {ReportFormat.Time(time)}" + (id is null ? "" : $" --configuration-id {id}");

    private static CatalogueEntry RequireProduct(ProductSelection selection, bool needsWarning, string adviceIfAbsent, Terminal terminal)
    {
        if (selection.Product is null)
        {
            throw new CommandException(ExitCode.NegativeResult, selection.Explanation, adviceIfAbsent);
        }

        if (needsWarning)
        {
            terminal.PrintWarning(selection.Explanation);
        }

        return selection.Product;
    }

    // Selects the product that the image's manifest names. If it names none, the choice is only inferred, and the user is warned.
    private CatalogueEntry SelectUsedByImage(ParseResult parseResult, string imagePath, Terminal terminal)
    {
        ProductSelection selection = ScanFolder(parseResult, terminal).Select(_inputs.LoadImage(parseResult, imagePath, terminal));
        bool needsWarning = selection.IsAmbiguous || selection.AuxCalName is null;
        string advice = FormatFetchAdvice(parseResult, $"--for {QuoteIfNeeded(imagePath)}");
        return RequireProduct(selection, needsWarning, advice, terminal);
    }

    private CatalogueEntry SelectLatest(ParseResult parseResult, string imagePath, Terminal terminal)
    {
        AuxCalCatalogue catalogue = ScanFolder(parseResult, terminal);
        Level1Product image = _inputs.LoadImage(parseResult, imagePath, terminal);
        ProductSelection selection = catalogue.SelectLatest(image);

        // The advice names the mission and the time, because 'fetch --for' would get the product that the image was made with.
        string advice = FormatFetchAdvice(parseResult, FormatFetchArguments(image.Mission, image.SensingTime, image.ConfigurationId));
        return RequireProduct(selection, selection.IsAmbiguous, advice, terminal);
    }

    private CatalogueEntry SelectByTime(ParseResult parseResult, Mission mission, DateTime time, int? id, Terminal terminal)
    {
        ProductSelection selection = ScanFolder(parseResult, terminal).Select(mission, time, id);
        string advice = FormatFetchAdvice(parseResult, FormatFetchArguments(mission, time, id));
        return RequireProduct(selection, selection.IsAmbiguous, advice, terminal);
    }

    private AuxCalCatalogue ScanFolder(ParseResult parseResult, Terminal terminal)
    {
        var catalogue = AuxCalCatalogue.Scan(parseResult.GetRequiredValue(_folder), _inputs.GetLimits(parseResult));
        ListReport.WarnAboutSkippedFiles(catalogue.Skipped, terminal);
        return catalogue;
    }

    private string FormatFetchAdvice(ParseResult parseResult, string arguments)
    {
        string folder = parseResult.GetRequiredValue(_folder);
        bool isFolder = ResolvedPath.Resolve(folder).Kind == FileKind.Folder;
        return $"To get it from ESA's archive: auxcal fetch {arguments} -o {(isFolder ? QuoteIfNeeded(folder) : "FOLDER")}";
    }
}

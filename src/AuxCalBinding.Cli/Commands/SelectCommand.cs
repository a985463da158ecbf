using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Commands;

internal sealed class SelectCommand : AuxCalCommand
{
    public const string Verb = "select";

    private readonly Argument<string> _folder = Parameters.Path("FOLDER", "Searched recursively, archives included.");
    private readonly Option<string> _image = Parameters.Text("--for", "LEVEL1", "A Level-1 product: its folder, zip or manifest.");
    private readonly Option<bool> _latest = Parameters.Flag(
        "--latest",
        "Give today's best product for the image, not the one it was made with."
    );
    private readonly Option<Mission?> _mission = Parameters.Choice<Mission>("--mission", "S1A", "The satellite, S1A to S1D.");
    private readonly Option<DateTime?> _time = Parameters.Time("--time", "The sensing time, in UTC.");
    private readonly Option<int?> _configuration = Parameters.Whole("--configuration-id", 0, "The instrument configuration of the image.");
    private readonly Inputs _inputs = new();

    public SelectCommand()
        : base(
            Verb,
            "Print the path of the product that applies to an image or a time.",
            "auxcal select products --for S1A_IW_GRDH_1SDV_20210119T031653_20210119T031718_036201_043ED0_8255.zip",
            "auxcal select products --for image.zip --latest",
            "auxcal select products --mission S1A --time 20210119T031653 --configuration-id 6"
        ) => Accept([_folder, _image, _latest, _mission, _time, _configuration, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string? image = call.GetValue(_image);
        Mission? mission = call.GetValue(_mission);
        DateTime? time = call.GetValue(_time);
        int? id = call.GetValue(_configuration);
        bool wantsLatest = call.GetValue(_latest);
        CatalogueEntry product = (image, mission, time, id) switch
        {
            (not null, null, null, null) when wantsLatest => SelectLatest(call, image, terminal),
            (not null, null, null, null) => SelectNamed(call, image, terminal),
            (null, not null, not null, _) when !wantsLatest => SelectByTime(call, mission.Value, time.Value, id, terminal),
            _ => throw CommandFailure.WrongCall("give either --for, or --mission and --time; --latest goes with --for", SeeHelp),
        };
        terminal.Print(product.Path);
        return ExitCode.Success;
    }

    private static string Quoted(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;

    private static string FetchArguments(Mission mission, DateTime time, int? id) =>
        $"--mission {mission} --time {Format.Time(time)}" + (id is null ? "" : $" --configuration-id {id}");

    private static CatalogueEntry ProductOf(ProductSelection selection, bool warns, string adviceIfAbsent, Terminal terminal)
    {
        if (selection.Product is null)
        {
            throw new CommandFailure(ExitCode.Negative, selection.Explanation, adviceIfAbsent);
        }

        if (warns)
        {
            terminal.Warn(selection.Explanation);
        }

        return selection.Product;
    }

    private CatalogueEntry SelectNamed(ParseResult call, string imagePath, Terminal terminal)
    {
        ProductSelection selection = Scan(call, terminal).Select(_inputs.LoadImage(call, imagePath, terminal));
        bool warns = selection.IsAmbiguous || selection.AuxCalName is null;
        return ProductOf(selection, warns, HowToFetch(call, $"--for {Quoted(imagePath)}"), terminal);
    }

    private CatalogueEntry SelectLatest(ParseResult call, string imagePath, Terminal terminal)
    {
        AuxCalCatalogue catalogue = Scan(call, terminal);
        Level1Product image = _inputs.LoadImage(call, imagePath, terminal);
        ProductSelection selection = catalogue.SelectLatest(image);

        // The advice cannot be fetch --for, which gets the product that the image was made with.
        string advice = HowToFetch(call, FetchArguments(image.Mission, image.SensingTime, image.ConfigurationId));
        return ProductOf(selection, selection.IsAmbiguous, advice, terminal);
    }

    private CatalogueEntry SelectByTime(ParseResult call, Mission mission, DateTime time, int? id, Terminal terminal)
    {
        ProductSelection selection = Scan(call, terminal).Select(mission, time, id);
        return ProductOf(selection, selection.IsAmbiguous, HowToFetch(call, FetchArguments(mission, time, id)), terminal);
    }

    private AuxCalCatalogue Scan(ParseResult call, Terminal terminal)
    {
        var catalogue = AuxCalCatalogue.Scan(call.GetRequiredValue(_folder), _inputs.Limits(call));
        ListReport.WarnOfSkipped(catalogue.Skipped, terminal);
        return catalogue;
    }

    private string HowToFetch(ParseResult call, string arguments)
    {
        string folder = call.GetRequiredValue(_folder);
        bool isFolder = Location.Look(folder).Kind == FileKind.Folder;
        return $"To get it from ESA's archive: auxcal fetch {arguments} -o {(isFolder ? Quoted(folder) : "FOLDER")}";
    }
}

namespace AuxCalBinding.Cli;

internal sealed class SelectCommand : AuxCalCommand
{
    public const string Verb = "select";

    private readonly Argument<string> _folder = Parameters.Path("FOLDER", "Searched recursively, archives included.");
    private readonly Option<string> _image = Parameters.Text("--for", "LEVEL1", "A Level-1 product: its folder, zip or manifest.");
    private readonly Option<Mission?> _mission = Parameters.Choice<Mission>("--mission", "S1A", "The satellite, S1A to S1D.");
    private readonly Option<DateTime?> _time = Parameters.Time("--time", "The sensing time, in UTC.");
    private readonly Option<int?> _configuration = Parameters.Whole("--configuration-id", 0, "The instrument configuration of the image.");
    private readonly Inputs _inputs = new();

    public SelectCommand()
        : base(
            Verb,
            "Print the path of the product that applies to an image or a time.",
            "auxcal select products --for S1A_IW_GRDH_1SDV_20210119T031653_20210119T031718_036201_043ED0_8255.zip",
            "auxcal select products --mission S1A --time 20210119T031653 --configuration-id 6"
        ) => Accept([_folder, _image, _mission, _time, _configuration, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        Func<AuxCalCatalogue, ProductSelection> choose = (
            call.GetValue(_image),
            call.GetValue(_mission),
            call.GetValue(_time),
            call.GetValue(_configuration)
        ) switch
        {
            ({ } image, null, null, null) => catalogue => catalogue.Select(_inputs.LoadImage(call, image, terminal)),
            (null, { } mission, { } time, var id) => catalogue => catalogue.Select(mission, time, id),
            _ => throw CommandFailure.WrongCall(
                "give either --for alone, or --mission and --time",
                SeeHelp
            ),
        };

        var products = AuxCalCatalogue.Scan(call.GetRequiredValue(_folder), _inputs.Limits(call));
        ListReport.WarnOfSkipped(products.Skipped, terminal);

        ProductSelection selection = choose(products);
        if (selection.Product is null)
        {
            throw new CommandFailure(ExitCode.Negative, selection.Explanation, HowToFetch(call));
        }

        if (selection.IsAmbiguous || (call.GetValue(_image) is not null && selection.AuxCalName is null))
        {
            terminal.Warn(selection.Explanation);
        }

        terminal.Print(selection.Product.Path);
        return ExitCode.Success;
    }

    private static string Quoted(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;

    private string HowToFetch(ParseResult call)
    {
        string folder = call.GetRequiredValue(_folder);
        string wanted = call.GetValue(_image) is { } image
            ? $"--for {Quoted(image)}"
            : $"--mission {call.GetValue(_mission)} --time {Format.Time(call.GetValue(_time)!.Value)}"
                + (call.GetValue(_configuration) is { } id ? $" --configuration-id {id}" : "");
        bool isFolder = Location.Look(folder).Kind == FileKind.Folder;
        return $"To get it from ESA's archive: auxcal fetch {wanted} -o {(isFolder ? Quoted(folder) : "FOLDER")}";
    }
}

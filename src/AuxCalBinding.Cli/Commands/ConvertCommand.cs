using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class ConvertCommand : AuxCalCommand
{
    public const string Verb = "convert";

    private readonly Argument<string> _input = Parameters.Path("IN", "The product, or its JSON form.");
    private readonly Argument<string> _output = Parameters.Path("OUT", "The file to write, or - for standard output.");
    private readonly Option<OutputFormat?> _format = Parameters.Choice<OutputFormat>(
        "--to",
        "xml|json|csv",
        "The format. The default follows OUT's extension, and is xml without one."
    );
    private readonly Option<string> _like = Parameters.Like(
        "Lay the values onto this product's text and package, so that only the edits differ."
    );
    private readonly Outputs _outputs = new();
    private readonly Inputs _inputs = new();

    public ConvertCommand()
        : base(
            Verb,
            "Convert between XML and JSON with every bit intact, or export the patterns as CSV.",
            "auxcal convert product.SAFE.zip calibration.json",
            "auxcal convert calibration.json edited.SAFE.zip --like product.SAFE.zip",
            "auxcal convert s1a-aux-cal.xml - --to csv"
        ) => Accept([_input, _output, _format, _like, .. _outputs.Options, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string output = call.GetRequiredValue(_output);
        OutputFormat format =
            call.GetValue(_format)
            ?? Outputs.FormatOf(output)
            ?? throw CommandFailure.WrongCall($"the name '{output}' does not tell the format; add --to xml, --to json or --to csv");
        string input = call.GetRequiredValue(_input);
        if (format != OutputFormat.Xml && Outputs.IsInput(input, output))
        {
            throw CommandFailure.WrongCall($"'{output}' is the input, which this would destroy; choose another name");
        }

        AuxCalDocument document = _inputs.LayOnto(call, call.GetValue(_like), _inputs.Load(call, input, terminal), terminal);
        _outputs.Write(call, document, output, format, terminal);
        return ExitCode.Success;
    }
}

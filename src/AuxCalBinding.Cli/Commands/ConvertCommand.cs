namespace AuxCalBinding.Cli;

internal sealed class ConvertCommand : AuxCalCommand
{
    private readonly Argument<string> _input = Parameters.Path("IN", "The product, or its JSON form.");
    private readonly Argument<string> _output = Parameters.Path("OUT", "The file to write, or - for standard output.");
    private readonly Option<OutputFormat?> _format = Parameters.Choice<OutputFormat>(
        "--to",
        "xml|json|csv",
        "The format. The default follows OUT's extension, and is xml without one."
    );
    private readonly Outputs _outputs = new();
    private readonly Inputs _inputs = new();

    public ConvertCommand()
        : base(
            "convert",
            "Convert between XML and JSON with every bit intact, or export the patterns as CSV.",
            "auxcal convert product.SAFE.zip calibration.json",
            "auxcal convert calibration.json s1a-aux-cal.xml",
            "auxcal convert s1a-aux-cal.xml - --to csv"
        ) => Accept([_input, _output, _format, .. _outputs.Options, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string output = call.GetRequiredValue(_output);
        OutputFormat format =
            call.GetValue(_format)
            ?? Outputs.FormatOf(output)
            ?? throw CommandFailure.WrongCall($"the name '{output}' does not tell the format; add --to xml, --to json or --to csv");
        string input = call.GetRequiredValue(_input);
        if (format != OutputFormat.Xml && File.Exists(output) && Path.GetFullPath(input) == Path.GetFullPath(output))
        {
            throw CommandFailure.WrongCall($"'{output}' is the input, which this would destroy; choose another name");
        }

        _outputs.Write(call, _inputs.Load(call, input, terminal), output, format, terminal);
        return ExitCode.Success;
    }
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal convert</c>: writes a product as XML, JSON or CSV.</summary>
internal sealed class ConvertCommand : AuxCalCommand
{
    public const string CommandName = "convert";

    private readonly Argument<string> _input = ParameterFactory.PathArgument("IN", "The product, or its JSON form.");
    private readonly Argument<string> _output = ParameterFactory.PathArgument("OUT", "The file to write, or - for standard output.");
    private readonly Option<OutputFormat?> _format = ParameterFactory.EnumOption<OutputFormat>(
        "--to",
        "xml|json|csv",
        "The format. The default follows OUT's extension, and is xml without one."
    );
    private readonly Option<string> _like = ParameterFactory.LikeOption(
        "Use this product's XML text and package as a template, so that only edited values differ."
    );
    private readonly CommandOutputs _outputs = new();
    private readonly CommandInputs _inputs = new();

    public ConvertCommand()
        : base(
            CommandName,
            "Convert between XML and JSON with every bit intact, or export the patterns as CSV.",
            "auxcal convert product.SAFE.zip calibration.json",
            "auxcal convert calibration.json edited.SAFE.zip --like product.SAFE.zip",
            "auxcal convert s1a-aux-cal.xml - --to csv"
        )
    {
        AddParameters([_input, _output, _format, _like, .. _outputs.Options, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string output = parseResult.GetRequiredValue(_output);
        OutputFormat format = parseResult.GetValue(_format)
            ?? CommandOutputs.DetectFormat(output)
            ?? throw CommandException.UsageError($"the name '{output}' has no known extension; add --to xml, --to json or --to csv");
        string input = parseResult.GetRequiredValue(_input);
        if (format != OutputFormat.Xml && CommandOutputs.IsSameFileAsInput(input, output))
        {
            throw CommandException.UsageError($"'{output}' is the input, which this would destroy; choose another name");
        }

        AuxCalDocument document = _inputs.Load(parseResult, input, terminal);
        if (parseResult.GetValue(_like) is { } templatePath)
        {
            document = _inputs.Load(parseResult, templatePath, terminal).WithValuesOf(document);
        }

        _outputs.Write(parseResult, document, output, format, terminal);
        return ExitCode.Success;
    }
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Images;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal info</c>: describes an AUX_CAL product or a Level-1 image.</summary>
internal sealed class InfoCommand : AuxCalCommand
{
    public const string CommandName = "info";

    private readonly Argument<string> _path = ParameterFactory.PathArgument("PATH", "The product, its JSON form, or a Level-1 product.");
    private readonly Option<bool> _json = ParameterFactory.JsonFlag();
    private readonly CommandInputs _inputs = new();

    public InfoCommand()
        : base(
            CommandName,
            "Show a product's identity and its records, or an image's roll and auxiliary products.",
            "auxcal info S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE.zip",
            "auxcal info s1a-aux-cal.xml --json",
            "auxcal info image.zip"
        )
    {
        AddParameters([_path, _json, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string path = parseResult.GetRequiredValue(_path);
        ImageOrCalibrationInput input =
            path == PathArguments.StandardStream
                ? ImageOrCalibrationInput.Load(terminal.TakeStandardInput(), _inputs.GetLimits(parseResult))
                : ImageOrCalibrationInput.Load(path, _inputs.GetLimits(parseResult));
        (Level1Product? image, AuxCalDocument? document) = input;
        IReadOnlyList<SwathRoll> rolls = input.Geometry?.Rolls ?? [];
        FindingPrinter.PrintToStandardError(document?.Findings ?? [], terminal);
        if (input.GeometryErrorMessage is { } failure)
        {
            terminal.PrintWarning($"the roll is unknown, because the annotations cannot be read: {failure}");
        }

        bool asJson = parseResult.GetValue(_json);
        if (document is not null && asJson)
        {
            terminal.PrintJson(json => InfoReport.WriteJson(json, path, document));
        }
        else if (document is not null)
        {
            InfoReport.Print(terminal, document);
        }
        else if (asJson)
        {
            terminal.PrintJson(json => ImageReport.WriteJson(json, path, image!, rolls));
        }
        else
        {
            ImageReport.Print(terminal, image!, rolls);
        }

        return ExitCode.Success;
    }
}

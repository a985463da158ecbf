using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Features.Images;

namespace AuxCalBinding.Cli.Commands;

internal sealed class InfoCommand : AuxCalCommand
{
    public const string Verb = "info";

    private readonly Argument<string> _path = Parameters.Path("PATH", "The product, its JSON form, or a Level-1 product.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Inputs _inputs = new();

    public InfoCommand()
        : base(
            Verb,
            "Show a product's identity and its records, or an image's roll and what it was made with.",
            "auxcal info S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE.zip",
            "auxcal info s1a-aux-cal.xml --json",
            "auxcal info image.zip"
        ) => Accept([_path, _json, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string path = call.GetRequiredValue(_path);
        ImageOrProduct input =
            path == Parameters.StandardStream
                ? ImageOrProduct.Load(terminal.TakeInput(), _inputs.Limits(call))
                : ImageOrProduct.Load(path, _inputs.Limits(call));
        (Level1Product? image, AuxCalDocument? document) = input;
        IReadOnlyList<SwathRoll> rolls = input.Geometry?.Rolls ?? [];
        FindingPrinter.ToError(document?.Findings ?? [], terminal);
        if (input.GeometryFailure is { } failure)
        {
            terminal.Warn($"the roll is unknown, because the annotations cannot be read: {failure}");
        }

        switch (document, call.GetValue(_json))
        {
            case (null, true):
                terminal.PrintJson(json => ImageReport.Write(json, path, image!, rolls));
                break;
            case (null, false):
                ImageReport.Print(terminal, image!, rolls);
                break;
            case (_, true):
                terminal.PrintJson(json => InfoReport.Write(json, path, document));
                break;
            case (_, false):
                InfoReport.Print(terminal, document);
                break;
        }

        return ExitCode.Success;
    }
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Plotting;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal impact</c>: computes how a Level-1 image would change if it were processed with another AUX_CAL product.</summary>
internal sealed class ImpactCommand : AuxCalCommand
{
    public const string CommandName = "impact";

    private readonly Argument<string> _image = ParameterFactory.PathArgument("LEVEL1", "An SLC or GRD product: its folder or its zip.");
    private readonly Argument<string> _newProduct = ParameterFactory.PathArgument("NEW", "The AUX_CAL product to try on it.");
    private readonly Option<string> _oldProduct = ParameterFactory.TextOption(
        "--old",
        "OLD",
        "The AUX_CAL that the image was made with. The default is the pattern in its annotation."
    );
    private readonly Option<string> _oldGains = ParameterFactory.TextOption(
        "--pp1",
        "OLD_PP1",
        "The AUX_PP1 that the image was made with, for its processing gains."
    );
    private readonly Option<string> _newGains = ParameterFactory.TextOption("--new-pp1", "NEW_PP1", "The AUX_PP1 that goes with NEW.");
    private readonly Option<string> _steering = ParameterFactory.TextOption(
        "--ins",
        "AUX_INS",
        "The AUX_INS whose roll steering is used if the annotation has no roll."
    );
    private readonly RecordFilterOptions _filter = new();
    private readonly Option<bool> _strict = ParameterFactory.Flag(
        "--strict",
        "Fail without results if there is a warning, or if an input has a finding."
    );
    private readonly Option<bool> _json = ParameterFactory.JsonFlag();
    private readonly Option<string> _output = ParameterFactory.OutputOption(
        "OUT.csv|OUT.svg",
        "Also write the correction factor and phase along range and time, as CSV or as a plot. With -, only the CSV is printed."
    );
    private readonly CommandInputs _inputs = new();

    public ImpactCommand()
        : base(
            CommandName,
            "Show how an image would change if it were made with another product.",
            "auxcal impact image.zip new.SAFE.zip",
            "auxcal impact image.zip new.SAFE.zip --pp1 old-pp1.SAFE --new-pp1 new-pp1.SAFE -o correction.csv"
        )
    {
        _output.Required = false;
        AddParameters([
            _image,
            _newProduct,
            _oldProduct,
            _oldGains,
            _newGains,
            _steering,
            .. _filter.Options,
            _strict,
            _json,
            _output,
            .. _inputs.Options,
        ]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string? output = parseResult.GetValue(_output);
        string[] paths = [parseResult.GetRequiredValue(_image), parseResult.GetRequiredValue(_newProduct)];
        ValidateArguments(parseResult, output);
        ImageImpact impact = ComputeImpact(parseResult, terminal, out int inputFindingCount);
        ImpactReport.PrintNotes(impact, hasOldProduct: parseResult.GetValue(_oldProduct) is not null, terminal);
        int warningCount = inputFindingCount + impact.Notes.Count(note => note.IsWarning);
        if (parseResult.GetValue(_strict) && warningCount > 0)
        {
            throw CommandException.RefusedByStrict(warningCount);
        }

        if (output is not null)
        {
            string[] names = Figure.GetShortNames(paths);
            byte[] content = IsSvgPath(output) ? ImpactFigure.Create(names[0], names[1], impact).ToSvg() : ToCsv(impact);
            Option<string>[] optionalInputs = [_oldProduct, _oldGains, _newGains, _steering];
            string[] inputPaths = [.. paths, .. optionalInputs.Select(parseResult.GetValue).OfType<string>()];
            CommandOutputs.WriteFile(output, content, inputPaths, terminal);
        }

        if (parseResult.GetValue(_json))
        {
            terminal.PrintJson(json => ImpactReport.WriteJson(json, impact));
        }
        else if (output != PathArguments.StandardStream)
        {
            ImpactReport.Print(impact, terminal);
        }

        return ExitCode.Success;
    }

    private static bool IsSvgPath(string output) => output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);

    private static byte[] ToCsv(ImageImpact impact)
    {
        var csv = new MemoryStream();
        impact.SaveCsv(csv);
        return csv.ToArray();
    }

    private void ValidateArguments(ParseResult parseResult, string? output)
    {
        (string Name, string? Path)[] fileOnlyInputs =
        [
            (_image.Name, parseResult.GetValue(_image)),
            .. new[] { _oldGains, _newGains, _steering }.Select(option => (option.Name, parseResult.GetValue(option))),
        ];
        foreach ((string name, string? path) in fileOnlyInputs)
        {
            if (path is "" or PathArguments.StandardStream)
            {
                throw CommandException.UsageError($"{name}: found '{path}', expected a path; only NEW and --old can be standard input");
            }
        }

        if (parseResult.GetValue(_oldProduct) == "")
        {
            throw CommandException.UsageError("--old is empty");
        }

        bool hasOldGains = parseResult.GetValue(_oldGains) is not null;
        bool hasNewGains = parseResult.GetValue(_newGains) is not null;
        if (hasOldGains != hasNewGains)
        {
            throw CommandException.UsageError("give both --pp1 and --new-pp1, or neither; only the ratio of their gains changes an image");
        }

        if (output == PathArguments.StandardStream && parseResult.GetValue(_json))
        {
            throw CommandException.UsageError("--json and -o - both ask for standard output; give -o a file");
        }

        if (
            output is not (null or PathArguments.StandardStream)
            && !IsSvgPath(output)
            && !output.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw CommandException.UsageError($"--output: found '{output}', expected a name that ends in .csv or .svg");
        }
    }

    // Loads all inputs and prints their findings. The number of findings is returned too, because --strict refuses any.
    private ImageImpact ComputeImpact(ParseResult parseResult, Terminal terminal, out int inputFindingCount)
    {
        ReadLimits limits = _inputs.GetLimits(parseResult);
        string? steeringPath = parseResult.GetValue(_steering);
        RollSteering steering = steeringPath is null ? RollSteering.Nominal : RollSteering.Load(steeringPath, limits);
        FindingPrinter.PrintToStandardError(steering.Findings, terminal);
        var image = Level1Geometry.Load(parseResult.GetRequiredValue(_image), steering, limits);
        AuxCalDocument newProduct = _inputs.Load(parseResult, parseResult.GetRequiredValue(_newProduct), terminal);
        var options = new ImpactOptions
        {
            OldProduct = parseResult.GetValue(_oldProduct) is { } oldPath ? _inputs.Load(parseResult, oldPath, terminal) : null,
            OldProcessingGains = LoadGains(_oldGains),
            NewProcessingGains = LoadGains(_newGains),
            SwathFilter = _filter.CreateSwathFilter(parseResult, image),
        };
        IReadOnlyList<Finding>?[] findings =
        [
            steering.Findings,
            newProduct.Findings,
            options.OldProduct?.Findings,
            options.OldProcessingGains?.Findings,
            options.NewProcessingGains?.Findings,
        ];
        inputFindingCount = findings.Sum(list => list?.Count ?? 0);
        try
        {
            return ImageImpact.Of(image, newProduct, options);
        }
        catch (ImpactException refusal)
        {
            throw new CommandException(ExitCode.NegativeResult, refusal.Message);
        }

        ProcessingGains? LoadGains(Option<string> option)
        {
            ProcessingGains? gains = parseResult.GetValue(option) is { } path ? ProcessingGains.Load(path, limits) : null;
            FindingPrinter.PrintToStandardError(gains?.Findings ?? [], terminal);
            return gains;
        }
    }
}

using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Plotting;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class ImpactCommand : AuxCalCommand
{
    public const string Verb = "impact";

    private readonly Argument<string> _image = Parameters.Path("LEVEL1", "An SLC or GRD product: its folder or its zip.");
    private readonly Argument<string> _new = Parameters.Path("NEW", "The AUX_CAL product to try on it.");
    private readonly Option<string> _old = Parameters.Text(
        "--old",
        "OLD",
        "The AUX_CAL that made the image, in place of the annotation's pattern."
    );
    private readonly Option<string> _oldGains = Parameters.Text(
        "--pp1",
        "OLD_PP1",
        "The AUX_PP1 that made the image, for its processing gains."
    );
    private readonly Option<string> _newGains = Parameters.Text("--new-pp1", "NEW_PP1", "The AUX_PP1 that goes with NEW.");
    private readonly Option<string> _steering = Parameters.Text(
        "--ins",
        "AUX_INS",
        "The roll steering for an annotation that has no roll."
    );
    private readonly RecordFilter _filter = new();
    private readonly Option<bool> _strict = Parameters.Flag(
        "--strict",
        "Give no figures, and fail, if there is a warning or an input has a fault."
    );
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Option<string> _output = Parameters.Output(
        "OUT.csv|OUT.svg",
        "Also write the factor and the phase along range and time, or a picture. - prints only the CSV."
    );
    private readonly Inputs _inputs = new();

    public ImpactCommand()
        : base(
            Verb,
            "Show how an image would change if it were made with another product.",
            "auxcal impact image.zip new.SAFE.zip",
            "auxcal impact image.zip new.SAFE.zip --pp1 old-pp1.SAFE --new-pp1 new-pp1.SAFE -o correction.csv"
        )
    {
        _output.Required = false;
        Accept([_image, _new, _old, _oldGains, _newGains, _steering, .. _filter.Options, _strict, _json, _output, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string? output = call.GetValue(_output);
        string[] paths = [call.GetRequiredValue(_image), call.GetRequiredValue(_new)];
        EnsureSoundCall(call, output);
        ImageImpact impact = Compute(call, terminal, out int faults);
        ImpactReport.SayNotes(impact, hasOld: call.GetValue(_old) is not null, terminal);
        if (call.GetValue(_strict) && faults + impact.Notes.Count(note => note.IsWarning) is > 0 and int warnings)
        {
            throw CommandFailure.Strict(warnings);
        }

        if (output is not null)
        {
            string[] names = Figure.NamesOf(paths);
            byte[] content = IsPicture(output) ? ImpactFigure.Of(names[0], names[1], impact).ToSvg() : Table(impact);
            Option<string>[] others = [_old, _oldGains, _newGains, _steering];
            Outputs.WriteFile(output, content, [.. paths, .. others.Select(call.GetValue).OfType<string>()], terminal);
        }

        if (call.GetValue(_json))
        {
            terminal.PrintJson(json => ImpactReport.Write(json, impact));
        }
        else if (output != Parameters.StandardStream)
        {
            ImpactReport.Print(impact, terminal);
        }

        return ExitCode.Success;
    }

    private static bool IsPicture(string output) => output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);

    private static byte[] Table(ImageImpact impact)
    {
        var table = new MemoryStream();
        impact.SaveCsv(table);
        return table.ToArray();
    }

    private void EnsureSoundCall(ParseResult call, string? output)
    {
        (string Name, string? Path)[] needPaths =
        [
            (_image.Name, call.GetValue(_image)),
            .. new[] { _oldGains, _newGains, _steering }.Select(option => (option.Name, call.GetValue(option))),
        ];
        if (Array.Find(needPaths, input => input.Path is "" or Parameters.StandardStream) is ({ } name, { } path))
        {
            throw CommandFailure.WrongCall($"{name}: found '{path}', expected a path; only NEW and --old can be standard input");
        }

        if (call.GetValue(_old) == "")
        {
            throw CommandFailure.WrongCall("--old is empty");
        }

        if (call.GetValue(_oldGains) is null != call.GetValue(_newGains) is null)
        {
            throw CommandFailure.WrongCall("give both --pp1 and --new-pp1, or neither; only the ratio of their gains changes an image");
        }

        if (output == Parameters.StandardStream && call.GetValue(_json))
        {
            throw CommandFailure.WrongCall("--json and -o - both ask for standard output; give -o a file");
        }

        if (
            output is not (null or Parameters.StandardStream)
            && !IsPicture(output)
            && !output.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw CommandFailure.WrongCall($"--output: found '{output}', expected a name that ends in .csv or .svg");
        }
    }

    private ImageImpact Compute(ParseResult call, Terminal terminal, out int faults)
    {
        ReadLimits limits = _inputs.Limits(call);
        RollSteering steering = call.GetValue(_steering) is { } law ? RollSteering.Load(law, limits) : RollSteering.Nominal;
        FindingPrinter.ToError(steering.Findings, terminal);
        var image = Level1Geometry.Load(call.GetRequiredValue(_image), steering, limits);
        AuxCalDocument newProduct = _inputs.Load(call, call.GetRequiredValue(_new), terminal);
        var options = new ImpactOptions
        {
            OldProduct = call.GetValue(_old) is { } old ? _inputs.Load(call, old, terminal) : null,
            OldProcessingGains = Gains(_oldGains),
            NewProcessingGains = Gains(_newGains),
            SwathFilter = _filter.Choose(call, image),
        };
        IReadOnlyList<Finding>?[] findings =
        [
            steering.Findings,
            newProduct.Findings,
            options.OldProduct?.Findings,
            options.OldProcessingGains?.Findings,
            options.NewProcessingGains?.Findings,
        ];
        faults = findings.Sum(list => list?.Count ?? 0);
        try
        {
            return ImageImpact.Of(image, newProduct, options);
        }
        catch (ImpactException refusal)
        {
            throw new CommandFailure(ExitCode.Negative, refusal.Message);
        }

        ProcessingGains? Gains(Option<string> option)
        {
            ProcessingGains? gains = call.GetValue(option) is { } path ? ProcessingGains.Load(path, limits) : null;
            FindingPrinter.ToError(gains?.Findings ?? [], terminal);
            return gains;
        }
    }
}

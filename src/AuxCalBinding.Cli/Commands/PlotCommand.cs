namespace AuxCalBinding.Cli;

internal sealed class PlotCommand : AuxCalCommand
{
    private readonly Argument<string[]> _paths = Parameters.Several("PATH", "The products. Several are overlaid.");
    private readonly Option<string> _output = Parameters.Output("OUT.svg", "The picture to write, or - for standard output.");
    private readonly RecordFilter _filter = new();
    private readonly Inputs _inputs = new();

    public PlotCommand()
        : base(
            "plot",
            "Draw elevation gain and phase, and both azimuth patterns, as SVG.",
            "auxcal plot old.SAFE.zip new.SAFE.zip --swath IW1 --polarisation VV -o iw1.svg"
        ) => Accept([_paths, .. _filter.Options, _output, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string output = call.GetRequiredValue(_output);
        if (output != Parameters.StandardStream && !output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw CommandFailure.WrongCall($"--output: found '{output}', expected a name that ends in .svg, the only format that is drawn");
        }

        string[] paths = call.GetRequiredValue(_paths);
        string[] names = Array.ConvertAll(
            paths,
            path =>
                path == Parameters.StandardStream ? FindingPrinter.StandardInput : Path.GetFileName(Path.TrimEndingDirectorySeparator(path))
        );
        string[] labels = names.Distinct().Count() == names.Length ? names : paths;
        byte[] svg = PatternFigure.Draw([
            .. paths.Zip(labels, (path, label) => new PlotSource(label, _filter.Choose(call, _inputs.Load(call, path, terminal), path))),
        ]);
        Outputs.WriteFile(output, svg, paths, terminal);
        return ExitCode.Success;
    }
}

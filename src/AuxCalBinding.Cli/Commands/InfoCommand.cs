namespace AuxCalBinding.Cli;

internal sealed class InfoCommand : AuxCalCommand
{
    public const string Verb = "info";

    private readonly Argument<string> _path = Parameters.Path("PATH", "The product, or its JSON form.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Inputs _inputs = new();

    public InfoCommand()
        : base(
            Verb,
            "Show a product's identity and a table of its records.",
            "auxcal info S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE.zip",
            "auxcal info s1a-aux-cal.xml --json"
        ) => Accept([_path, _json, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string path = call.GetRequiredValue(_path);
        AuxCalDocument document = _inputs.Load(call, path, terminal);
        if (call.GetValue(_json))
        {
            terminal.PrintJson(json => InfoReport.Write(json, path, document));
        }
        else
        {
            InfoReport.Print(terminal, document);
        }

        return ExitCode.Success;
    }
}

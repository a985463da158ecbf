using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class SampleCommand : AuxCalCommand
{
    public const string Verb = "sample";

    private readonly Option<string> _output = Parameters.Output("FOLDER", "Where to put the product.");
    private readonly Option<bool> _zip = Parameters.Zip();
    private readonly Option<bool> _overwrite = Parameters.Overwrite();
    private readonly Option<bool> _strict = Parameters.StrictWrite();

    public SampleCommand()
        : base(Verb, "Write the built-in synthetic product, to try things on, and print its path.", "auxcal sample -o demo") =>
        Accept(_output, _zip, _overwrite, _strict);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        AuxCalDocument sample = AuxCalSample.Load();
        var options = new PackageOptions
        {
            Zip = call.GetValue(_zip),
            Overwrite = call.GetValue(_overwrite),
            Strict = call.GetValue(_strict),
        };
        Outputs.Pack(sample, sample.Manifest!, Outputs.Folder(call.GetRequiredValue(_output)), options, terminal);
        return ExitCode.Success;
    }
}

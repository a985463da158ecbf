using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal sample</c>: writes the built-in synthetic product.</summary>
internal sealed class SampleCommand : AuxCalCommand
{
    public const string CommandName = "sample";

    private readonly Option<string> _output = ParameterFactory.OutputOption("FOLDER", "Where to put the product.");
    private readonly Option<bool> _zip = ParameterFactory.ZipFlag();
    private readonly Option<bool> _overwrite = ParameterFactory.OverwriteFlag();
    private readonly Option<bool> _strict = ParameterFactory.StrictWriteFlag();

    public SampleCommand()
        : base(CommandName, "Write the built-in synthetic product, to try things on, and print its path.", "auxcal sample -o demo")
    {
        AddParameters(_output, _zip, _overwrite, _strict);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        AuxCalDocument sample = AuxCalSample.Load();
        var options = new PackageOptions
        {
            Zip = parseResult.GetValue(_zip),
            Overwrite = parseResult.GetValue(_overwrite),
            Strict = parseResult.GetValue(_strict),
        };
        string folder = CommandOutputs.RequireFolder(parseResult.GetRequiredValue(_output));
        CommandOutputs.WritePackage(sample, sample.Manifest!, folder, options, terminal);
        return ExitCode.Success;
    }
}

using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary>
/// The base class of the subcommands. Each declares its arguments and options as fields, and is listed in <see cref="CommandTable"/>.
/// </summary>
internal abstract class AuxCalCommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>The example command lines at the end of the help.</summary>
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>The line that follows a usage error and points to the help.</summary>
    public string HelpHint => $"Run 'auxcal {Name} --help' for examples.";

    /// <summary>Runs the command. It may be called again on a new instance if another program changes the output meanwhile.</summary>
    public abstract ExitCode Run(ParseResult parseResult, Terminal terminal);

    /// <summary>Adds arguments and options, in the order in which the help lists them.</summary>
    protected void AddParameters(params IEnumerable<Symbol> symbols)
    {
        foreach (Symbol symbol in symbols)
        {
            if (symbol is Argument argument)
            {
                Add(argument);
            }
            else
            {
                Add((Option)symbol);
            }
        }
    }
}

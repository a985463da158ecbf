using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal abstract class AuxCalCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;

    public string SeeHelp => $"Run 'auxcal {Name} --help' for examples.";

    public abstract ExitCode Run(ParseResult call, Terminal terminal);

    protected void Accept(params IEnumerable<Symbol> symbols)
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

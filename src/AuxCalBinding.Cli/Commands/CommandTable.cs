namespace AuxCalBinding.Cli.Commands;

/// <summary>The commands, in the order of the help.</summary>
internal static class CommandTable
{
    private static readonly Entry[] Entries =
    [
        new(InfoCommand.Verb, () => new InfoCommand()),
        new(CheckCommand.Verb, () => new CheckCommand()),
        new(ConvertCommand.Verb, () => new ConvertCommand()),
        new(SetCommand.Verb, () => new SetCommand()),
        new(RepairCommand.Verb, () => new RepairCommand()),
        new(DiffCommand.Verb, () => new DiffCommand()),
        new(PlotCommand.Verb, () => new PlotCommand()),
        new(ImpactCommand.Verb, () => new ImpactCommand()),
        new(PackCommand.Verb, () => new PackCommand()),
        new(SelectCommand.Verb, () => new SelectCommand()),
        new(FetchCommand.Verb, () => new FetchCommand()),
        new(ListCommand.Verb, () => new ListCommand()),
        new(SampleCommand.Verb, () => new SampleCommand()),
    ];

    /// <summary>Makes only the command that a call begins with, which shortens the start. Any other call needs them all.</summary>
    public static AuxCalCommand[] For(string[] args) =>
        args is [string verb, ..] && Array.Find(Entries, entry => entry.Verb == verb) is { } named
            ? [named.Make()]
            : Array.ConvertAll(Entries, entry => entry.Make());

    private sealed record Entry(string Verb, Func<AuxCalCommand> Make);
}

namespace AuxCalBinding.Cli.Commands;

/// <summary>The commands, in the order of the help.</summary>
internal static class CommandTable
{
    private static readonly Entry[] Entries =
    [
        new(InfoCommand.CommandName, () => new InfoCommand()),
        new(CheckCommand.CommandName, () => new CheckCommand()),
        new(ConvertCommand.CommandName, () => new ConvertCommand()),
        new(SetCommand.CommandName, () => new SetCommand()),
        new(RepairCommand.CommandName, () => new RepairCommand()),
        new(DiffCommand.CommandName, () => new DiffCommand()),
        new(PlotCommand.CommandName, () => new PlotCommand()),
        new(ImpactCommand.CommandName, () => new ImpactCommand()),
        new(PackCommand.CommandName, () => new PackCommand()),
        new(SelectCommand.CommandName, () => new SelectCommand()),
        new(FetchCommand.CommandName, () => new FetchCommand()),
        new(ListCommand.CommandName, () => new ListCommand()),
        new(SampleCommand.CommandName, () => new SampleCommand()),
    ];

    /// <summary>
    /// Creates only the command that the first argument names, which shortens the start. If it names none, all commands are created,
    /// because the help and the error message list them.
    /// </summary>
    public static AuxCalCommand[] CreateCommands(string[] args)
    {
        Entry? requested = args.Length == 0 ? null : Array.Find(Entries, entry => entry.CommandName == args[0]);
        return requested is null ? Array.ConvertAll(Entries, entry => entry.Create()) : [requested.Create()];
    }

    private sealed record Entry(string CommandName, Func<AuxCalCommand> Create);
}

namespace AuxCalBinding.Cli.Arguments;

/// <summary>Values that have a special meaning where the command line expects a path.</summary>
internal static class PathArguments
{
    /// <summary>Means standard input where a file is read, and standard output where one is written.</summary>
    public const string StandardStream = "-";
}

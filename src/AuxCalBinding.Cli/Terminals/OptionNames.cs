namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// Translates the library's messages for the command line. A message may suggest a property such as <c>ReadLimits.MaxBytes</c>, where a
/// user of the command needs the flag <c>--max-bytes</c>.
/// </summary>
internal static class OptionNames
{
    private static readonly (string Option, string Flag)[] Flags =
    [
        ("ReadLimits.MaxBytes", "--max-bytes"),
        ("ReadLimits.MaxDepth", "--max-depth"),
        ("PackageOptions.Overwrite", "--overwrite"),
        ("the ignore entry ", "--ignore "),
        ("a check with CheckOptions.Siblings", "'auxcal check --siblings'"),
    ];

    /// <summary>Replaces each option of the library that a message names with the command's flag.</summary>
    public static string ReplaceWithFlags(string message)
    {
        foreach ((string option, string flag) in Flags)
        {
            message = message.Replace(option, flag, StringComparison.Ordinal);
        }

        return message;
    }
}

namespace AuxCalBinding.Tests.Cli;

/// <summary>Records what a series of commands prints, as text for a snapshot.</summary>
internal static class CommandTranscript
{
    /// <summary>
    /// Runs each command line, and returns its output, messages and exit code. Folders that differ between runs are removed from paths.
    /// </summary>
    public static string Record(TempFolder folder, params string[][] commandLines)
    {
        var text = new StringBuilder();
        foreach (string[] arguments in commandLines)
        {
            (int code, string output, string error) = ProcessResult.OfAuxcal(arguments);
            text.AppendJoin(' ', ["$ auxcal", .. arguments]).Append('\n').Append(output).Append("-- standard error\n").Append(error);
            text.Append("-- exit ").Append(code).Append("\n\n");
        }

        foreach (string directory in (string[])[folder.Root, Examples.Case("")])
        {
            // JSON doubles the separator of Windows.
            string prefix = directory + Path.DirectorySeparatorChar;
            text.Replace(prefix, "").Replace(prefix.Replace(@"\", @"\\", StringComparison.Ordinal), "");
        }

        return text.ToString();
    }
}

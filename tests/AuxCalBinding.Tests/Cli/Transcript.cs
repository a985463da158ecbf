namespace AuxCalBinding.Tests.Cli;

internal static class Transcript
{
    /// <summary>Runs each call, and gives what a user would see if all files lay in the current folder.</summary>
    public static string Of(TempFolder folder, params string[][] calls)
    {
        var text = new StringBuilder();
        foreach (string[] call in calls)
        {
            (int code, string output, string error) = Outcome.OfAuxcal(call);
            text.AppendJoin(' ', ["$ auxcal", .. call]).Append('\n').Append(output).Append("-- standard error\n").Append(error);
            text.Append("-- exit ").Append(code).Append("\n\n");
        }

        foreach (string place in (string[])[folder.Root, Examples.Case("")])
        {
            // JSON doubles the separator of Windows.
            string prefix = place + Path.DirectorySeparatorChar;
            text.Replace(prefix, "").Replace(prefix.Replace(@"\", @"\\", StringComparison.Ordinal), "");
        }

        return text.ToString();
    }
}

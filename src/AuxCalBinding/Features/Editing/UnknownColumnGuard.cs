using System.Text.RegularExpressions;
using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Editing;

/// <summary>
/// Rejects a table in which an unknown column seems to name the swath, polarisation or pattern of each row. If that column were ignored
/// like other unknown columns, the rows for one record would overwrite the patterns of the others.
/// </summary>
internal static partial class UnknownColumnGuard
{
    /// <summary>Throws if a cell of an unknown column names a swath, polarisation or pattern that the row's key does not have.</summary>
    /// <param name="columnName">The header cell of the unknown column.</param>
    /// <param name="cell">The column's cell in one row.</param>
    /// <param name="key">The key of that row, from the known columns. A cell that only repeats the key is harmless.</param>
    /// <param name="path">The table's file, for messages.</param>
    public static void EnsureCellAgreesWithKey(TableCell columnName, TableCell cell, TableKey key, string? path)
    {
        Match match = KeyNamesRegex().Match(TableColumnNames.Normalise(cell.Text).ToUpperInvariant());
        if (match.Success && FindConflictingPart(match, key) is { } part)
        {
            string column = columnName.IsEmpty ? "a column without a name" : $"the unknown column {columnName}";
            throw cell.CreateException(
                path,
                $"found {cell} in {column}, which seems to name a {part}; "
                    + "give swath, polarisation and pattern a column of that name each, or remove this one"
            );
        }
    }

    /// <summary>Returns "swath", "polarisation" or "pattern" for the first part in which the match differs from the key, or null.</summary>
    private static string? FindConflictingPart(Match match, TableKey key)
    {
        if (!AllCapturesAgree("swath", text => key.Swath is { } swath && (text == swath.ToString() || text == SwathModes.GetMode(swath))))
        {
            return "swath";
        }

        if (!AllCapturesAgree("polarisation", text => $"{key.Polarisation}".Contains(text, StringComparison.Ordinal)))
        {
            return "polarisation";
        }

        if (!AllCapturesAgree("pattern", text => text.Equals($"{key.Pattern}", StringComparison.OrdinalIgnoreCase)))
        {
            return "pattern";
        }

        return null;

        bool AllCapturesAgree(string group, Func<string, bool> agrees) =>
            match.Groups[group].Captures.All(capture => agrees(capture.Value));
    }

    /// <summary>Matches upper-case text that consists only of names of swaths, modes, polarisations and patterns, such as IW1VV.</summary>
    [GeneratedRegex(
        @"^((?<swath>S[1-6]|SM|IW[1-3]?|EW[1-5]?|WV[12]?|EN|N[1-6]|RF|IS[1-7])|(?<polarisation>[HV]{1,2})"
            + @"|(?<pattern>ELEVATION|AZIMUTH|ELEMENT)(ANTENNAPATTERN)?|AZIMUTHANTENNA(?<pattern>ELEMENT)PATTERN){1,8}\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex KeyNamesRegex();
}

using System.Text.RegularExpressions;
using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Editing;

/// <summary>
/// Refuses an unknown column that says which records a row is for. Passed over, it would let one record's rows overwrite the others.
/// </summary>
internal static partial class StrayNames
{
    /// <param name="name">The column's name.</param>
    /// <param name="cell">Its cell in one row.</param>
    /// <param name="row">What the known columns of that row say. A cell that only repeats it does no harm.</param>
    /// <param name="path">The table's file, for messages.</param>
    public static void EnsureNone(Cell name, Cell cell, TableRow row, string? path)
    {
        if (Names().Match(TableVocabulary.Key(cell.Text).ToUpperInvariant()) is not { Success: true } names)
        {
            return;
        }

        (Swath? swath, Polarisation? polarisation, PatternKind? pattern) = row.Key;
        string? kind =
            Differs("swath", text => swath is { } known && (text == known.ToString() || text == Modes.Of(known))) ? "swath"
            : Differs("polarisation", text => $"{polarisation}".Contains(text, StringComparison.Ordinal)) ? "polarisation"
            : Differs("pattern", text => text.Equals($"{pattern}", StringComparison.OrdinalIgnoreCase)) ? "pattern"
            : null;
        if (kind is not null)
        {
            throw cell.Refusal(
                path,
                $"found {cell} in {(name.IsEmpty ? "a column without a name" : $"the unknown column {name}")}, which seems to name a {kind}; "
                    + "give swath, polarisation and pattern a column of that name each, or remove this one"
            );
        }

        bool Differs(string group, Func<string, bool> isKnown) => !names.Groups[group].Captures.All(found => isKnown(found.Value));
    }

    [GeneratedRegex(
        @"^((?<swath>S[1-6]|SM|IW[1-3]?|EW[1-5]?|WV[12]?|EN|N[1-6]|RF|IS[1-7])|(?<polarisation>[HV]{1,2})"
            + @"|(?<pattern>ELEVATION|AZIMUTH|ELEMENT)(ANTENNAPATTERN)?|AZIMUTHANTENNA(?<pattern>ELEMENT)PATTERN){1,8}\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Names();
}

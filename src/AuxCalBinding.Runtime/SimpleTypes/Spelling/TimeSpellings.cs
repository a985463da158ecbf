namespace AuxCalBinding.Runtime.SimpleTypes.Spelling;

/// <summary>The ways to write a date or a time, the plainest first, from which a pattern facet picks.</summary>
internal static class TimeSpellings
{
    private const int MostDecimals = 12;
    private const int QuartersOfWidestZone = 14 * 4;

    /// <summary>The spellings with the same parts.</summary>
    public static IEnumerable<string> Of(XsdDateTime time)
    {
        string text = time.ToString();
        string zone = time.Offset is null ? "" : text[(text.EndsWith('Z') ? ^1 : ^6)..];
        string head = text[..^zone.Length].Split('.')[0];
        return from zeros in Enumerable.Range(0, time.TimeOfDay is null ? 1 : MostDecimals + 1)
               let fraction = time.Fraction + new string('0', zeros)
               from tail in time.Offset == TimeSpan.Zero ? ["Z", "+00:00", "-00:00"] : (string[])[zone]
               select head + (fraction.Length == 0 ? "" : "." + fraction) + tail;
    }

    /// <summary>The spellings of the same instant, if the time is one.</summary>
    public static IEnumerable<string> InOtherZones(DateTime time) =>
        from quarters in Enumerable.Range(-QuartersOfWidestZone, (2 * QuartersOfWidestZone) + 1).OrderBy(Math.Abs)
        where time is { Kind: DateTimeKind.Utc, Year: > 1 and < 9999 }
        from text in Of(new DateTimeOffset(time).ToOffset(TimeSpan.FromMinutes(15 * quarters)))
        select text;
}

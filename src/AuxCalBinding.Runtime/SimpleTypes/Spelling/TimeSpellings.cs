namespace AuxCalBinding.Runtime.SimpleTypes.Spelling;

/// <summary>
/// Lists the spellings of a date or a time, the simplest first, so that one can be chosen that matches a pattern facet.
/// </summary>
internal static class TimeSpellings
{
    private const int MaxDecimals = 12;

    // Zones go up to 14 hours from UTC, and are tried in steps of a quarter of an hour.
    private const int MaxOffsetInQuarterHours = 14 * 4;

    /// <summary>Returns the spellings in the value's own zone. They differ in trailing zeros and in how UTC is written.</summary>
    public static IEnumerable<string> InOwnZone(XsdDateTime time)
    {
        string text = time.ToString();
        string zone = time.Offset is null ? "" : text[(text.EndsWith('Z') ? ^1 : ^"+00:00".Length)..];
        string upToSeconds = text[..^zone.Length].Split('.')[0];
        string[] zoneSpellings = time.Offset == TimeSpan.Zero ? ["Z", "+00:00", "-00:00"] : [zone];
        int maxZeros = time.TimeOfDay is null ? 0 : MaxDecimals;
        for (int zeros = 0; zeros <= maxZeros; zeros++)
        {
            string fraction = time.Fraction + new string('0', zeros);
            foreach (string zoneSpelling in zoneSpellings)
            {
                yield return upToSeconds + (fraction.Length == 0 ? "" : "." + fraction) + zoneSpelling;
            }
        }
    }

    /// <summary>
    /// Returns the spellings of a UTC time in every zone, starting with the zones nearest to UTC. It returns none if the time's Kind
    /// is not Utc, or in the years 1 and 9999, where a shift could overflow.
    /// </summary>
    public static IEnumerable<string> InAllZones(DateTime time) =>
        from quarters in Enumerable.Range(-MaxOffsetInQuarterHours, (2 * MaxOffsetInQuarterHours) + 1).OrderBy(Math.Abs)
        where time is { Kind: DateTimeKind.Utc, Year: > 1 and < 9999 }
        from text in InOwnZone(new DateTimeOffset(time).ToOffset(TimeSpan.FromMinutes(15 * quarters)))
        select text;
}

using System.Globalization;

namespace AuxCalBinding.Runtime;

/// <summary>A time without a zone keeps its digits and has an unspecified kind; one with a zone becomes UTC.</summary>
internal sealed class DateTimeType() : NearestType<DateTime, XsdDateTime>(CalendarType.DateTime)
{
    private const int TickDigits = 7;
    private const int MicrosecondDigits = 6;

    public static DateTimeType Instance { get; } = new();

    internal override void Format(DateTime value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        bool hasExample = CalendarType.DateTime.Parse(example, out XsdDateTime like) is null;
        int likeDecimals = example.IndexOf((byte)'.') is >= 0 and int point ? LeadingDigits(example[(point + 1)..]) : 0;
        DateTime time = WithoutLocalZone(value);
        string fraction = time.ToString("fffffff", CultureInfo.InvariantCulture).TrimEnd('0');
        int decimals = hasExample && fraction.Length <= likeDecimals ? likeDecimals : MicrosecondDigits;
        output.Append(time.ToString("s", CultureInfo.InvariantCulture));
        output.Append(decimals == 0 ? "" : "." + fraction.PadRight(decimals, '0'));
        output.Append((hasExample ? like.Offset is not null : time.Kind == DateTimeKind.Utc) ? "Z"u8 : ""u8);
    }

    // As in a file that has no zones, or only zones, the kind gives way if the pattern leaves no choice.
    internal override IEnumerable<string> Spellings(DateTime value)
    {
        DateTime time = WithoutLocalZone(value);
        DateTime other = DateTime.SpecifyKind(time, time.Kind == DateTimeKind.Utc ? DateTimeKind.Unspecified : DateTimeKind.Utc);
        return TimeSpellings.Of(time).Concat(TimeSpellings.InOtherZones(time)).Concat(TimeSpellings.Of(other));
    }

    internal override bool Same(DateTime left, DateTime right) => WithoutLocalZone(left) == WithoutLocalZone(right);

    protected override bool TryConvert(XsdDateTime exact, out DateTime nearest)
    {
        nearest = exact.ToDateTime();
        return exact.Fraction.Length <= TickDigits && exact.Ticks == nearest.Ticks;
    }

    private static DateTime WithoutLocalZone(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;

    private static int LeadingDigits(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int end ? end : text.Length;
}

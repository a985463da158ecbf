using System.Globalization;
using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>A time without a zone keeps its digits and has an unspecified kind; one with a zone becomes UTC.</summary>
internal sealed class DateTimeType : SimpleType<DateTime>
{
    private const string WholeSeconds = "yyyy'-'MM'-'dd'T'HH':'mm':'ss";
    private const int WholeSecondsLength = 19;
    private const int TickDigits = 7;
    private const int MicrosecondDigits = 6;

    public static DateTimeType Instance { get; } = new();

    internal override Fault? Parse(ReadOnlySpan<byte> text, out DateTime value)
    {
        text = XmlChars.Trim(text);
        value = default;
        if (!TrySplit(text, out string seconds, out string fraction, out string zone) || !TryParseZone(zone, out TimeSpan offset))
        {
            return Malformed(text);
        }

        fraction = fraction.TrimEnd('0');
        if (fraction.Length > TickDigits)
        {
            return Unreadable(XmlRules.InvalidValue, text, "at most seven decimals of a second, which is all that DateTime holds");
        }

        bool isEndOfDay = seconds.EndsWith("T24:00:00", StringComparison.Ordinal) && fraction.Length == 0;
        if (
            !DateTime.TryParseExact(
                isEndOfDay ? seconds[..11] + "00:00:00" : seconds,
                WholeSeconds,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out value
            )
        )
        {
            return Malformed(text);
        }

        long ticks =
            value.Ticks
            + long.Parse(fraction.PadRight(TickDigits, '0'), CultureInfo.InvariantCulture)
            + (isEndOfDay ? TimeSpan.TicksPerDay : 0)
            - offset.Ticks;
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
        {
            return Unreadable(XmlRules.InvalidValue, text, "a time in the years 1 to 9999");
        }

        value = new DateTime(ticks, zone.Length == 0 ? DateTimeKind.Unspecified : DateTimeKind.Utc);
        return null;
    }

    internal override void Format(DateTime value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        bool hasExample = TrySplit(example, out _, out string exampleFraction, out string exampleZone);
        DateTime time = WithoutLocalZone(value);
        string fraction = time.ToString("fffffff", CultureInfo.InvariantCulture).TrimEnd('0');
        int decimals = hasExample && fraction.Length <= exampleFraction.Length ? exampleFraction.Length : MicrosecondDigits;
        output.Append(time.ToString(WholeSeconds, CultureInfo.InvariantCulture));
        output.Append(decimals == 0 ? "" : "." + fraction.PadRight(decimals, '0'));
        output.Append((hasExample ? exampleZone.Length > 0 : time.Kind == DateTimeKind.Utc) ? "Z"u8 : ""u8);
    }

    internal override bool Same(DateTime left, DateTime right) => WithoutLocalZone(left) == WithoutLocalZone(right);

    private static DateTime WithoutLocalZone(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;

    private static Fault Malformed(ReadOnlySpan<byte> text) =>
        Unreadable(XmlRules.InvalidValue, text, "a time such as 2021-04-01T05:26:24.209990");

    private static bool TrySplit(ReadOnlySpan<byte> text, out string seconds, out string fraction, out string zone)
    {
        string whole = Encoding.UTF8.GetString(text);
        seconds = whole[..Math.Min(whole.Length, WholeSecondsLength)];
        string rest = whole[seconds.Length..];
        fraction = rest.StartsWith('.') ? string.Concat(rest.Skip(1).TakeWhile(char.IsAsciiDigit)) : "";
        zone = fraction.Length == 0 ? rest : rest[(fraction.Length + 1)..];
        return seconds.Length == WholeSecondsLength;
    }

    private static bool TryParseZone(string zone, out TimeSpan offset)
    {
        offset = default;
        if (zone is not ['+' or '-', _, _, ':', _, _])
        {
            return zone is "" or "Z";
        }

        bool isValid =
            TimeSpan.TryParseExact(zone[1..], @"hh\:mm", CultureInfo.InvariantCulture, out offset) && offset <= TimeSpan.FromHours(14);
        offset = zone[0] == '-' ? -offset : offset;
        return isValid;
    }
}

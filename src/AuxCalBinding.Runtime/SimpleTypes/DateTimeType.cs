using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;
using AuxCalBinding.Runtime.SimpleTypes.Values;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// xs:dateTime as a <see cref="DateTime"/>. A time without a zone keeps its digits and gets an unspecified kind. A time with a
/// zone is converted to UTC.
/// </summary>
/// <param name="isAlwaysUtc">Whether the schema defines every time as UTC, so that a UTC value is written without a zone.</param>
internal sealed class DateTimeType(bool isAlwaysUtc) : NearestType<DateTime, XsdDateTime>(CalendarType.DateTime)
{
    private const int TickDigits = 7;
    private const int MicrosecondDigits = 6;
    // Passed in place of a number of decimals when there is no example to follow.
    private const int NoExample = -1;

    private const int Room = 40;

    public static DateTimeType Instance { get; } = new(isAlwaysUtc: false);

    public static DateTimeType AlwaysUtc { get; } = new(isAlwaysUtc: true);

    internal override Fault? Parse(ReadOnlySpan<byte> text, out DateTime value) =>
        CommonTime.TryRead(text, out value) ? null : base.Parse(text, out value);

    internal override Fault? Validate(DateTime value, ReadOnlySpan<byte> example) => null;

    internal override void Format(DateTime value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        DateTime time = WithoutLocalZone(value);
        if (example.IsEmpty || CalendarType.DateTime.Parse(example, out XsdDateTime like) is not null)
        {
            WriteClock(time.Ticks, likeDecimals: NoExample, output);
            output.Append(time.Kind == DateTimeKind.Utc && !isAlwaysUtc ? "Z"u8 : ""u8);
            return;
        }

        // The value is written in the example's zone and with its number of decimals, as far as that is possible.
        bool hasZone = isAlwaysUtc ? like.Offset is not null : time.Kind == DateTimeKind.Utc;
        long local = time.Ticks + like.Offset.GetValueOrDefault().Ticks;
        bool isLocalInRange = local >= 0 && local <= DateTime.MaxValue.Ticks;
        bool keepsOffset = hasZone && like.Offset is not null && example[^1] != 'Z' && isLocalInRange;
        int point = example.IndexOf((byte)'.');
        int decimals = point < 0 ? 0 : LeadingDigits(example[(point + 1)..]);
        WriteClock(keepsOffset ? local : time.Ticks, decimals, output);
        if (hasZone)
        {
            output.Append(keepsOffset ? example[^"+00:00".Length..] : "Z"u8);
        }
    }

    // As a last resort the zone is added or dropped, which changes the kind, because a pattern may allow nothing else.
    internal override IEnumerable<string> Spellings(DateTime value)
    {
        DateTime time = WithoutLocalZone(value);
        time = isAlwaysUtc ? DateTime.SpecifyKind(time, DateTimeKind.Unspecified) : time;
        DateTime other = DateTime.SpecifyKind(time, time.Kind == DateTimeKind.Utc ? DateTimeKind.Unspecified : DateTimeKind.Utc);
        return TimeSpellings.Of(time).Concat(TimeSpellings.InOtherZones(time)).Concat(TimeSpellings.Of(other));
    }

    internal override bool Same(DateTime left, DateTime right) =>
        ReadsBackAs(left, right) && (isAlwaysUtc || (left.Kind == DateTimeKind.Unspecified) == (right.Kind == DateTimeKind.Unspecified));

    internal override bool ReadsBackAs(DateTime value, DateTime again) => WithoutLocalZone(value) == WithoutLocalZone(again);

    internal override int HashOf(DateTime value) => WithoutLocalZone(value).GetHashCode();

    protected override bool TryConvert(XsdDateTime exact, out DateTime nearest)
    {
        nearest = exact.ToDateTime();
        return exact.Fraction.Length <= TickDigits && exact.Ticks == nearest.Ticks;
    }

    /// <summary>
    /// Writes the date and the time without a zone. It uses <paramref name="likeDecimals"/> decimals if they are enough for the value,
    /// and otherwise six, or seven if those are needed.
    /// </summary>
    private static void WriteClock(long ticks, int likeDecimals, ByteBuffer output)
    {
        Span<byte> room = output.GetSpan(Room);
        CommonTime.Write(ticks, room);
        int needed = TickDigits;
        while (needed > 0 && room[CommonTime.ClockLength + needed] == '0')
        {
            needed--;
        }

        int decimals = needed <= likeDecimals ? likeDecimals : Math.Max(needed, MicrosecondDigits);
        output.Advance(CommonTime.ClockLength + (decimals == 0 ? 0 : 1 + Math.Min(decimals, TickDigits)));
        for (int padding = TickDigits; padding < decimals; padding++)
        {
            output.Append((byte)'0');
        }
    }

    private static DateTime WithoutLocalZone(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;

    private static int LeadingDigits(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int end ? end : text.Length;
}

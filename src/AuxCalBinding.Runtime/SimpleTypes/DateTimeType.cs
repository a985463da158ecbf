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
internal sealed class DateTimeType(bool isAlwaysUtc) : ApproximatedType<DateTime, XsdDateTime>(ExactDateTimeType.DateTime)
{
    private const int TickDigits = 7;
    private const int MicrosecondDigits = 6;

    // Passed in place of a number of decimals when there is no example to follow.
    private const int NoExample = -1;

    private const int BufferLength = 40;

    public static DateTimeType Instance { get; } = new(isAlwaysUtc: false);

    public static DateTimeType AlwaysUtc { get; } = new(isAlwaysUtc: true);

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out DateTime value) =>
        Utf8DateTime.TryRead(text, out value) ? null : base.Parse(text, out value);

    internal override Diagnostic? Validate(DateTime value, ReadOnlySpan<byte> example) => null;

    internal override void Format(DateTime value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        DateTime time = ConvertLocalToUtc(value);
        if (example.IsEmpty || ExactDateTimeType.DateTime.Parse(example, out XsdDateTime parsedExample) is not null)
        {
            WriteDateAndTime(time.Ticks, exampleDecimals: NoExample, output);
            output.Append(time.Kind == DateTimeKind.Utc && !isAlwaysUtc ? "Z"u8 : ""u8);
            return;
        }

        // The value is written in the example's zone and with its number of decimals, as far as that is possible.
        bool hasZone = isAlwaysUtc ? parsedExample.Offset is not null : time.Kind == DateTimeKind.Utc;
        long local = time.Ticks + parsedExample.Offset.GetValueOrDefault().Ticks;
        bool isLocalInRange = local >= 0 && local <= DateTime.MaxValue.Ticks;
        bool keepsOffset = hasZone && parsedExample.Offset is not null && example[^1] != 'Z' && isLocalInRange;
        int point = example.IndexOf((byte)'.');
        int decimals = point < 0 ? 0 : CountLeadingDigits(example[(point + 1)..]);
        WriteDateAndTime(keepsOffset ? local : time.Ticks, decimals, output);
        if (hasZone)
        {
            output.Append(keepsOffset ? example[^"+00:00".Length..] : "Z"u8);
        }
    }

    // As a last resort the zone is added or dropped, which changes the kind, because a pattern may allow nothing else.
    internal override IEnumerable<string> GetSpellings(DateTime value)
    {
        DateTime time = ConvertLocalToUtc(value);
        time = isAlwaysUtc ? DateTime.SpecifyKind(time, DateTimeKind.Unspecified) : time;
        DateTime other = DateTime.SpecifyKind(time, time.Kind == DateTimeKind.Utc ? DateTimeKind.Unspecified : DateTimeKind.Utc);
        return TimeSpellings.InOwnZone(time).Concat(TimeSpellings.InAllZones(time)).Concat(TimeSpellings.InOwnZone(other));
    }

    internal override bool AreEqual(DateTime left, DateTime right) =>
        ReadsBackAs(left, right) && (isAlwaysUtc || (left.Kind == DateTimeKind.Unspecified) == (right.Kind == DateTimeKind.Unspecified));

    internal override bool ReadsBackAs(DateTime value, DateTime readBack) => ConvertLocalToUtc(value) == ConvertLocalToUtc(readBack);

    internal override int GetValueHashCode(DateTime value) => ConvertLocalToUtc(value).GetHashCode();

    protected override bool TryConvert(XsdDateTime exact, out DateTime nearest)
    {
        nearest = exact.ToDateTime();
        return exact.Fraction.Length <= TickDigits && exact.Ticks == nearest.Ticks;
    }

    /// <summary>
    /// Writes the date and the time without a zone. It uses <paramref name="exampleDecimals"/> decimals if they are enough for the value,
    /// and otherwise six, or seven if those are needed.
    /// </summary>
    private static void WriteDateAndTime(long ticks, int exampleDecimals, ByteBuffer output)
    {
        Span<byte> buffer = output.GetSpan(BufferLength);
        Utf8DateTime.Write(ticks, buffer);
        int neededDecimals = TickDigits;
        while (neededDecimals > 0 && buffer[Utf8DateTime.LengthWithoutFraction + neededDecimals] == '0')
        {
            neededDecimals--;
        }

        int decimals = neededDecimals <= exampleDecimals ? exampleDecimals : Math.Max(neededDecimals, MicrosecondDigits);
        output.Advance(Utf8DateTime.LengthWithoutFraction + (decimals == 0 ? 0 : 1 + Math.Min(decimals, TickDigits)));
        for (int padding = TickDigits; padding < decimals; padding++)
        {
            output.Append((byte)'0');
        }
    }

    private static DateTime ConvertLocalToUtc(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;

    private static int CountLeadingDigits(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int end ? end : text.Length;
}

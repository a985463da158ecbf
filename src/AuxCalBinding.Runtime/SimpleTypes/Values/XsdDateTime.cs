using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Values;

namespace AuxCalBinding.Runtime;

/// <summary>
/// An exact value of any of XSD's date and time types: <c>dateTime</c>, <c>date</c>, <c>time</c>, <c>gYearMonth</c>, <c>gYear</c>,
/// <c>gMonthDay</c>, <c>gMonth</c> and <c>gDay</c>. It keeps its spelling. The parts that its type does not have are null.
/// </summary>
[JsonConverter(typeof(TextValueJsonConverter<XsdDateTime>))]
public readonly struct XsdDateTime : IEquatable<XsdDateTime>, IParsable<XsdDateTime>
{
    /// <summary>The year that is assumed for a value without one. It is a leap year, so that <c>--02-29</c> is valid.</summary>
    internal const int DefaultYear = 1972;

    private const int TickDigits = 7;
    private const int MaxOffsetSeconds = 14 * 3600;

    /// <summary>The year. There is no year 0.</summary>
    public long? Year { get; internal init; }

    /// <summary>The month, from 1 to 12.</summary>
    public int? Month { get; internal init; }

    /// <summary>The day of the month, from 1.</summary>
    public int? Day { get; internal init; }

    /// <summary>The time since midnight, to the nearest 100 ns. It is a whole day for 24:00:00.</summary>
    public TimeSpan? TimeOfDay =>
        Seconds is { } seconds ? new TimeSpan((seconds * TimeSpan.TicksPerSecond) + FractionToTicks(Fraction)) : null;

    /// <summary>How far the zone is ahead of UTC, or null if no zone is given.</summary>
    public TimeSpan? Offset { get; internal init; }

    /// <summary>The name of the XSD type that has just these parts, or null for the default value.</summary>
    internal string? TypeName =>
        (Year, Month, Day, Seconds) switch
        {
            ({ }, _, _, { }) => "dateTime",
            (_, _, _, { }) => "time",
            ({ }, _, { }, _) => "date",
            ({ }, { }, _, _) => "gYearMonth",
            ({ }, _, _, _) => "gYear",
            (_, { }, { }, _) => "gMonthDay",
            (_, { }, _, _) => "gMonth",
            (_, _, { }, _) => "gDay",
            _ => null,
        };

    /// <summary>The digits of the second after the point, without trailing zeros.</summary>
    internal string Fraction
    {
        get => field ?? "";
        init;
    }

    /// <summary>A key that is the same for values that XSD calls equal.</summary>
    internal string ValueKey => FormattableString.Invariant($"{TypeName} {TotalSeconds}.{Fraction}{(Offset is null ? "" : "Z")}");

    /// <summary>The ticks since 0001-01-01, in UTC if there is a zone.</summary>
    internal Int128 Ticks => (TotalSeconds * TimeSpan.TicksPerSecond) + FractionToTicks(Fraction);

    private string? Text { get; init; }

    /// <summary>The whole seconds since midnight.</summary>
    internal int? Seconds { get; init; }

    /// <summary>
    /// The whole seconds since 0001-01-01, in UTC if there is a zone. Missing parts get the same defaults in all values, so that values
    /// of one type can be compared. Without a year, 24:00:00 equals 00:00:00.
    /// </summary>
    private Int128 TotalSeconds =>
        (GregorianMath.DayNumber(Year ?? DefaultYear, Month ?? 1, Day ?? 1) * GregorianMath.SecondsPerDay)
        + ((Year is null ? Seconds % GregorianMath.SecondsPerDay : Seconds) ?? 0)
        - (long)(Offset?.TotalSeconds ?? 0);

    /// <summary>Converts to a <c>dateTime</c>, which is in UTC unless the kind is unspecified.</summary>
    public static implicit operator XsdDateTime(DateTime time) =>
        FormatAndParse(time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time, "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK");

    /// <summary>Converts to a <c>dateTime</c> with its zone.</summary>
    public static implicit operator XsdDateTime(DateTimeOffset time) => FormatAndParse(time, "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz");

    /// <summary>Converts to a <c>date</c> without a zone.</summary>
    public static implicit operator XsdDateTime(DateOnly date) => FormatAndParse(date, "yyyy-MM-dd");

    /// <summary>Converts to a <c>time</c> without a zone.</summary>
    public static implicit operator XsdDateTime(TimeOnly time) => FormatAndParse(time, "HH:mm:ss.FFFFFFF");

    /// <summary>Whether two values have the same parts, the zone included.</summary>
    public static bool operator ==(XsdDateTime left, XsdDateTime right) => left.Equals(right);

    /// <summary>Whether two values differ in a part or in the zone.</summary>
    public static bool operator !=(XsdDateTime left, XsdDateTime right) => !left.Equals(right);

    /// <summary>
    /// Parses any of the types, such as <c>2021-04-01T05:26:24.123456789Z</c>, <c>05:26:24</c>, <c>2021</c> or <c>--04-01</c>.
    /// </summary>
    /// <exception cref="FormatException">The text is not an XSD date or time.</exception>
    public static XsdDateTime Parse(string text) =>
        TryParse(text, out XsdDateTime value)
            ? value
            : throw new FormatException($"Found {MessageText.Quote(text)}, expected a date or a time as XSD spells it.");

    /// <summary>Parses any of the date and time types, and returns whether the text is valid.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out XsdDateTime value)
    {
        value = default;
        if (text is null)
        {
            return false;
        }

        var parsed = new XsdDateTime { Text = text };
        ReadOnlySpan<char> withoutZone = XsdDateTimeParser.ReadZone(text, ref parsed);
        if (!XsdDateTimeParser.ReadParts(withoutZone, ref parsed))
        {
            return false;
        }

        value = parsed;
        return true;
    }

    static XsdDateTime IParsable<XsdDateTime>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<XsdDateTime>.TryParse(string? s, IFormatProvider? provider, out XsdDateTime result) => TryParse(s, out result);

    /// <summary>
    /// Returns the <see cref="DateTime"/> that is nearest to the start of the value. Its kind is UTC if the value has a zone,
    /// and otherwise unspecified.
    /// </summary>
    /// <exception cref="InvalidOperationException">The value has no year.</exception>
    public DateTime ToDateTime()
    {
        if (Year is null)
        {
            throw new InvalidOperationException($"{MessageText.Quote(ToString())} has no year, so it is no point in time.");
        }

        long ticks = (long)Int128.Clamp(Ticks, 0, DateTime.MaxValue.Ticks);
        return new DateTime(ticks, Offset is null ? DateTimeKind.Unspecified : DateTimeKind.Utc);
    }

    /// <inheritdoc/>
    public bool Equals(XsdDateTime other) =>
        (Year, Month, Day, Seconds, Fraction, Offset) == (other.Year, other.Month, other.Day, other.Seconds, other.Fraction, other.Offset);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is XsdDateTime other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Year, Month, Day, Seconds, Fraction, Offset);

    /// <summary>Returns the value as it was written.</summary>
    public override string ToString() => Text ?? "";

    /// <summary>Rounds the digits after a point to ticks.</summary>
    internal static long FractionToTicks(string fraction) =>
        (long.Parse(fraction.PadRight(TickDigits + 1, '0').AsSpan(0, TickDigits + 1), CultureInfo.InvariantCulture) + 5) / 10;

    /// <summary>
    /// Compares two values as XSD orders them. Returns null if only one has a zone and the order depends on which zone the other is in.
    /// </summary>
    internal int? Compare(XsdDateTime other)
    {
        int uncertainty = (Offset is null) == (other.Offset is null) ? 0 : MaxOffsetSeconds;
        int earliest = Compare(other, -uncertainty);
        return earliest == Compare(other, uncertainty) ? earliest : null;
    }

    private static XsdDateTime FormatAndParse(IFormattable value, string format) =>
        Parse(value.ToString(format, CultureInfo.InvariantCulture));

    private int Compare(XsdDateTime other, int shift)
    {
        int order = (TotalSeconds + shift).CompareTo(other.TotalSeconds);
        return order != 0 ? Math.Sign(order) : TextCursor.CompareFractions(Fraction, other.Fraction);
    }
}

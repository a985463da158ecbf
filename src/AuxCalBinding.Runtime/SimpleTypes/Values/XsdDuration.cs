using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using System.Xml;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Values;

namespace AuxCalBinding.Runtime;

/// <summary>
/// An <c>xs:duration</c>, such as <c>P1Y2M3DT4H5M6.7S</c>. It consists of a number of months, which have no fixed length, and a number
/// of seconds. It keeps its spelling, and equals any other spelling of the same months and seconds.
/// </summary>
[JsonConverter(typeof(TextValueJsonConverter<XsdDuration>))]
public readonly struct XsdDuration : IEquatable<XsdDuration>, IParsable<XsdDuration>
{
    // A part of this many digits fits an Int128 with room to spare, even when it is converted to seconds.
    private const int MaxDigits = 24;

    private readonly string? _text;
    private readonly Int128 _months;
    private readonly Int128 _seconds;

    private XsdDuration(string text, Int128 months, Int128 seconds, string fraction)
    {
        _text = text;
        _months = months;
        _seconds = seconds;
        Fraction = fraction;
    }

    /// <summary>The years and months, in months. It is negative for a negative duration.</summary>
    /// <exception cref="OverflowException">The number of months does not fit a <see cref="long"/>.</exception>
    public long Months => checked((long)(Sign * _months));

    /// <summary>The days, hours, minutes and seconds, to the nearest 100 ns. It is negative for a negative duration.</summary>
    /// <exception cref="OverflowException">The time does not fit a <see cref="TimeSpan"/>.</exception>
    public TimeSpan Time => new(checked((long)(Sign * ((_seconds * TimeSpan.TicksPerSecond) + XsdDateTime.FractionToTicks(Fraction)))));

    /// <summary>A key that is the same for all spellings of the duration.</summary>
    internal string ValueKey => FormattableString.Invariant($"{Sign} {_months} {_seconds}.{Fraction}");

    private string Fraction => field ?? "";

    private int Sign =>
        _months + _seconds + Fraction.Length == 0 ? 0
        : _text is ['-', ..] ? -1
        : 1;

    /// <summary>Converts a <see cref="TimeSpan"/> to a duration without months.</summary>
    public static implicit operator XsdDuration(TimeSpan time) => Parse(XmlConvert.ToString(time));

    /// <summary>Whether two durations have the same months and seconds.</summary>
    public static bool operator ==(XsdDuration left, XsdDuration right) => left.Equals(right);

    /// <summary>Whether two durations differ in their months or seconds.</summary>
    public static bool operator !=(XsdDuration left, XsdDuration right) => !left.Equals(right);

    /// <summary>Parses a duration as XSD spells it.</summary>
    /// <exception cref="FormatException">The text is not a duration.</exception>
    public static XsdDuration Parse(string text) =>
        TryParse(text, out XsdDuration value)
            ? value
            : throw new FormatException($"Found {MessageText.Quote(text)}, expected a duration such as P1DT2H.");

    /// <summary>Parses a duration as XSD spells it, and returns whether the text is valid.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out XsdDuration value)
    {
        value = default;
        var cursor = new TextCursor(text);
        cursor.TrySkip("-");
        if (!cursor.TrySkip("P") || text![^1] is 'P' or 'T')
        {
            return false;
        }

        Int128 months = 12 * ReadPart(ref cursor, "Y", out _);
        months += ReadPart(ref cursor, "M", out _);
        Int128 seconds = GregorianMath.SecondsPerDay * ReadPart(ref cursor, "D", out string fraction);
        if (cursor.TrySkip("T"))
        {
            seconds += 3600 * ReadPart(ref cursor, "H", out _);
            seconds += 60 * ReadPart(ref cursor, "M", out _);
            seconds += ReadPart(ref cursor, "S", out fraction);
        }

        value = cursor.IsAtEnd ? new XsdDuration(text, months, seconds, fraction) : default;
        return cursor.IsAtEnd;
    }

    static XsdDuration IParsable<XsdDuration>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<XsdDuration>.TryParse(string? s, IFormatProvider? provider, out XsdDuration result) => TryParse(s, out result);

    /// <inheritdoc/>
    public bool Equals(XsdDuration other) =>
        (Sign, _months, _seconds, Fraction) == (other.Sign, other._months, other._seconds, other.Fraction);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is XsdDuration other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Sign, _months, _seconds, Fraction);

    /// <summary>Returns the duration as it was written.</summary>
    public override string ToString() => _text ?? "PT0S";

    /// <summary>
    /// Compares two durations as XSD orders them. Returns null if the order depends on the month in which both start, as it does for
    /// <c>P1M</c> and <c>P30D</c>.
    /// </summary>
    internal int? Compare(XsdDuration other)
    {
        if (Sign != other.Sign)
        {
            return Sign.CompareTo(other.Sign);
        }

        // XSD prescribes four starting months: 1696-09, 1697-02, 1903-03 and 1903-07. They are given as months since the year 0.
        ReadOnlySpan<int> startMonths = [(1696 * 12) + 8, (1697 * 12) + 1, (1903 * 12) + 2, (1903 * 12) + 6];
        int? order = null;
        foreach (int start in startMonths)
        {
            int orderFromStart = GetSecondsFrom(start).CompareTo(other.GetSecondsFrom(start));
            orderFromStart = orderFromStart == 0 ? TextCursor.CompareFractions(Fraction, other.Fraction) : Math.Sign(orderFromStart);
            order ??= orderFromStart;
            if (order != orderFromStart)
            {
                return null;
            }
        }

        return Sign * order;
    }

    /// <summary>Consumes a number and its unit, such as <c>3D</c>. If they do not come next, it consumes nothing and returns 0.</summary>
    private static Int128 ReadPart(ref TextCursor cursor, string unit, out string fraction)
    {
        fraction = "";
        TextCursor ahead = cursor;
        ReadOnlySpan<char> digits = ahead.ReadDigits();
        if (
            digits.IsEmpty
            || digits.TrimStart('0').Length > MaxDigits
            || (unit == "S" && !ahead.TryReadFraction(out fraction))
            || !ahead.TrySkip(unit)
        )
        {
            return 0;
        }

        cursor = ahead;
        return Int128.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static Int128 GetFirstDayNumber(Int128 month)
    {
        int inYear = (int)(((month % 12) + 12) % 12);
        return GregorianMath.DayNumber((month - inYear) / 12, inYear + 1, 1);
    }

    /// <summary>Returns the absolute length in whole seconds, if the duration starts on the first day of a given month.</summary>
    private Int128 GetSecondsFrom(int month) =>
        (Int128.Abs(GetFirstDayNumber(month + (Sign * _months)) - GetFirstDayNumber(month)) * GregorianMath.SecondsPerDay) + _seconds;
}

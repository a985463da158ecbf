using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Values;

namespace AuxCalBinding.Runtime;

/// <summary>An <c>xs:decimal</c> of any length. It keeps its spelling, and equals any other spelling of the same number.</summary>
[JsonConverter(typeof(TextValueJsonConverter<XsdDecimal>))]
public readonly struct XsdDecimal : IEquatable<XsdDecimal>, IParsable<XsdDecimal>
{
    private readonly string? _text;

    private XsdDecimal(string text, string whole, string fraction)
    {
        _text = text;
        Whole = whole;
        Fraction = fraction;
    }

    /// <summary>The digits before the point, without leading zeros.</summary>
    internal string Whole => field ?? "";

    /// <summary>The digits after the point, without trailing zeros.</summary>
    internal string Fraction => field ?? "";

    internal bool IsNegative => _text is ['-', ..] && Whole.Length + Fraction.Length > 0;

    /// <summary>A key that is the same for all spellings of the number.</summary>
    internal string ValueKey => $"{(IsNegative ? "-" : "")}{Whole}.{Fraction}";

    /// <summary>Converts a <see cref="decimal"/> exactly.</summary>
    public static implicit operator XsdDecimal(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Whether two values are the same number.</summary>
    public static bool operator ==(XsdDecimal left, XsdDecimal right) => left.Equals(right);

    /// <summary>Whether two values are different numbers.</summary>
    public static bool operator !=(XsdDecimal left, XsdDecimal right) => !left.Equals(right);

    /// <summary>Parses digits with an optional sign and decimal point.</summary>
    /// <exception cref="FormatException">The text is not a decimal number.</exception>
    public static XsdDecimal Parse(string text) =>
        TryParse(text, out XsdDecimal value)
            ? value
            : throw new FormatException($"Found {MessageText.Quote(text)}, expected a decimal number.");

    /// <summary>Parses digits with an optional sign and decimal point, and returns whether the text is valid.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out XsdDecimal value)
    {
        var cursor = new TextCursor(text);
        if (!cursor.TrySkip("-"))
        {
            cursor.TrySkip("+");
        }

        ReadOnlySpan<char> whole = cursor.ReadDigits();
        ReadOnlySpan<char> fraction = cursor.TrySkip(".") ? cursor.ReadDigits() : [];
        bool isValid = cursor.IsAtEnd && whole.Length + fraction.Length > 0;
        value = isValid ? new XsdDecimal(text!, whole.TrimStart('0').ToString(), fraction.TrimEnd('0').ToString()) : default;
        return isValid;
    }

    static XsdDecimal IParsable<XsdDecimal>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<XsdDecimal>.TryParse(string? s, IFormatProvider? provider, out XsdDecimal result) => TryParse(s, out result);

    /// <summary>
    /// Returns the nearest <see cref="decimal"/>. For a number outside its range, that is its minimum or maximum value.
    /// </summary>
    public decimal ToDecimal() =>
        decimal.TryParse(ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal nearest) ? nearest
        : IsNegative ? decimal.MinValue
        : decimal.MaxValue;

    /// <inheritdoc/>
    public bool Equals(XsdDecimal other) => Compare(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is XsdDecimal other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(IsNegative, Whole, Fraction);

    /// <summary>Returns the number as it was written.</summary>
    public override string ToString() => _text ?? "0";

    internal int Compare(XsdDecimal other)
    {
        if (IsNegative != other.IsNegative)
        {
            return IsNegative ? -1 : 1;
        }

        int magnitudeOrder =
            Whole.Length != other.Whole.Length
                ? Whole.Length.CompareTo(other.Whole.Length)
                : TextCursor.CompareFractions(Whole + Fraction, other.Whole + other.Fraction);
        return IsNegative ? -magnitudeOrder : magnitudeOrder;
    }
}

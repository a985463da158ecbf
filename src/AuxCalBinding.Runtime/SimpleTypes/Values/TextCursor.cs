using System.Globalization;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>Consumes the parts of a number, a time or a duration from the front of its text.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    private ReadOnlySpan<char> _rest = text;

    public readonly bool IsAtEnd => _rest.IsEmpty;

    /// <summary>Compares the digits after two decimal points. Neither may have trailing zeros.</summary>
    public static int CompareFractions(string left, string right) => Math.Sign(string.CompareOrdinal(left, right));

    /// <summary>Consumes the expected text if it comes next, and returns whether it did.</summary>
    public bool TrySkip(ReadOnlySpan<char> expected)
    {
        bool isThere = _rest.StartsWith(expected);
        if (isThere)
        {
            _rest = _rest[expected.Length..];
        }

        return isThere;
    }

    public ReadOnlySpan<char> ReadDigits()
    {
        int end = _rest.IndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> digits = end < 0 ? _rest : _rest[..end];
        _rest = _rest[digits.Length..];
        return digits;
    }

    /// <summary>Consumes digits, and returns whether there were exactly two and their value is in a range.</summary>
    public bool TryReadTwoDigits(int min, int max, out int value)
    {
        ReadOnlySpan<char> digits = ReadDigits();
        value = digits.Length == 2 ? int.Parse(digits, CultureInfo.InvariantCulture) : -1;
        return value >= min && value <= max;
    }

    /// <summary>
    /// Consumes a point and its digits, if a point comes next, and gives the digits without trailing zeros. Returns false for a point
    /// without digits.
    /// </summary>
    public bool TryReadFraction(out string digits)
    {
        bool hasPoint = TrySkip(".");
        ReadOnlySpan<char> written = hasPoint ? ReadDigits() : [];
        digits = written.TrimEnd('0').ToString();
        return !hasPoint || !written.IsEmpty;
    }
}

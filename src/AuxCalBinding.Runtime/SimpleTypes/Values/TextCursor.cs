using System.Globalization;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>Takes the parts of a number, a time or a duration from the front of its text.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    private ReadOnlySpan<char> _rest = text;

    public readonly bool IsAtEnd => _rest.IsEmpty;

    /// <summary>Orders the digits after two decimal points, which have no zeros at their ends.</summary>
    public static int CompareFractions(string left, string right) => Math.Sign(string.CompareOrdinal(left, right));

    public bool Skip(ReadOnlySpan<char> expected)
    {
        bool isThere = _rest.StartsWith(expected);
        _rest = _rest[(isThere ? expected.Length : 0)..];
        return isThere;
    }

    public ReadOnlySpan<char> Digits()
    {
        ReadOnlySpan<char> digits = _rest[..(_rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : _rest.Length)];
        _rest = _rest[digits.Length..];
        return digits;
    }

    /// <summary>Takes exactly two digits.</summary>
    public bool Pair(int least, int most, out int value)
    {
        ReadOnlySpan<char> digits = Digits();
        value = digits.Length == 2 ? int.Parse(digits, CultureInfo.InvariantCulture) : -1;
        return value >= least && value <= most;
    }

    /// <summary>Takes a point and its digits, if there is a point.</summary>
    public bool Fraction(out string digits)
    {
        bool hasPoint = Skip(".");
        ReadOnlySpan<char> written = hasPoint ? Digits() : [];
        digits = written.TrimEnd('0').ToString();
        return !hasPoint || !written.IsEmpty;
    }
}

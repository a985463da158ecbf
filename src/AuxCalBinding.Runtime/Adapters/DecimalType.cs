using System.Globalization;
using System.Text;

namespace AuxCalBinding.Runtime;

internal sealed class DecimalType : SimpleType<decimal>
{
    private const int MostDecimals = 28;

    public static DecimalType Instance { get; } = new();

    /// <summary>The digits before and after the point, without sign or padding zeros.</summary>
    public static (string Whole, string Fraction) Digits(string number)
    {
        string[] parts = number.TrimStart('+', '-').Split('.');
        return (parts[0].TrimStart('0'), parts.Length > 1 ? parts[1].TrimEnd('0') : "");
    }

    internal override Fault? Parse(ReadOnlySpan<byte> text, out decimal value)
    {
        value = 0;
        text = XmlChars.Trim(text);
        if (!RealParser.TryParse(text, out _) || text.ContainsAny((byte)'e', (byte)'E'))
        {
            return Unreadable(XmlRules.InvalidNumber, text, "a decimal number without an exponent" + NumberHints.For(text));
        }

        // decimal.TryParse rounds in silence.
        bool isExact =
            decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value)
            && Digits(value.ToString(CultureInfo.InvariantCulture)) == Digits(Encoding.UTF8.GetString(text));
        return isExact ? null : Unreadable(XmlRules.InvalidNumber, text, "a number that fits System.Decimal, which has 28 digits");
    }

    internal override void Format(decimal value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int decimals = example.IndexOf((byte)'.') is >= 0 and int point ? example.Length - point - 1 : 0;
        bool fits = !example.IsEmpty && decimals <= MostDecimals && decimal.Round(value, decimals) == value;
        output.Append(value.ToString(fits ? $"F{decimals}" : null, CultureInfo.InvariantCulture));
    }
}

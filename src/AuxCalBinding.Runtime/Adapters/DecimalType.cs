using System.Globalization;

namespace AuxCalBinding.Runtime;

internal sealed class DecimalType() : NearestType<decimal, XsdDecimal>(ExactDecimalType.Instance)
{
    private const int MostDecimals = 28;

    public static DecimalType Instance { get; } = new();

    internal override Fault? Parse(ReadOnlySpan<byte> text, out decimal value) =>
        base.Parse(text, out value) is var fault && fault is { IsFatal: true }
            ? fault with
            {
                Text = fault.Text + NumberHints.For(XmlChars.Trim(text)),
            }
            : fault;

    internal override void Format(decimal value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int decimals = example.IndexOf((byte)'.') is >= 0 and int point ? example.Length - point - 1 : 0;
        bool fits = !example.IsEmpty && decimals <= MostDecimals && decimal.Round(value, decimals) == value;
        output.Append(value.ToString(fits ? $"F{decimals}" : null, CultureInfo.InvariantCulture));
    }

    internal override IEnumerable<string> Spellings(decimal value) => NumberSpellings.OfDecimal(value);

    protected override bool TryConvert(XsdDecimal exact, out decimal nearest) => (nearest = exact.ToDecimal()) == exact;
}

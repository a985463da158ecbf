using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:decimal as a <see cref="decimal"/>, which holds about 28 digits.</summary>
internal sealed class DecimalType() : NearestType<decimal, XsdDecimal>(ExactDecimalType.Instance)
{
    private const int MostDecimals = 28;
    private const int Room = 64;

    public static DecimalType Instance { get; } = new();

    internal override decimal Placeholder => decimal.MinValue;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out decimal value)
    {
        Fault? fault = FewDigits.TryRead(text, out value) ? null : base.Parse(text, out value);
        return fault is { IsFatal: true } ? fault with { Text = fault.Text + NumberHints.For(XmlChars.Trim(text)) } : fault;
    }

    internal override Fault? Validate(decimal value, ReadOnlySpan<byte> example) => null;

    internal override void Format(decimal value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        // The value gets as many decimals as the example has, unless that would round it.
        int point = example.IndexOf((byte)'.');
        int decimals = point < 0 ? 0 : example.Length - point - 1;
        bool fits = !example.IsEmpty && decimals <= MostDecimals && decimal.Round(value, decimals) == value;
        value.TryFormat(output.GetSpan(Room), out int length, fits ? $"F{decimals}" : null, CultureInfo.InvariantCulture);
        output.Advance(length);
    }

    internal override IEnumerable<string> Spellings(decimal value) => NumberSpellings.OfDecimal(value);

    protected override bool TryConvert(XsdDecimal exact, out decimal nearest)
    {
        nearest = exact.ToDecimal();
        return nearest == exact;
    }
}

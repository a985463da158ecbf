using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:decimal as a <see cref="decimal"/>, which holds about 28 digits.</summary>
internal sealed class DecimalType() : ApproximatedType<decimal, XsdDecimal>(ExactDecimalType.Instance)
{
    private const int MaxDecimals = 28;
    private const int BufferLength = 64;

    public static DecimalType Instance { get; } = new();

    internal override decimal Placeholder => decimal.MinValue;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out decimal value)
    {
        Diagnostic? diagnostic = ShortNumberParser.TryParse(text, out value) ? null : base.Parse(text, out value);
        return diagnostic is { IsFatal: true }
            ? diagnostic with
            {
                Message = diagnostic.Message + NumberHints.GetHint(XmlChars.Trim(text)),
            }
            : diagnostic;
    }

    internal override Diagnostic? Validate(decimal value, ReadOnlySpan<byte> example) => null;

    internal override void Format(decimal value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        // The value gets as many decimals as the example has, unless that would round it.
        int point = example.IndexOf((byte)'.');
        int decimals = point < 0 ? 0 : example.Length - point - 1;
        bool fits = !example.IsEmpty && decimals <= MaxDecimals && decimal.Round(value, decimals) == value;
        value.TryFormat(output.GetSpan(BufferLength), out int length, fits ? $"F{decimals}" : null, CultureInfo.InvariantCulture);
        output.Advance(length);
    }

    internal override IEnumerable<string> GetSpellings(decimal value) => NumberSpellings.ForDecimal(value);

    protected override bool TryConvert(XsdDecimal exact, out decimal nearest)
    {
        nearest = exact.ToDecimal();
        return nearest == exact;
    }
}

using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:decimal of any length, as an <see cref="XsdDecimal"/>.</summary>
internal sealed class ExactDecimalType() : ExactType<XsdDecimal>("a decimal number without an exponent")
{
    public static ExactDecimalType Instance { get; } = new();

    protected override string Rule => XmlRules.InvalidNumber;

    internal override XsdDecimal Placeholder => decimal.MinValue;

    public override int? Compare(XsdDecimal left, XsdDecimal right) => left.Compare(right);

    internal override IEnumerable<string> GetSpellings(XsdDecimal value) => NumberSpellings.ForDecimal(value).Prepend($"{value}");

    protected override string GetValueKey(XsdDecimal value) => "decimal " + value.ValueKey;
}

using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:decimal of any length, as an <see cref="XsdDecimal"/>.</summary>
internal sealed class ExactDecimalType() : ExactType<XsdDecimal>("a decimal number without an exponent")
{
    public static ExactDecimalType Instance { get; } = new();

    protected override string Rule => XmlRules.InvalidNumber;

    internal override XsdDecimal Placeholder => decimal.MinValue;

    public override int? Order(XsdDecimal left, XsdDecimal right) => left.OrderTo(right);

    internal override IEnumerable<string> Spellings(XsdDecimal value) => NumberSpellings.OfDecimal(value).Prepend($"{value}");

    protected override string KeyOf(XsdDecimal value) => "decimal " + value.Canonical;
}

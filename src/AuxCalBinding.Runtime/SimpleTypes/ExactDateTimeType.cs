using AuxCalBinding.Runtime.SimpleTypes.Spelling;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// One of the eight date and time types of XSD, as an <see cref="XsdDateTime"/>. <paramref name="name"/> says which, such as
/// <c>gYear</c>.
/// </summary>
internal sealed class ExactDateTimeType(string name, string expected) : ExactType<XsdDateTime>(expected)
{
    public static ExactDateTimeType DateTime { get; } = new("dateTime", "a time such as 2021-04-01T05:26:24.209990");

    public static ExactDateTimeType Date { get; } = new("date", "a date such as 2021-04-01");

    public override int? Compare(XsdDateTime left, XsdDateTime right) => left.Compare(right);

    internal override IEnumerable<string> GetSpellings(XsdDateTime value) => TimeSpellings.InOwnZone(value).Prepend($"{value}");

    protected override bool IsOfThisType(XsdDateTime value) => value.TypeName == name;

    protected override string GetValueKey(XsdDateTime value) => value.ValueKey;
}

using AuxCalBinding.Runtime.SimpleTypes.Spelling;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// One of the eight date and time types of XSD, as an <see cref="XsdDateTime"/>. <paramref name="name"/> says which, such as
/// <c>gYear</c>.
/// </summary>
internal sealed class CalendarType(string name, string expected) : ExactType<XsdDateTime>(expected)
{
    public static CalendarType DateTime { get; } = new("dateTime", "a time such as 2021-04-01T05:26:24.209990");

    public static CalendarType Date { get; } = new("date", "a date such as 2021-04-01");

    public override int? Order(XsdDateTime left, XsdDateTime right) => left.OrderTo(right);

    internal override IEnumerable<string> Spellings(XsdDateTime value) => TimeSpellings.Of(value).Prepend($"{value}");

    protected override bool IsOfThisType(XsdDateTime value) => value.TypeName == name;

    protected override string KeyOf(XsdDateTime value) => value.Canonical;
}

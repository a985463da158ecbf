using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>A type whose values hold all that their text says, and keep their spelling.</summary>
/// <param name="expected">An example, to follow "expected".</param>
internal abstract class ExactType<T>(string expected) : SimpleType<T>
    where T : struct, IParsable<T>
{
    protected virtual string Rule => XmlRules.InvalidValue;

    public abstract int? Order(T left, T right);

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T value) =>
        T.TryParse(Encoding.UTF8.GetString(XmlChars.Trim(text)), null, out value) && IsOfThisType(value)
            ? null
            : Unreadable(Rule, XmlChars.Trim(text), expected);

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output) => output.Append($"{value}");

    internal override Func<T, ReadOnlySpan<byte>, int?> OrderTo(string bound)
    {
        T limit = ValueOf(bound);
        return (value, _) => Order(value, limit);
    }

    internal override string KeyOf(ReadOnlySpan<byte> text) => Parse(text, out T value) is null ? KeyOf(value) : "";

    protected abstract string KeyOf(T value);

    protected virtual bool IsOfThisType(T value) => true;
}

internal sealed class ExactDecimalType() : ExactType<XsdDecimal>("a decimal number without an exponent")
{
    public static ExactDecimalType Instance { get; } = new();

    protected override string Rule => XmlRules.InvalidNumber;

    internal override XsdDecimal Placeholder => decimal.MinValue;

    public override int? Order(XsdDecimal left, XsdDecimal right) => left.OrderTo(right);

    internal override IEnumerable<string> Spellings(XsdDecimal value) => NumberSpellings.OfDecimal(value).Prepend($"{value}");

    protected override string KeyOf(XsdDecimal value) => "decimal " + value.Canonical;
}

internal sealed class DurationType() : ExactType<XsdDuration>("a duration such as P1Y2M3DT4H5M6.7S")
{
    internal override XsdDuration Placeholder => TimeSpan.MinValue;

    public override int? Order(XsdDuration left, XsdDuration right) => left.OrderTo(right);

    protected override string KeyOf(XsdDuration value) => "duration " + value.Canonical;
}

/// <summary>One of the eight kinds of date and time, by its XSD name.</summary>
internal sealed class CalendarType(string name, string expected) : ExactType<XsdDateTime>(expected)
{
    public static CalendarType DateTime { get; } = new("dateTime", "a time such as 2021-04-01T05:26:24.209990");

    public static CalendarType Date { get; } = new("date", "a date such as 2021-04-01");

    public override int? Order(XsdDateTime left, XsdDateTime right) => left.OrderTo(right);

    internal override IEnumerable<string> Spellings(XsdDateTime value) => TimeSpellings.Of(value).Prepend($"{value}");

    protected override bool IsOfThisType(XsdDateTime value) => value.TypeName == name;

    protected override string KeyOf(XsdDateTime value) => value.Canonical;
}

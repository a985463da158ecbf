using System.Globalization;

namespace AuxCalBinding.Runtime;

internal sealed class DateType : SimpleType<DateOnly>
{
    private const string Layout = "yyyy'-'MM'-'dd";

    public static DateType Instance { get; } = new();

    internal override Fault? Parse(ReadOnlySpan<byte> text, out DateOnly value) =>
        DateOnly.TryParseExact(Normalise(text), Layout, CultureInfo.InvariantCulture, DateTimeStyles.None, out value)
            ? null
            : Unreadable(XmlRules.InvalidValue, XmlChars.Trim(text), "a date without a zone, such as 2021-04-01");

    internal override void Format(DateOnly value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        output.Append(value.ToString(Layout, CultureInfo.InvariantCulture));
}

using System.Globalization;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:date as a <see cref="DateOnly"/>, which cannot hold a zone or a year outside 1 to 9999.</summary>
internal sealed class DateType() : ApproximatedType<DateOnly, XsdDateTime>(ExactDateTimeType.Date)
{
    public static DateType Instance { get; } = new();

    internal override void Format(DateOnly value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        output.Append(value.ToString("yyyy'-'MM'-'dd", CultureInfo.InvariantCulture));

    // A pattern can demand a zone, which a DateOnly does not have.
    internal override IEnumerable<string> GetSpellings(DateOnly value) =>
        [FormatToString(value), FormatToString(value) + "Z", FormatToString(value) + "+00:00"];

    protected override bool TryConvert(XsdDateTime exact, out DateOnly nearest)
    {
        nearest = exact.Year switch
        {
            < 1 => DateOnly.MinValue,
            > 9999 => DateOnly.MaxValue,
            _ => new DateOnly((int)exact.Year!, exact.Month!.Value, exact.Day!.Value),
        };
        return exact.Offset is null && exact.Year == nearest.Year;
    }
}

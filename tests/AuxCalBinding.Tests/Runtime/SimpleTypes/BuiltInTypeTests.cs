using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Runtime.SimpleTypes;

/// <summary>
/// Tests the limits of XSD's built-in types. The generator and xsi:type each have a table of those types, and both must accept the same
/// values.
/// </summary>
public class BuiltInTypeTests
{
    private static readonly (string Type, string Valid, string Invalid)[] Boundaries =
    [
        ("nonPositiveInteger", "0", "1"),
        ("negativeInteger", "-1", "0"),
        ("nonNegativeInteger", "0", "-1"),
        ("positiveInteger", "1", "0"),
        ("long", "9223372036854775807", "9223372036854775808"),
        ("int", "2147483647", "2147483648"),
        ("short", "32767", "32768"),
        ("byte", "127", "128"),
        ("unsignedLong", "18446744073709551615", "18446744073709551616"),
        ("unsignedInt", "4294967295", "4294967296"),
        ("unsignedShort", "65535", "65536"),
        ("unsignedByte", "255", "256"),
        ("language", "en-GB", "en_GB"),
        ("NMTOKEN", "1a", "1 a"),
        ("NMTOKENS", "1 a", "1 a,"),
        ("Name", "a:b", "1a"),
        ("NCName", "a.b", "a:b"),
        ("ID", "a", "1"),
        ("time", "24:00:00", "24:00:01"),
        ("gYearMonth", "2020-12", "2020-13"),
        ("gYear", "2020+14:00", "2020+14:01"),
        ("gMonthDay", "--02-29", "--02-30"),
        ("gMonth", "--12", "--13"),
        ("gDay", "---31", "---32"),
        ("duration", "P1DT1S", "P1DT"),
        ("base64Binary", "AQ==", "A!=="),
    ];

    private static readonly string Elements = string.Concat(
        Boundaries.Select(boundary => $"<element name='{boundary.Type}' type='xs:{boundary.Type}'/>")
    );
    private static readonly CompiledBinding Binding = Bind(ComplexRoot($"<choice><element name='any'/>{Elements}</choice>"));

    [Fact]
    public void Declared_type_accepts_its_boundary_value_and_rejects_one_beyond() =>
        AssertBoundaries((type, text) => $"<r><{type}>{text}</{type}></r>");

    [Fact]
    public void Type_named_by_xsi_type_accepts_its_boundary_value_and_rejects_one_beyond() =>
        AssertBoundaries(
            (type, text) => $"<r {XsiDeclaration} xmlns:xs='http://www.w3.org/2001/XMLSchema'><any xsi:type='xs:{type}'>{text}</any></r>"
        );

    [Fact]
    public void Exact_values_are_compared_by_value_not_by_spelling()
    {
        AssertEquality<XsdDecimal>("1.50", "+01.5", "-1.5");
        AssertEquality<XsdDuration>("P1D", "PT24H", "-P1D");
        Assert.True(XsdDecimal.Parse("1") != XsdDecimal.Parse("10"));
        Assert.True(XsdDuration.Parse("P1Y") == XsdDuration.Parse("P12M"));
        Assert.True(XsdDuration.Parse("P1M") != XsdDuration.Parse("P30D"));
        Assert.True(new DateOnly(2020, 2, 29) == XsdDateTime.Parse("2020-02-29"));
        Assert.True(new DateOnly(2020, 2, 29) != XsdDateTime.Parse("2020-03-01"));
        Assert.Equal(
            "2020-01-02T03:04:05.5-01:30",
            ((XsdDateTime)new DateTimeOffset(2020, 1, 2, 3, 4, 5, 500, TimeSpan.FromMinutes(-90))).ToString()
        );
    }

    private static void AssertEquality<T>(string text, string same, string other)
        where T : IParsable<T>
    {
        object[] values = [T.Parse(text, null), T.Parse(same, null), T.Parse(other, null)];
        Assert.Equal([values[0], values[2]], values.Distinct());
    }

    private static void AssertBoundaries(Func<string, string, string> createXml) => Assert.All(Boundaries, boundary =>
        {
            string valid = createXml(boundary.Type, boundary.Valid);
            Assert.Empty(Binding.GetFindings(valid));
            Assert.Equal(valid, (string)CompiledBinding.SaveToString(Binding.Parse(valid)));
            Assert.Contains(Binding.GetFindings(createXml(boundary.Type, boundary.Invalid)), finding => finding.Severity == Severity.Error);
        });
}

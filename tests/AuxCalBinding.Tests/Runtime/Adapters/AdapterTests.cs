using System.Numerics;

namespace AuxCalBinding.Tests.Runtime.Adapters;

/// <summary>Arrays, complex values and counts, as the first record of Cases/clean.xml has them.</summary>
public class AdapterTests
{
    private const string Elevation =
        "<values count=\"5\">+2.500e+10 -1.250e+10 +4.000e+12 +3.000e+12 +8.125e+14 -0.000e+00 +3.500e+12 -2.000e+12 -1.500e+10 +7.000e+09</values>";

    [Fact]
    public void Space_separated_numbers_become_a_double_array()
    {
        AuxCalDocument document = LoadWith(Examples.AzimuthValuesXml, "<values count='3'> -3\t0\n-3.5 </values>");

        Assert.Equal([-3, 0, -3.5], document.FirstRecord().AzimuthAntennaPattern.Values);
    }

    [Fact]
    public void Pairs_of_numbers_become_a_complex_array()
    {
        AuxCalDocument document = LoadWith(Elevation, "<values count='3'>1 0 2 -1 3 4</values>");

        Assert.Equal([new Complex(1, 0), new Complex(2, -1), new Complex(3, 4)], document.FirstRecord().ElevationAntennaPattern.Values);
    }

    [Theory]
    [InlineData(Examples.AzimuthValuesXml, "<values count='5'>-3 0 -3</values>", "found 3 values, but count says 5")]
    [InlineData(Elevation, "<values count='6'>1 0 2 -1 3 4</values>", "it counts floats instead of complex pairs")]
    [InlineData(Elevation, "<values count='3'>1 0 2 -1 3</values>", "one pair lacks its real or imaginary part")]
    [InlineData(Elevation, "<values count='3'>1 0 2 -1</values>", "a pair was lost or added")]
    public void A_count_that_contradicts_its_array_stops_a_load(string original, string replacement, string expected)
    {
        Finding finding = Assert.Single(Assert.Throws<DocumentFormatException>(() => LoadWith(original, replacement)).Findings);

        Assert.Equal("count-mismatch", finding.Rule);
        Assert.Contains(expected, finding.Message);
    }

    [Fact]
    public void A_wrong_count_of_records_is_reported_and_every_record_is_read()
    {
        AuxCalDocument document = LoadWith("<calibrationParamsList count=\"3\">", "<calibrationParamsList count='2'>");

        Assert.Equal(["count-mismatch"], document.Findings.Rules());
        Assert.Equal(3, document.Calibration.CalibrationParamsList.Count);
    }

    [Fact]
    public void A_save_computes_each_count_and_counts_a_pair_once()
    {
        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().ElevationAntennaPattern.Values = [.. Enumerable.Repeat(Complex.One, 7)];
        document.FirstRecord().AzimuthAntennaPattern.Values = [.. Enumerable.Repeat(-1.0, 9)];
        document.Calibration.CalibrationParamsList.RemoveAt(2);

        string xml = document.Text();

        Assert.Contains("<values count=\"7\">", xml);
        Assert.Contains("<values count=\"9\">", xml);
        Assert.Contains("<calibrationParamsList count=\"2\">", xml);
    }

    private static AuxCalDocument LoadWith(string original, string replacement) =>
        Examples.Parse(Examples.CleanText.ReplaceFirst(original, replacement));
}

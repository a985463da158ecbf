using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Tests.RoundTrip;

namespace AuxCalBinding.Tests.Library.Formats;

public partial class JsonSerializerTests
{
    private static readonly JsonSerializerOptions[] Routes =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        Generated.Default.Options,
    ];

    [Fact]
    public void Every_bit_of_both_versions_survives()
    {
        RandomDocuments[] documents = [.. Enumerable.Range(0, 30).Select(seed => new RandomDocuments(seed))];
        Assert.Equal(2, documents.DistinctBy(random => random.IsVersion29).Count());
        foreach (AuxiliaryCalibration model in documents.Select(random => random.Model()))
        {
            CalibrationParams record = model.CalibrationParamsList[0];
            (record.NoiseCalibrationFactor, record.AbsoluteCalibrationConstant) = (double.NaN, -0.0);
            record.AzimuthAntennaPattern.AzimuthAngleIncrement = double.NaN;
            record.AzimuthAntennaPattern.Values = [double.NegativeInfinity, -0.0, double.Epsilon];
            record.ElevationAntennaPattern.ValuesUnits = "a \"label\"";
            if (record.ElevationAntennaPattern.HasPhase)
            {
                record.ElevationAntennaPattern.Values = [new Complex(double.NaN, -0.0)];
            }
            else
            {
                record.ElevationAntennaPattern.ValuesDb = [double.NaN, -0.0, double.PositiveInfinity];
            }

            foreach (AuxiliaryCalibration again in Routes.Select(options => RoundTrip(model, options)))
            {
                Assert.Equal(BitsOf(model), BitsOf(again));
                Assert.Equal(model.SchemaVersion, again.SchemaVersion);
                Assert.Equal("a \"label\"", again.CalibrationParamsList[0].ElevationAntennaPattern.ValuesUnits);
            }
        }
    }

    [Theory]
    [InlineData("\"Imaginary\"", "\"Other\"")]
    [InlineData("\"Values\"", "\"Other\"")]
    [InlineData("\"BeamNominalFarRange\"", "\"Other\"")]
    [InlineData("\"Values\":[", "\"Values\":[1,")]
    public void Nothing_that_is_missing_becomes_a_zero(string old, string replacement)
    {
        string json = JsonSerializer.Serialize(ElevationAntennaPattern.FromFunction(1, 2, 3, 0.5, _ => Complex.One)).With(old, replacement);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ElevationAntennaPattern>(json));
    }

    [Fact]
    public void Reports_and_their_findings_survive()
    {
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(Examples.Case("count-too-low.xml"));
        Assert.NotEmpty(findings);
        IOException failure = Assert.ThrowsAny<IOException>(() => File.OpenRead(Examples.Case("absent.xml")));
        foreach (JsonSerializerOptions options in Routes)
        {
            Assert.Equal(findings, RoundTrip(new CheckReport("a.xml", findings), options).Findings);
            CheckReport failed = RoundTrip(CheckReport.Of("b.xml", failure), options);
            Assert.Equal(("b.xml", failure.Message, false), (failed.Path, failed.Failure.Message, failed.IsCompliant));
        }
    }

    private static T RoundTrip<T>(T value, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options);

    [JsonSerializable(typeof(AuxiliaryCalibration))]
    [JsonSerializable(typeof(CheckReport))]
    private sealed partial class Generated : JsonSerializerContext;
}

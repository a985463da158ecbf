using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Tests.RoundTrip;

namespace AuxCalBinding.Tests.Library.Formats;

/// <summary>Models and reports pass through System.Text.Json's serializer, both with reflection and with source generation.</summary>
public partial class JsonSerializerTests
{
    private static readonly JsonSerializerOptions[] SerializerOptions =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        GeneratedContext.Default.Options,
    ];

    [Fact]
    public void A_round_trip_keeps_every_bit_in_both_versions()
    {
        RandomDocuments[] documents = [.. Enumerable.Range(0, 30).Select(seed => new RandomDocuments(seed))];
        Assert.Equal(2, documents.DistinctBy(random => random.IsVersion29).Count());
        foreach (AuxiliaryCalibration model in documents.Select(random => random.Model()))
        {
            CalibrationParams record = model.CalibrationParamsList[0];
            record.NoiseCalibrationFactor = double.NaN;
            record.AbsoluteCalibrationConstant = -0.0;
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

            foreach (AuxiliaryCalibration deserialised in SerializerOptions.Select(options => RoundTrip(model, options)))
            {
                Assert.Equal(GetNumberBits(model), GetNumberBits(deserialised));
                Assert.Equal(model.SchemaVersion, deserialised.SchemaVersion);
                Assert.Equal("a \"label\"", deserialised.CalibrationParamsList[0].ElevationAntennaPattern.ValuesUnits);
            }
        }
    }

    [Theory]
    [InlineData("\"Imaginary\"", "\"Other\"")]
    [InlineData("\"Values\"", "\"Other\"")]
    [InlineData("\"BeamNominalFarRange\"", "\"Other\"")]
    [InlineData("\"Values\":[", "\"Values\":[1,")]
    public void A_missing_or_malformed_member_throws_and_does_not_become_zero(string old, string replacement)
    {
        string json = JsonSerializer
            .Serialize(ElevationAntennaPattern.FromFunction(1, 2, 3, 0.5, _ => Complex.One))
            .ReplaceFirst(old, replacement);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ElevationAntennaPattern>(json));
    }

    [Fact]
    public void A_round_trip_keeps_a_report_with_its_findings_or_failure()
    {
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(Examples.Case("count-too-low.xml"));
        Assert.NotEmpty(findings);
        IOException failure = Assert.ThrowsAny<IOException>(() => File.OpenRead(Examples.Case("absent.xml")));
        foreach (JsonSerializerOptions options in SerializerOptions)
        {
            Assert.Equal(findings, RoundTrip(new CheckReport("a.xml", findings), options).Findings);
            CheckReport failed = RoundTrip(CheckReport.FromException("b.xml", failure), options);
            Assert.Equal(("b.xml", failure.Message, false), (failed.Path, failed.Failure.Message, failed.IsCompliant));
        }
    }

    private static T RoundTrip<T>(T value, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options);

    [JsonSerializable(typeof(AuxiliaryCalibration))]
    [JsonSerializable(typeof(CheckReport))]
    private sealed partial class GeneratedContext : JsonSerializerContext;
}

using System.Xml;
using System.Xml.Serialization;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>The generated classes also work with .NET's XmlSerializer, which keeps every value but not the formatting.</summary>
public class XmlSerializerTests
{
    private static readonly XmlSerializer Serializer = new(typeof(AuxiliaryCalibration));

    [Theory]
    [InlineData("version-2.10")]
    [InlineData("numbers-extremes")]
    [InlineData("character-references")]
    public Task Deserialize_and_serialize(string input)
    {
        byte[] original = InputFileTests.Read(input);

        byte[] written = CaptureBytes(stream => Serializer.Serialize(stream, Deserialize(original)));

        Assert.Equal(
            TypedValues.Describe(AuxCalDocument.Parse(original).Calibration),
            TypedValues.Describe(AuxCalDocument.Parse(written).Calibration)
        );
        return Verify(Encoding.UTF8.GetString(written)).UseTextForParameters(input);
    }

    [FactWith(Needs.Shared)]
    public void Reads_a_real_file_as_we_do_and_writes_one_that_ESAs_schema_accepts()
    {
        byte[] xml = File.ReadAllBytes(TestPaths.Real("cal", TestPaths.ProductOf2019, "data", "s1a-aux-cal.xml"));
        AuxiliaryCalibration calibration = Deserialize(xml);
        Assert.True(GetNumberBits(calibration).AsSpan().SequenceEqual(TryReadNumberBits(xml)));

        byte[] written = CaptureBytes(stream => Serializer.Serialize(stream, calibration));
        Assert.Empty(
            AuxCalChecker.Check(
                new MemoryStream(written),
                new CheckOptions { Schema = ExternalSchema.Load(TestPaths.EsaSchema(TestPaths.ProductOf2019)) }
            )
        );
        Assert.True(GetNumberBits(AuxCalDocument.Parse(written).Calibration).AsSpan().SequenceEqual(TryReadNumberBits(xml)));
    }

    [Fact]
    public void Agrees_with_us_in_both_directions_on_random_files() =>
        Assert.All(
            Enumerable
                .Range(0, TrialLength.Rounds(quick: 12, full: 60))
                .Select(seed => new RandomDocuments(seed))
                .Where(random => !random.IsVersion29),
            random =>
            {
                AuxiliaryCalibration model = random.Model();
                Assert.Equal(GetNumberBits(model), GetNumberBits(Deserialize(random.ToXmlWithRandomFormatting(model))));
                Assert.Equal(
                    GetNumberBits(model),
                    GetNumberBits(AuxCalDocument.Parse(CaptureBytes(stream => Serializer.Serialize(stream, model))).Calibration)
                );
            }
        );

    [Theory]
    [InlineData("missing-element.xml")]
    [InlineData("count-too-low.xml")]
    public void A_missing_value_throws_instead_of_becoming_zero(string file) =>
        Assert.IsType<DocumentFormatException>(
            Assert.Throws<InvalidOperationException>(() => Deserialize(File.ReadAllBytes(Examples.Case(file)))).InnerException
        );

    private static AuxiliaryCalibration Deserialize(byte[] xml) =>
        (AuxiliaryCalibration)Serializer.Deserialize(XmlReader.Create(new MemoryStream(xml)));
}

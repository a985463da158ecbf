namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>The trip from XML to JSON and back. JSON keeps every value, but not the comments or the formatting of the XML.</summary>
public class JsonTests
{
    [Theory]
    [InlineData("version-2.10")]
    [InlineData("version-2.9")]
    [InlineData("numbers-extremes")]
    public Task To_JSON_and_back(string input)
    {
        string json = ToJson(AuxCalDocument.Parse(InputFileTests.Read(input)));

        string xml = FromJson(json).Text();

        return Verify($"{json}\n{xml}").UseTextForParameters(input);
    }

    [Theory]
    [MemberData(nameof(InputFileTests.Inputs), MemberType = typeof(InputFileTests))]
    public void Every_value_survives_the_trip(string input)
    {
        var original = AuxCalDocument.Parse(InputFileTests.Read(input));

        var reloaded = AuxCalDocument.Parse(FromJson(ToJson(original)).Bytes());

        Assert.Equal(TypedValues.Describe(original.Calibration), TypedValues.Describe(reloaded.Calibration));
    }

    private static string ToJson(AuxCalDocument document) =>
        Encoding.UTF8.GetString(CaptureBytes(stream => AuxCalJson.Save(document, stream)));

    private static AuxCalDocument FromJson(string json) => AuxCalJson.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)));
}

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>
/// Runs on every file in Inputs/, each of which shows one way in which real files are written. To add a case, put a file there, run
/// these tests, and accept its snapshot.
/// </summary>
public class InputFileTests
{
    private static readonly string Folder = TestPaths.Tests("RoundTrip", "Inputs");

    public static TheoryData<string> Inputs => [.. Directory.GetFiles(Folder, "*.xml").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Inputs))]
    public Task Load_and_save(string input)
    {
        byte[] original = Read(input);

        var document = AuxCalDocument.Parse(original);

        Assert.Equal(original, document.Bytes());
        return Verify(TypedValues.Describe(document)).UseTextForParameters(input);
    }

    // A snapshot only shows that the values have not changed. A second, independent reader shows that they are right.
    [Theory]
    [MemberData(nameof(Inputs))]
    public void Values_have_the_bits_that_XDocument_and_double_Parse_give(string input)
    {
        // XDocument knows Windows-1252 only once this provider is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        byte[] original = Read(input);

        Assert.Equal(TryReadNumberBits(original), GetNumberBits(AuxCalDocument.Parse(original).Calibration));
    }

    // Equal bytes alone would not rule out a save that copies its input and ignores the model.
    [Theory]
    [MemberData(nameof(Inputs))]
    public void Changing_one_digit_of_a_value_changes_one_byte_of_the_file(string input)
    {
        byte[] original = Read(input);
        var document = AuxCalDocument.Parse(original);

        document.FirstRecord().AzimuthAntennaPattern.Values[1] = -7.25;
        byte[] saved = document.Bytes();

        Assert.Equal(original.Length, saved.Length);
        Assert.Equal(((byte)'6', (byte)'7'), Assert.Single(original.Zip(saved), pair => pair.First != pair.Second));
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void A_new_file_made_from_the_model_has_the_same_values(string input)
    {
        AuxiliaryCalibration loaded = AuxCalDocument.Parse(Read(input)).Calibration;

        var reloaded = AuxCalDocument.Parse(new AuxCalDocument(loaded).Bytes());

        Assert.Equal(TypedValues.Describe(loaded), TypedValues.Describe(reloaded.Calibration));
    }

    internal static byte[] Read(string input) => File.ReadAllBytes(Path.Join(Folder, input + ".xml"));
}

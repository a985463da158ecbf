using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>Six products that ESA has published. An independent parser gave the digests of their values in expected.tsv.</summary>
public class PublishedProductTests
{
    public static IEnumerable<object[]> Expected =>
        File.ReadLines(TestPaths.Real("cal", "expected.tsv")).Skip(1).Select(line => line.Split('\t'));

    public static IEnumerable<object[]> Products => Expected.Select(row => row[..1]);

    [TheoryWith(Needs.Shared)]
    [MemberData(nameof(Expected))]
    public void Values_match_the_independent_digest(string product, string version, string records, string numbers, string sha256)
    {
        var document = AuxCalDocument.Load(TestPaths.Real("cal", product));
        long[] bits = GetNumberBits(document.Calibration);
        Assert.Equal(
            (version, records, numbers),
            (document.SchemaVersion, $"{document.Calibration.CalibrationParamsList.Count}", $"{bits.Length}")
        );
        Assert.Equal(sha256, Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(bits.AsSpan()))));
        Assert.Empty(document.Findings);
        Assert.Empty(AuxCalChecker.Check(TestPaths.Real("cal", product)));
    }

    [TheoryWith(Needs.Shared)]
    [MemberData(nameof(Products))]
    public void Saves_back_identical_and_an_edit_changes_one_number(string product)
    {
        var document = AuxCalDocument.Load(TestPaths.Real("cal", product));
        byte[] original = StoredProduct.ReadDataFile(TestPaths.Real("cal", product));
        Assert.True(original.AsSpan().SequenceEqual(document.Bytes()));

        document.Calibration[Swath.IW2, Polarisation.VH].AzimuthAntennaPattern.Values[17] = -0.25;
        string[] before = Encoding.UTF8.GetString(original).Split(' ');
        string[] after = document.Text().Split(' ');
        Assert.Equal(before.Length, after.Length);
        Assert.Equal(
            -0.25,
            double.Parse(Assert.Single(before.Zip(after), pair => pair.First != pair.Second).Second, CultureInfo.InvariantCulture)
        );
    }

    [TheoryWith(Needs.Shared)]
    [MemberData(nameof(Products))]
    public void Values_survive_JSON_and_a_new_file(string product)
    {
        var document = AuxCalDocument.Load(TestPaths.Real("cal", product));
        AuxCalDocument fromJson = AuxCalJson.Load(new MemoryStream(CaptureBytes(stream => AuxCalJson.Save(document, stream))));
        Assert.True(GetNumberBits(document.Calibration).AsSpan().SequenceEqual(TryReadNumberBits(fromJson.Bytes())));
    }

    [TheoryWith(Needs.Shared | Needs.Xmllint)]
    [InlineData(TestPaths.ProductOf2019)]
    [InlineData(TestPaths.ProductOfVersion29)]
    public void A_new_file_from_the_model_passes_xmllint_with_our_schema_and_ESAs(string product)
    {
        using var folder = new TempFolder("auxcal");
        var document = new AuxCalDocument(AuxCalDocument.Load(TestPaths.Real("cal", product)).Calibration);
        document.Save(folder["new.xml"]);
        ProcessResult.OfProgram("xmllint", "--noout", "--schema", TestPaths.EsaSchema(product), folder["new.xml"]).Exits(0);
        ProcessResult.OfProgram("xmllint", "--noout", "--schema", TestPaths.OurSchema(document.SchemaVersion), folder["new.xml"]).Exits(0);
    }
}

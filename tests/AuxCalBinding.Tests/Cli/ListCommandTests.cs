using System.Text.Json;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests <c>auxcal list</c> on folders of products, and <c>auxcal select</c> where the choice is ambiguous.</summary>
public sealed class ListCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Text_output_matches_snapshot()
    {
        Publish(2014, new AuxCalDocument(Examples.InDecibels(SyntheticAntenna.CreateCalibration())));
        Publish(2015, SyntheticAntenna.CreateDocument());
        Publish(
            2016,
            SyntheticAntenna.CreateDocument(calibration =>
                calibration.Iw1Pattern().AddGainAndPhase(angle => Math.Abs(angle) < 5 ? -0.3 : 9)
            )
        );
        Publish(2017, SyntheticAntenna.CreateDocument());
        Publish(2018, Examples.Parse(SyntheticAntenna.CreateDocument().Text().Replace(">0.5<", ">5.00e-1<", StringComparison.Ordinal)));
        Publish(2019, SyntheticAntenna.CreateDocument(calibration => calibration.CalibrationParamsList.Reverse()));
        Publish(
            2020,
            SyntheticAntenna.CreateDocument(calibration =>
            {
                calibration.CalibrationParamsList.Reverse();
                calibration.CalibrationParamsList.ForEach(record => record.NoiseCalibrationFactor = 0.7);
                calibration.Remove(Swath.WV1, Polarisation.HV);
            })
        );
        AuxCalPackage.Write(SyntheticAntenna.CreateDocument(), Examples.Identity with { Mission = Mission.S1B }, _folder["products"]);
        await Verify(CommandTranscript.Record(_folder, ["list", _folder["products"]]));
    }

    [Fact]
    public void Damaged_product_is_listed_but_left_out_of_comparisons()
    {
        string first = Publish(2015, SyntheticAntenna.CreateDocument());
        File.WriteAllText(Path.Join(Publish(2016, SyntheticAntenna.CreateDocument()), "data", "s1a-aux-cal.xml"), "<auxiliaryCalibration>");
        Publish(2017, SyntheticAntenna.CreateDocument(calibration => calibration[Swath.S1, Polarisation.HH].NoiseCalibrationFactor = 2));
        _folder.Write("products/cut.zip", "PK\u0003\u0004");
        ProcessResult outcome = ProcessResult.OfAuxcal("list", _folder["products"], "--json").Exits(0);
        JsonElement json = JsonDocument.Parse(outcome.Output).RootElement;
        JsonElement[] products = [.. json.GetProperty("products").EnumerateArray()];
        Assert.Equal(["1", "", "2"], products.Select(product => $"{product.GetProperty("dataSet")}"));
        Assert.Equal(first, products[2].GetProperty("previous").GetString());
        Assert.Equal("S1 HH", products[2].GetProperty("change").GetProperty("changed")[0].GetString());
        Assert.Equal(1, json.GetProperty("skipped").GetArrayLength());
        Assert.All(["cut.zip", "cannot be loaded"], part => Assert.Contains(part, outcome.Error));
    }

    [Fact]
    public void Edited_copy_is_distinguished_by_its_values_and_its_path()
    {
        string copy = _folder["products/A copy.SAFE"];
        Directory.Move(Publish(2015, SyntheticAntenna.CreateDocument()), copy);
        Publish(2015, SyntheticAntenna.CreateDocument());
        File.WriteAllBytes(
            Path.Join(copy, "data", "s1a-aux-cal.xml"),
            SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => 1)).Bytes()
        );
        ProcessResult outcome = ProcessResult.OfAuxcal("list", _folder["products"]).Exits(0);
        Assert.Contains($"#2    IW1 VV: elevation 1.00 dB ({copy})", outcome.Output);
        Assert.Contains("checksum-mismatch", outcome.Error);
    }

    [Fact]
    public void A_product_is_compared_with_the_one_it_superseded_where_generations_alternate()
    {
        string[] paths = [Reissue(2015, 2015, 0), Reissue(2015, 2019, 0.5), Reissue(2016, 2016, 0.1), Reissue(2016, 2020, 0.7)];
        JsonElement[] products =
        [
            .. JsonDocument
                .Parse(ProcessResult.OfAuxcal("list", _folder["products"], "--json").Exits(0).Output)
                .RootElement.GetProperty("products")
                .EnumerateArray(),
        ];
        Assert.Equal([null, paths[0], paths[0], paths[2]], Texts("superseded"));
        Assert.Equal([null, .. Summaries("0.50", "0.10", "0.60")], Texts("summarySinceSuperseded"));
        Assert.Equal([null, .. paths[..3]], Texts("previous"));
        Assert.Equal(["first", .. Summaries("0.50", "0.40", "0.60")], Texts("summary"));
        Assert.Contains("0.10 dB (since V20150101T000000_G20150101T000000)", ProcessResult.OfAuxcal("list", _folder["products"]).Output);

        IEnumerable<string> Texts(string key) => products.Select(product => product.GetProperty(key).GetString());

        static IEnumerable<string> Summaries(params string[] sizes) => sizes.Select(size => $"IW1 VV: elevation {size} dB");

        string Reissue(int validityYear, int generationYear, double db) =>
            AuxCalPackage.Write(
                SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainDb(db)),
                Examples.Identity with
                {
                    Validity = new DateTime(validityYear, 1, 1),
                    Generation = new DateTime(generationYear, 1, 1),
                },
                _folder["products"]
            );
    }

    [Fact]
    public void Empty_or_missing_folder_fails()
    {
        Assert.Empty(ProcessResult.OfAuxcal("list", _folder.Root).Exits(1).Output);
        ProcessResult.OfAuxcal("list", _folder["absent"]).Exits(2);
    }

    [Fact]
    public void Select_warns_if_the_choice_depends_on_a_configuration_ID_that_is_not_given()
    {
        Examples.Pack(_folder.Root, Examples.Identity with { Validity = new DateTime(2015, 1, 1), ConfigurationId = 6 });
        string later = Examples.Pack(_folder.Root);
        string[] arguments = ["select", _folder.Root, "--mission", "S1A", "--time", "2022-01-01T00:00:00"];
        ProcessResult outcome = ProcessResult.OfAuxcal(arguments).Exits(0);
        Assert.Equal(later, outcome.Output.TrimEnd());
        Assert.Contains("ID", outcome.Error);
        Assert.Empty(ProcessResult.OfAuxcal([.. arguments, "--configuration-id", "7"]).Exits(0).Error);
    }

    private string Publish(int year, AuxCalDocument document) =>
        AuxCalPackage.Write(document, Examples.Identity with { Validity = new DateTime(year, 1, 1) }, _folder["products"]);
}

using System.Text.Json;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

public sealed class DiffCommandTests : IDisposable
{
    private static readonly string Clean = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Report()
    {
        AuxCalDocument document = Examples.Clean();
        document.First().NoiseCalibrationFactor = 0.7;
        document.First().ElevationAntennaPattern.Values[0] *= 100;
        document.First().AzimuthAntennaPattern.Values = [-6.25, 0.5, -6.125];
        document.Calibration[Swath.WV1, Polarisation.HH].Swath = Swath.WV2;
        document.Save(_folder["new.xml"]);
        string[] call = ["diff", Clean, _folder["new.xml"]];
        await Verify(
            Transcript.Of(_folder, call, ["diff", Clean, Examples.Case("number-spellings.xml"), "--tolerance", "0.5"], [.. call, "--json"])
        );
    }

    [Theory]
    [InlineData(1, "--tolerance 0.5")]
    [InlineData(0, "--tolerance 0.5 --in-beam --swath IW")]
    [InlineData(1, "--tolerance 0.2 --in-beam --swath IW")]
    [InlineData(0, "--swath iw2,SM")]
    [InlineData(0, "--polarisation VH")]
    [InlineData(1, "--swath WV2")]
    [InlineData(1, "--swath N1")]
    [InlineData(2, "--tolerance -1")]
    public void Options_choose_what_counts(int code, string options) =>
        Diff(
                all =>
                {
                    all.Iw1().Raise(angle => Math.Abs(angle) < 5 ? 0.3 : 9);
                    all.Remove(Swath.WV2, Polarisation.HH);
                },
                options.Split(' ')
            )
            .Exits(code);

    [Fact]
    public void The_beam_comes_first() =>
        Assert.StartsWith(
            "IW1 VV changed\n  elevationAntennaPattern:\n    in the nominal beam: gain +0.3 dB, phase 0 rad\n",
            Diff(all => all.Iw1().Raise(angle => Math.Abs(angle) < 5 ? 0.3 : 9)).Output
        );

    [Fact]
    public void Another_order_fails_only_when_strict()
    {
        Assert.Contains("another order", Diff(all => all.CalibrationParamsList.Reverse()).Exits(0).Error);
        Diff(all => all.CalibrationParamsList.Reverse(), "--strict").Exits(1);
        Diff(null, "--strict").Exits(0);
    }

    [Fact]
    public void Another_identity_is_shown_but_is_no_difference()
    {
        string[] call = ["diff", Examples.Pack(_folder["a"]), Examples.Pack(_folder["b"], Examples.Identity with { ConfigurationId = 8 })];
        Assert.Equal("Identity changed\n  configurationId: 7 -> 8\n", Outcome.OfAuxcal(call).Exits(0).Output);
        JsonElement field = JsonDocument.Parse(Outcome.OfAuxcal([.. call, "--json"]).Output).RootElement.GetProperty("identity")[0];
        Assert.Equal(["configurationId", "7", "8"], field.EnumerateObject().Select(member => member.Value.GetString()));
    }

    [Fact]
    public void A_pattern_that_cannot_be_compared_is_not_taken_for_the_same()
    {
        string changed = _folder.Write("new.xml", Examples.CleanText.With("1e9 0 5e13 1e12 2e9 -1e9", "NaN 0 NaN 0 NaN 0"));
        Outcome.OfAuxcal("diff", Clean, changed, "--tolerance", "99").Exits(1);
        Outcome.OfAuxcal("diff", Clean, changed, "--tolerance", "99", "--in-beam").Exits(1);
        JsonElement json = JsonDocument.Parse(Outcome.OfAuxcal("diff", Clean, changed, "--json").Exits(1).Output).RootElement;
        Assert.Contains("elevationAntennaPattern", $"{json}");
    }

    private Outcome Diff(Action<AuxiliaryCalibration> edit, params string[] options) =>
        Outcome.OfAuxcal([
            "diff",
            _folder.Write("a.xml", Antenna.Product().Bytes()),
            _folder.Write("b.xml", Antenna.Product(edit).Bytes()),
            .. options,
        ]);
}

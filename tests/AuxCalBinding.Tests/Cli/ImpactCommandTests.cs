using System.Text.Json;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

public sealed class ImpactCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string[] _call;

    public ImpactCommandTests()
    {
        AuxCalDocument raised = Antenna.Product(all => all.Iw1().Raise(_ => 0.3, phase: 0.25));
        _call = ["impact", new SyntheticImage().Write(_folder), AuxCalPackage.Write(raised, Examples.Identity, _folder.Root)];
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Report()
    {
        string oldGains = _folder.Write("old-pp1.xml", SyntheticImage.Gains(("IW_SLC__1", "1 1 1 1")));
        string newGains = _folder.Write("new-pp1.xml", SyntheticImage.Gains(("IW_SLC__1", "1 1 1.1 1")));
        string early = SyntheticImage.Early("GRDH").Write(_folder);
        await Verify(
            Transcript.Of(
                _folder,
                _call,
                [.. _call, "--old", _call[2], "--pp1", oldGains, "--new-pp1", newGains],
                ["impact", early, _call[2], "--ins", _folder.Write("ins.xml", RollSteeringTests.Law)],
                ["impact", early, Examples.Case("clean.xml")]
            )
        );
    }

    [Fact]
    public void The_JSON_has_the_figures_and_the_notes()
    {
        JsonElement json = JsonDocument.Parse(Outcome.OfAuxcal([.. _call, "--json", "-o", _folder["out.csv"]]).Exits(0).Output).RootElement;
        JsonElement iw1 = json.GetProperty("swaths")[1];
        Assert.Equal("IW1 VV", $"{iw1.GetProperty("swath")} {iw1.GetProperty("polarisation")}");
        Assert.All(["minDb", "meanDb", "maxDb"], key => Assert.Equal(-0.3, iw1.GetProperty(key).GetDouble(), 1e-9));
        Assert.Equal(JsonValueKind.Null, iw1.GetProperty("processingGainChangeDb").ValueKind);
        Assert.Equal("processing-gains-left-out", json.GetProperty("notes")[0].GetProperty("kind").GetString());
        Assert.Equal(File.ReadAllText(_folder["out.csv"]), Outcome.OfAuxcal([.. _call, "-o", "-"]).Exits(0).Output);
    }

    [Fact]
    public void The_picture_shows_intensity_and_phase()
    {
        Outcome.OfAuxcal([.. _call, "-o", _folder["out.SVG"]]).Exits(0);
        Assert.Subset(
            new Picture(File.ReadAllText(_folder["out.SVG"])).Texts,
            new HashSet<string> { "IW1 VV", "IW3 VH", "-0.3", "New minus old (dB)", "New minus old (rad)" }
        );
    }

    [Fact]
    public void The_picture_of_wave_mode_does_not_have_a_line_for_each_time()
    {
        Outcome
            .OfAuxcal("impact", new SyntheticImage { Mode = "WV", Type = "GRDM" }.Write(_folder), _call[2], "-o", _folder["out.svg"])
            .Exits(0);

        // Of 90 times, 12 to 14 are drawn along range. The mean and the legend have one line each.
        Assert.InRange(new Picture(File.ReadAllText(_folder["out.svg"])).Lines("rgb(0,114,178)").Length, 14, 16);
    }

    [Theory]
    [InlineData("--pp1 a", "give both")]
    [InlineData("--pp1 - --new-pp1 a", "expected a path")]
    [InlineData("--old absent.xml", "absent.xml")]
    [InlineData("-o out.png", ".csv or .svg")]
    [InlineData("--json -o -", "standard output")]
    public void A_wrong_call_is_explained(string options, string cause)
    {
        Outcome outcome = Outcome.OfAuxcal([.. _call, .. options.Split(' ')]).Exits(2);
        Assert.Contains(cause, outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void Strict_gives_no_figures_for_a_wrong_or_damaged_product()
    {
        Outcome.OfAuxcal([.. _call, "--strict"]).Exits(0);
        string other = AuxCalPackage.Write(Antenna.Product(), Examples.Identity with { Mission = Mission.S1B }, _folder.Root);
        File.AppendAllText(Path.Join(_call[2], "data", "s1a-aux-cal.xml"), "\n");
        foreach (string product in (string[])[other, _call[2]])
        {
            Outcome.OfAuxcal("impact", _call[1], product).Exits(0);
            Assert.Empty(Outcome.OfAuxcal("impact", _call[1], product, "--strict", "-o", _folder["out.csv"]).Exits(1).Output);
            Assert.False(File.Exists(_folder["out.csv"]));
        }
    }

    [Fact]
    public void Chosen_swaths_need_no_other_records()
    {
        string[] call =
        [
            "impact",
            _call[1],
            _folder.Write("part.xml", Antenna.Product(all => all.Remove(Swath.IW3, Polarisation.VV)).Bytes()),
        ];
        Outcome.OfAuxcal(call).Exits(1);
        Assert.Matches(@"\ASwath.*\nIW2 +VH.*\nIW2 +VV.*\n\n", Outcome.OfAuxcal([.. call, "--swath", "iw2"]).Exits(0).Output);
        Assert.Matches(
            @"\ASwath.*\n(IW. +VH.*\n){3}\n",
            Outcome.OfAuxcal([.. call, "--swath", "IW", "--polarisation", "VH"]).Exits(0).Output
        );
        Assert.Contains("the image lacks a record for EW1", Outcome.OfAuxcal([.. call, "--swath", "EW1"]).Exits(1).Error);
    }

    [Fact]
    public void An_input_is_not_overwritten()
    {
        string old = _folder.Write("old.csv", Antenna.Product().Bytes());
        Outcome.OfAuxcal([.. _call, "--old", old, "-o", old]).Exits(2);
        Assert.Equal(Antenna.Product().Bytes(), File.ReadAllBytes(old));
    }

    [Fact]
    public void A_choice_of_swaths_that_the_image_lacks_is_not_taken_for_no_change()
    {
        Outcome outcome = Outcome.OfAuxcal([.. _call, "--swath", "S1"]);
        Assert.NotEqual(0, outcome.Code);
        Assert.Contains("lacks a record for S1", outcome.Error);
    }
}

using System.Text.Json;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests the output, options and exit codes of <c>auxcal impact</c>.</summary>
public sealed class ImpactCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _image;
    private readonly string _newProduct;
    private readonly string[] _arguments;

    public ImpactCommandTests()
    {
        AuxCalDocument raised = SyntheticAntenna.CreateDocument(calibration =>
            calibration.Iw1Pattern().AddGainAndPhase(_ => 0.3, phase: 0.25)
        );
        _image = new SyntheticImage().Write(_folder);
        _newProduct = AuxCalPackage.Write(raised, Examples.Identity, _folder.Root);
        _arguments = ["impact", _image, _newProduct];
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Text_output_matches_snapshot()
    {
        string oldGains = _folder.Write("old-pp1.xml", SyntheticImage.FormatAuxPp1(("IW_SLC__1", "1 1 1 1")));
        string newGains = _folder.Write("new-pp1.xml", SyntheticImage.FormatAuxPp1(("IW_SLC__1", "1 1 1.1 1")));
        string early = SyntheticImage.FromEarlyProcessor("GRDH").Write(_folder);
        await Verify(
            CommandTranscript.Record(
                _folder,
                _arguments,
                [.. _arguments, "--old", _newProduct, "--pp1", oldGains, "--new-pp1", newGains],
                ["impact", early, _newProduct, "--ins", _folder.Write("ins.xml", RollSteeringTests.AuxInsXml)],
                ["impact", early, Examples.Case("clean.xml")]
            )
        );
    }

    [Fact]
    public void JSON_output_has_the_changes_and_the_notes()
    {
        ProcessResult outcome = ProcessResult.OfAuxcal([.. _arguments, "--json", "-o", _folder["out.csv"]]).Exits(0);
        JsonElement json = JsonDocument.Parse(outcome.Output).RootElement;
        JsonElement iw1 = json.GetProperty("swaths")[1];
        Assert.Equal("IW1 VV", $"{iw1.GetProperty("swath")} {iw1.GetProperty("polarisation")}");
        Assert.All(["minDb", "meanDb", "maxDb"], key => Assert.Equal(-0.3, iw1.GetProperty(key).GetDouble(), 1e-9));
        Assert.Equal(JsonValueKind.Null, iw1.GetProperty("processingGainChangeDb").ValueKind);
        Assert.Equal("processing-gains-left-out", json.GetProperty("notes")[0].GetProperty("kind").GetString());
        Assert.Equal(File.ReadAllText(_folder["out.csv"]), ProcessResult.OfAuxcal([.. _arguments, "-o", "-"]).Exits(0).Output);
    }

    [Fact]
    public void SVG_output_shows_intensity_and_phase()
    {
        ProcessResult.OfAuxcal([.. _arguments, "-o", _folder["out.SVG"]]).Exits(0);
        Assert.Subset(
            new SvgPicture(File.ReadAllText(_folder["out.SVG"])).Texts,
            new HashSet<string> { "IW1 VV", "IW3 VH", "-0.3", "New minus old (dB)", "New minus old (rad)" }
        );
    }

    [Fact]
    public void SVG_of_a_wave_mode_image_draws_only_a_sample_of_the_times()
    {
        ProcessResult
            .OfAuxcal("impact", new SyntheticImage { Mode = "WV", Type = "GRDM" }.Write(_folder), _newProduct, "-o", _folder["out.svg"])
            .Exits(0);

        // Of 90 times, 12 to 14 are drawn along range. The mean and the legend have one line each.
        Assert.InRange(new SvgPicture(File.ReadAllText(_folder["out.svg"])).FindLines("rgb(0,114,178)").Length, 14, 16);
    }

    [Theory]
    [InlineData("--pp1 a", "give both")]
    [InlineData("--pp1 - --new-pp1 a", "expected a path")]
    [InlineData("--old absent.xml", "absent.xml")]
    [InlineData("-o out.png", ".csv or .svg")]
    [InlineData("--json -o -", "standard output")]
    public void Usage_error_names_its_cause(string options, string cause)
    {
        ProcessResult outcome = ProcessResult.OfAuxcal([.. _arguments, .. options.Split(' ')]).Exits(2);
        Assert.Contains(cause, outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void Strict_gives_no_results_for_a_wrong_or_damaged_product()
    {
        ProcessResult.OfAuxcal([.. _arguments, "--strict"]).Exits(0);
        string other = AuxCalPackage.Write(
            SyntheticAntenna.CreateDocument(),
            Examples.Identity with
            {
                Mission = Mission.S1B,
            },
            _folder.Root
        );
        File.AppendAllText(Path.Join(_newProduct, "data", "s1a-aux-cal.xml"), "\n");
        foreach (string product in (string[])[other, _newProduct])
        {
            ProcessResult.OfAuxcal("impact", _image, product).Exits(0);
            Assert.Empty(ProcessResult.OfAuxcal("impact", _image, product, "--strict", "-o", _folder["out.csv"]).Exits(1).Output);
            Assert.False(File.Exists(_folder["out.csv"]));
        }
    }

    [Fact]
    public void Swath_filter_needs_only_the_records_of_the_selected_swaths()
    {
        string[] arguments =
        [
            "impact",
            _image,
            _folder.Write(
                "part.xml",
                SyntheticAntenna.CreateDocument(calibration => calibration.Remove(Swath.IW3, Polarisation.VV)).Bytes()
            ),
        ];
        ProcessResult.OfAuxcal(arguments).Exits(1);
        Assert.Matches(@"\ASwath.*\nIW2 +VH.*\nIW2 +VV.*\n\n", ProcessResult.OfAuxcal([.. arguments, "--swath", "iw2"]).Exits(0).Output);
        Assert.Matches(
            @"\ASwath.*\n(IW. +VH.*\n){3}\n",
            ProcessResult.OfAuxcal([.. arguments, "--swath", "IW", "--polarisation", "VH"]).Exits(0).Output
        );
        Assert.Contains("the image lacks a record for EW1", ProcessResult.OfAuxcal([.. arguments, "--swath", "EW1"]).Exits(1).Error);
    }

    [Fact]
    public void Output_path_that_is_an_input_is_refused()
    {
        string old = _folder.Write("old.csv", SyntheticAntenna.CreateDocument().Bytes());
        ProcessResult.OfAuxcal([.. _arguments, "--old", old, "-o", old]).Exits(2);
        Assert.Equal(SyntheticAntenna.CreateDocument().Bytes(), File.ReadAllBytes(old));
    }

    [Fact]
    public void Swath_that_the_image_lacks_is_an_error()
    {
        ProcessResult outcome = ProcessResult.OfAuxcal([.. _arguments, "--swath", "S1"]);
        Assert.NotEqual(0, outcome.Code);
        Assert.Contains("lacks a record for S1", outcome.Error);
    }
}

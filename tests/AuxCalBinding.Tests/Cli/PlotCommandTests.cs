using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests what <c>auxcal plot</c> draws, by reading its SVG.</summary>
public sealed class PlotCommandTests : IDisposable
{
    private const string FirstColour = "rgb(0,114,178)";
    private const string SecondColour = "rgb(213,94,0)";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Axes_have_units_and_file_names_are_drawn_literally()
    {
        string oddlyNamedFile = _folder.Write(
            "a&b_{c}^{d}'.xml",
            new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text()
        );
        ProcessResult
            .OfAuxcal("plot", Examples.Case("numpy-non-finite.xml"), oddlyNamedFile, "--swath", "iw1", "-o", _folder["out.svg"])
            .Exits(0);
        string svg = File.ReadAllText(_folder["out.svg"]);
        Assert.Subset(
            new SvgPicture(svg).Texts,
            new HashSet<string>
            {
                "IW1 VV, a&b_{c}^{d}'.xml",
                "IW1 VV, numpy-non-finite.xml",
                "Two-way gain (dB)",
                "Phase (rad)",
                "Steering angle (degrees)",
            }
        );
        Assert.DoesNotMatch("NaN|Infinity", svg);
    }

    [Fact]
    public void A_record_keeps_its_colour_and_its_beam_is_shaded()
    {
        SvgPicture picture = Plot(calibration => calibration.CalibrationParamsList.Reverse(), "--swath", "IW1,IW2", "--polarisation", "VV");

        // The legend is drawn last, in the order of each file.
        Assert.Equal(
            [true, false, false, true],
            picture.FindElements("polyline").TakeLast(4).Select(line => $"{line}".Contains(FirstColour, StringComparison.Ordinal))
        );
        Assert.All([FirstColour, SecondColour], colour =>
        {
            Assert.Equal(picture.FindLines(colour).Length, 2 * picture.FindLines(colour).Count(line => line.IsDashed));
            Assert.Equal(2, picture.FindElements("rect").Count(band => $"{band}".Contains($"fill:{colour}", StringComparison.Ordinal)));
        });
    }

    [Fact]
    public void A_placeholder_is_not_drawn()
    {
        SvgPicture picture = Plot(edit: null, "--swath", "S1");
        Assert.Contains("Azimuth element pattern (only a placeholder)", picture.Texts);
        Assert.Empty(picture.FindElements("ellipse"));
    }

    [Fact]
    public void Difference_plot_is_scaled_to_the_change_within_the_beam()
    {
        SvgPicture picture = Plot(
            calibration => calibration.Iw1Pattern().AddGainAndPhase(angle => Math.Abs(angle) < 3.5 ? 0.06 * angle : 20),
            "--difference",
            "--swath",
            "IW1",
            "--polarisation",
            "VV"
        );
        Assert.InRange(picture.FindLines(FirstColour)[0].Height, 180, 240);
        Assert.Subset(picture.Texts, new HashSet<string> { "New minus old (dB)", "-0.15", "0.1", "28", "IW1 VV" });
    }

    [Fact]
    public void Difference_plot_shows_a_change_just_beyond_the_shaded_nominal_beam()
    {
        SvgPicture picture = Plot(calibration => calibration.Iw1Pattern().AddGainAndPhase(angle => angle == 2 ? 1 : 0), "--difference");
        Assert.Subset(picture.Texts, new HashSet<string> { "IW1 VV: elevation gain", "the nominal beam is shaded" });
        Assert.Contains(picture.FindElements("rect"), band => $"{band}".Contains("fill:rgb(128,128,128)", StringComparison.Ordinal));
    }

    [Fact]
    public void Unchanged_records_are_counted_and_not_drawn()
    {
        HashSet<string> texts = Plot(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => 0, phase: 0.1), "--difference").Texts;
        Assert.Subset(texts, new HashSet<string> { "IW1 VV", "63 unchanged in the beam" });
        Assert.DoesNotContain("IW1 VH", texts);
    }

    [FactWith(Needs.Shared)]
    public void Published_update_gets_a_panel_only_for_each_changed_swath()
    {
        var picture = new SvgPicture(
            ProcessResult
                .OfAuxcal("plot", TestPaths.PathOfProductOf2016, TestPaths.Real("cal", TestPaths.ProductOf2017), "--difference", "-o", "-")
                .Exits(0)
                .Output.TrimStart('\uFEFF')
        );
        Assert.Equal(
            [
                .. Enumerable.Range(1, 3).Select(number => $"IW{number} HH, HV: elevation gain"),
                .. Enumerable.Range(1, 5).Select(number => $"EW{number} HH, HV, VH, VV: elevation gain"),
            ],
            picture.FindElements("text").Select(text => text.Value).Where(text => text.Contains(": ", StringComparison.Ordinal))
        );
        Assert.Contains("62 unchanged in the beam", picture.Texts);
    }

    [Fact]
    public void Difference_plot_labels_unchanged_tiny_and_incomparable_changes()
    {
        Assert.Contains("Nominal beams and main lobes (no change to draw)", Plot(edit: null, "--difference").Texts);
        Assert.Contains(
            "IW1 VV: elevation gain",
            Plot(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => 0.001), "--difference").Texts
        );
        Assert.Contains(
            "IW1 VV: elevation gain not comparable",
            Plot(calibration => calibration.Iw1Pattern().ElevationAngleIncrement = 0.001, "--difference").Texts
        );
    }

    [Theory]
    [InlineData(1, "clean.xml --polarisation hv -o -")]
    [InlineData(2, "clean.xml -o out.png")]
    [InlineData(2, "clean.xml --difference -o -")]
    [InlineData(2, "clean.xml clean.xml clean.xml --difference -o -")]
    [InlineData(1, "clean.xml no-records.xml --difference -o -")]
    [InlineData(0, "clean.xml numpy-non-finite.xml --difference -o -")]
    [InlineData(0, "zero-increment.xml near-beyond-far.xml --difference -o -")]
    public void Command_line_gives_expected_exit_code_and_draws_only_on_success(int code, string arguments)
    {
        IEnumerable<string> words = arguments
            .Split(' ')
            .Select(word => word.EndsWith(".xml", StringComparison.Ordinal) ? Examples.Case(word) : word);
        ProcessResult outcome = ProcessResult.OfAuxcal(["plot", .. words]).Exits(code);
        Assert.Equal(code == 0, outcome.Output.Length > 0);
        Assert.DoesNotMatch("NaN|Infinity", outcome.Output);
    }

    private SvgPicture Plot(Action<AuxiliaryCalibration> edit, params string[] options)
    {
        string[] paths =
        [
            _folder.Write("a.xml", SyntheticAntenna.CreateDocument().Bytes()),
            _folder.Write("b.xml", SyntheticAntenna.CreateDocument(edit).Bytes()),
        ];
        return new SvgPicture(ProcessResult.OfAuxcal(["plot", .. paths, .. options, "-o", "-"]).Exits(0).Output.TrimStart('\uFEFF'));
    }
}

using System.Text.Json;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests the output, options and exit codes of <c>auxcal diff</c>.</summary>
public sealed class DiffCommandTests : IDisposable
{
    private static readonly string CleanFile = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Text_and_JSON_output_match_snapshot()
    {
        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().NoiseCalibrationFactor = 0.7;
        document.FirstRecord().ElevationAntennaPattern.Values[0] *= 100;
        document.FirstRecord().AzimuthAntennaPattern.Values = [-6.25, 0.5, -6.125];
        document.Calibration[Swath.WV1, Polarisation.HH].Swath = Swath.WV2;
        document.Save(_folder["new.xml"]);
        string[] arguments = ["diff", CleanFile, _folder["new.xml"]];
        await Verify(
            CommandTranscript.Record(
                _folder,
                arguments,
                ["diff", CleanFile, Examples.Case("number-spellings.xml"), "--tolerance", "0.5"],
                [.. arguments, "--json"]
            )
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
    public void Tolerance_and_filters_decide_which_changes_are_differences(int code, string options) =>
        Diff(
                calibration =>
                {
                    calibration.Iw1Pattern().AddGainAndPhase(angle => Math.Abs(angle) < 5 ? 0.3 : 9);
                    calibration.Remove(Swath.WV2, Polarisation.HH);
                },
                options.Split(' ')
            )
            .Exits(code);

    [Fact]
    public void Change_in_the_nominal_beam_is_printed_first() =>
        Assert.StartsWith(
            "IW1 VV changed\n  elevationAntennaPattern:\n    in the nominal beam: gain +0.3 dB, phase 0 rad\n",
            Diff(calibration => calibration.Iw1Pattern().AddGainAndPhase(angle => Math.Abs(angle) < 5 ? 0.3 : 9)).Output
        );

    [Fact]
    public void Reordered_records_fail_only_with_strict()
    {
        Assert.Contains("another order", Diff(calibration => calibration.CalibrationParamsList.Reverse()).Exits(0).Error);
        Diff(calibration => calibration.CalibrationParamsList.Reverse(), "--strict").Exits(1);
        Diff(edit: null, "--strict").Exits(0);
    }

    [Fact]
    public void Changed_identity_is_printed_but_exits_with_success()
    {
        string otherConfiguration = Examples.Pack(_folder["b"], Examples.Identity with { ConfigurationId = 8 });
        string[] arguments = ["diff", Examples.Pack(_folder["a"]), otherConfiguration];
        Assert.Equal("Identity changed\n  configurationId: 7 -> 8\n", ProcessResult.OfAuxcal(arguments).Exits(0).Output);
        JsonElement field = JsonDocument.Parse(ProcessResult.OfAuxcal([.. arguments, "--json"]).Output).RootElement.GetProperty("identity")[
            0
        ];
        Assert.Equal(["configurationId", "7", "8"], field.EnumerateObject().Select(member => member.Value.GetString()));
    }

    [Fact]
    public void Pattern_that_cannot_be_compared_counts_as_a_difference()
    {
        string changed = _folder.Write("new.xml", Examples.CleanText.ReplaceFirst("1e9 0 5e13 1e12 2e9 -1e9", "NaN 0 NaN 0 NaN 0"));
        ProcessResult.OfAuxcal("diff", CleanFile, changed, "--tolerance", "99").Exits(1);
        ProcessResult.OfAuxcal("diff", CleanFile, changed, "--tolerance", "99", "--in-beam").Exits(1);
        JsonElement json = JsonDocument.Parse(ProcessResult.OfAuxcal("diff", CleanFile, changed, "--json").Exits(1).Output).RootElement;
        Assert.Contains("elevationAntennaPattern", $"{json}");
    }

    private ProcessResult Diff(Action<AuxiliaryCalibration> edit, params string[] options) =>
        ProcessResult.OfAuxcal([
            "diff",
            _folder.Write("a.xml", SyntheticAntenna.CreateDocument().Bytes()),
            _folder.Write("b.xml", SyntheticAntenna.CreateDocument(edit).Bytes()),
            .. options,
        ]);
}

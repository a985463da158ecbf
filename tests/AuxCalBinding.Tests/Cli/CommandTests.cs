using System.Text.Json;
using AuxCalBinding.Cli;
using AuxCalBinding.Documents;
using AuxCalBinding.Tests.Library.Features.Catalogue;

namespace AuxCalBinding.Tests.Cli;

/// <summary>
/// Tests what all commands share, such as help, exit codes and the standard streams, and the basic use of several commands.
/// </summary>
public sealed class CommandTests : IDisposable
{
    private static readonly string CleanFile = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Warm_up_file_has_no_findings() =>
        Assert.Empty(AuxCalChecker.Check(new MemoryStream(ReaderWarmUp.SmallValidFile.ToArray())));

    [Fact]
    public Task Help_of_every_command_matches_snapshot()
    {
        // The message for an unknown command lists all commands.
        string[] commands = Run("?").Error.Split("the commands are ")[1].Split('\n')[0].Split(", ");
        string[] pages = [GetHelp("--help"), .. commands.Select(command => GetHelp(command, "--help"))];
        return Verify(string.Join("\n====\n", pages));

        static string GetHelp(params string[] arguments) => Culture.Under("", () => Run(arguments).Exits(0).Output);
    }

    [Fact]
    public void Version_option_prints_three_numbers() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Run("--version").Exits(0).Output);

    [Fact]
    public Task Info_output_matches_snapshot()
    {
        string product = Examples.Pack(
            _folder.Root,
            Examples.Identity with
            {
                ChangeDescription = "Why\n\n" + string.Join(' ', Enumerable.Repeat("word", 20)),
            }
        );
        return VerifyAll(["info", product], ["info", product, "--json"], ["info", Examples.Case("nan-at-ends.xml")]);
    }

    [Fact]
    public void Info_of_a_full_product_fits_80_columns()
    {
        string sample = Run("sample", "-o", _folder.Root).Exits(0).Output.TrimEnd();
        string[] lines = Run("info", sample).Exits(0).Output.Split('\n');
        Assert.InRange(lines.Max(line => line.Length), 60, 80);
    }

    [Fact]
    public Task Check_output_matches_snapshot()
    {
        string[] paths = [CleanFile, Examples.Case("nan-at-ends.xml"), Examples.Case("units-radians.xml")];
        return VerifyAll(["check", .. paths], ["check", "--json", "--strict", .. paths, _folder["none.xml"]]);
    }

    [Theory]
    [InlineData(0, "check units-radians.xml")]
    [InlineData(1, "check units-radians.xml --strict")]
    [InlineData(1, "info truncated.xml")]
    [InlineData(1, "check clean.xml --max-bytes 100")]
    [InlineData(1, "check clean.xml --max-depth 3")]
    [InlineData(1, "set clean.xml noiseCalibrationFactor=NaN -o -")]
    [InlineData(0, "set clean.xml noiseCalibrationFactor=NaN -o - --allow-errors")]
    [InlineData(1, "set clean.xml noiseCalibrationFactor=1 --swath IW1,EW1 -o -")]
    [InlineData(2, "")]
    [InlineData(2, "frobnicate")]
    [InlineData(2, "info")]
    [InlineData(2, "info absent.xml")]
    [InlineData(2, "check clean.xml --jsno")]
    [InlineData(2, "check clean.xml --schema absent.xsd")]
    [InlineData(2, "check clean.xml --schema clean.xml")]
    [InlineData(2, "convert clean.xml out.xlsx")]
    [InlineData(2, "convert clean.xml - --to yaml")]
    [InlineData(2, "set clean.xml noiseCalibrationFactor=0,7 -o -")]
    [InlineData(2, "set clean.xml azimuthAngleIncrement=1 -o -")]
    [InlineData(2, "set clean.xml noiseCalibrationFactor=1 noisecalibrationfactor=2 -o -")]
    [InlineData(2, "set clean.xml noiseCalibrationFactor=1 --swath 7 -o -")]
    [InlineData(2, "set clean.xml noiseCalibrationFactor=1")]
    [InlineData(2, "pack clean.xml --mission S1A --validity 01/02/2020 --configuration-id 1 -o out")]
    [InlineData(2, "pack clean.xml --mission S1A --validity 2020-01-02 --configuration-id 1 -o out.zip")]
    [InlineData(2, "set clean.xml noiseCalibrationFactor=1 -o out.csv")]
    [InlineData(2, "select . --mission S1A")]
    public void Command_line_gives_expected_exit_code_and_a_message(int code, string arguments)
    {
        ProcessResult outcome = Run([
                .. arguments
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(word => word.EndsWith(".xml", StringComparison.Ordinal) ? Examples.Case(word) : word),
            ])
            .Exits(code);
        Assert.NotEmpty(outcome.Error);
        Assert.DoesNotContain("internal error", outcome.Error);
        Assert.True(code < 2 || outcome.Output.Length == 0);
    }

    [Fact]
    public void Convert_round_trips_JSON_through_files_and_pipes()
    {
        Run("convert", CleanFile, _folder["a.JSON"]).Exits(0);
        string json = ProcessResult.OfAuxcal(File.ReadAllBytes(CleanFile), ["convert", "-", "-", "--to", "json"]).Exits(0).Output;
        Assert.Equal(File.ReadAllText(_folder["a.JSON"]), json);
        Assert.Equal(
            GetNumberBits(Examples.Clean().Calibration),
            GetNumberBits(
                Examples.Parse(ProcessResult.OfAuxcal(Encoding.UTF8.GetBytes(json), ["convert", "-", "-"]).Exits(0).Output).Calibration
            )
        );
        Assert.Equal(1 + 29, Run("convert", _folder["a.JSON"], "-", "--to", "csv").Exits(0).Output.Count(letter => letter == '\n'));
        Assert.StartsWith(
            $"{_folder["bad.json"]}:2:1: error invalid-json",
            Run("convert", _folder.Write("bad.json", "{\n]"), _folder["b.xml"]).Exits(1).Error
        );
        Assert.Contains(
            "JSON has no comments",
            Run("convert", _folder.Write("bad.json", "// note\n" + json), _folder["b.xml"]).Exits(1).Error
        );
        Assert.Contains("is the input", Run("convert", _folder["a.JSON"], _folder["a.JSON"], "--to", "csv").Exits(2).Error);
        Assert.Equal(["a.JSON", "bad.json"], _folder.Entries());
    }

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Set_changes_only_the_assigned_fields_in_any_culture(string culture)
    {
        string path = _folder.Write("in.xml", Examples.CleanText);
        string[] assignments = ["NOISECALIBRATIONFACTOR=0.7", "azimuthAntennaElementPattern.azimuthAngleIncrement=0.04"];
        Culture.Under(culture, () => Run(["set", path, .. assignments, "--swath", "iw1", "--polarization", "vv", "-o", path])).Exits(0);
        Assert.Equal(Examples.CleanText.ReplaceFirst(">0.625<", ">0.700<").ReplaceFirst(">0.03<", ">0.04<"), File.ReadAllText(path));
    }

    [Theory]
    [InlineData("2020-01-02T03:04:05")]
    [InlineData("2020-01-02T03:04:05.000Z")]
    [InlineData("2020-01-02T05:04:05+02:00")]
    [InlineData("20200102T030405")]
    public void Pack_accepts_each_time_format_and_prints_only_the_path(string validity)
    {
        string[] arguments =
        [
            "pack",
            CleanFile,
            "--mission",
            "s1a",
            "--validity",
            validity,
            "--generation",
            "20210607T080910",
            "--configuration-id",
            "7",
            "--zip",
            "-o",
            _folder.Root,
        ];
        Assert.Equal(_folder[Examples.Identity.ProductName + ".zip"] + "\n", Run(arguments).Exits(0).Output);
        Assert.Equal(Examples.Identity, AuxCalManifest.Load(_folder[Examples.Identity.ProductName + ".zip"]));
        Assert.Contains("--overwrite", Run(arguments).Exits(2).Error);
        Run([.. arguments, "--overwrite"]).Exits(0);
    }

    [Fact]
    public void Select_prints_only_a_product_that_applies()
    {
        string product = Examples.Pack(_folder["products"], Examples.Identity with { ConfigurationId = 1 });
        _folder.Write("products/cut.zip", "PK\u0003\u0004");
        ProcessResult found = Run("select", _folder["products"], "--mission", "S1A", "--time", "2020-06-01").Exits(0);
        Assert.Equal(product + "\n", found.Output);
        Assert.Contains("cut.zip", found.Error);
        Assert.Empty(Run("select", _folder["products"], "--mission", "S1B", "--time", "2020-06-01").Exits(1).Output);

        const string Absent = "S1A_AUX_CAL_V20100101T000000_G20100101T000000.SAFE";
        ProcessResult substitute = ProcessResult
            .OfAuxcal(CatalogueTests.CreateLevel1Manifest(Absent), ["select", _folder["products"], "--for", "-"])
            .Exits(1);
        Assert.Empty(substitute.Output);
        Assert.All([Absent, "substitute", product, "auxcal fetch --for"], part => Assert.Contains(part, substitute.Error));
    }

    [Fact]
    public void Colour_and_progress_appear_only_on_a_terminal()
    {
        string[] arguments = ["check", CleanFile, Examples.Case("even-count.xml")];
        ProcessResult screen = ProcessResult.OfAuxcal([], arguments, onScreen: true);
        ProcessResult plain = ProcessResult.OfAuxcal([], arguments, onScreen: true, allowsColour: false);
        ProcessResult piped = Run(arguments);
        Assert.Contains("\e[31merror\e[0m", screen.Output);
        Assert.Contains("1 checked", screen.Error);
        Assert.DoesNotMatch(@"\e\[\d+m", plain.Output + plain.Error);
        Assert.DoesNotMatch(@"[\e\r]", piped.Output + piped.Error);
    }

    [Fact]
    public void Many_findings_are_truncated_in_text_but_not_in_JSON()
    {
        AuxCalDocument sample = AuxCalSample.Load();
        sample.Calibration.CalibrationParamsList.ForEach(record => record.NoiseCalibrationFactor = double.NaN);
        sample.Save(_folder["nan.xml"], Examples.AllowingErrors);
        Assert.Equal(21, Run("check", _folder["nan.xml"]).Exits(1).Output.Count(letter => letter == '\n'));
        Assert.Equal(
            88,
            JsonDocument
                .Parse(Run("check", _folder["nan.xml"], "--json").Output)
                .RootElement.GetProperty("files")[0]
                .GetProperty("findings")
                .GetArrayLength()
        );
    }

    [Fact]
    public void JSON_that_breaks_a_rule_is_refused_with_one_located_finding()
    {
        Run("convert", Examples.Case("even-count.xml"), _folder["even.json"]).Exits(0);
        Assert.Matches(
            @"^.*even\.json:\d+:\d+: error even-count: .*\nauxcal: nothing was written.*\n$",
            Run("convert", _folder["even.json"], _folder["even.xml"]).Exits(1).Error
        );
        Assert.Equal(["even.json"], _folder.Entries());
    }

    [Fact]
    public void Standard_input_can_be_named_only_once()
    {
        byte[] xml = File.ReadAllBytes(Examples.Case("even-count.xml"));
        Assert.StartsWith("<stdin>:15:9: error even-count: ", ProcessResult.OfAuxcal(xml, ["check", "-"]).Exits(1).Output);
        Assert.Contains("only once", ProcessResult.OfAuxcal(xml, ["diff", "-", "-"]).Exits(2).Error);
    }

    [FactWith(Needs.Unix)]
    public void Closed_output_pipe_ends_the_command_without_an_error()
    {
        string sample = Run("sample", "-o", _folder.Root).Output.TrimEnd();
        ProcessResult outcome = ProcessResult
            .OfProgram(
                "bash",
                "-c",
                "set -o pipefail; dotnet \"$0\" convert \"$1\" - --to csv | head -1",
                typeof(Application).Assembly.Location,
                sample
            )
            .Exits(0);
        Assert.Equal((1, ""), (outcome.Output.Count(letter => letter == '\n'), outcome.Error));
    }

    private static ProcessResult Run(params string[] args) => ProcessResult.OfAuxcal(args);

    private async Task VerifyAll(params string[][] commandLines) => await Verify(CommandTranscript.Record(_folder, commandLines));
}

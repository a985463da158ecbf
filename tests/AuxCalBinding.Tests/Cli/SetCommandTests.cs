using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Tests.Cli;

public sealed class SetCommandTests : IDisposable
{
    private static readonly string Clean = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Reports()
    {
        _folder.Write("t.csv", "angle_deg,gain_db,phase_rad\n-0.1,104,0\n0,149,0\n0.1,102,0\n");
        _folder.Write("own.csv", OwnCsv().With(",-6.25,", ",-6.5,"));
        string[] calls =
        [
            "noiseCalibrationFactor=0.7 --add-db -0.15 --swath IW",
            "--pattern element --add-db 0.1",
            "--values t.csv --swath iw1",
            "--values own.csv",
            "--values own.csv --pattern azimuth",
        ];
        return Verify(string.Join('\n', calls.Select(call => $"{call}\n{Set(call).Exits(0).Error}")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    public void Only_the_chosen_values_change(string culture) =>
        Assert.Equal(
            Examples.CleanText.With("-21.500 -6.250 0.000 -6.125 -22.750", "-21.400 -6.150 0.100 -6.025 -22.650"),
            Culture.Under(culture, () => Set("--pattern AZIMUTH --add-db 0.1 --swath IW1")).Exits(0).Output
        );

    [Fact]
    public void One_edited_row_of_our_own_CSV_changes_one_number()
    {
        byte[] table = Encoding.UTF8.GetBytes(OwnCsv().With(",-6.25,", ",-6.5,"));
        Outcome outcome = Outcome.OfAuxcal(table, ["set", Clean, "--pattern", "azimuth", "--values", "-", "-o", "-"]).Exits(0);
        Assert.Equal(Examples.CleanText.With("-6.250", "-6.500"), outcome.Output);
    }

    [Theory]
    [InlineData("--values own.csv", "azimuth rows differ too")]
    [InlineData("--add-db -4000", "no-gain")]
    public void A_warning_is_printed_and_stops_a_strict_call(string call, string warning)
    {
        _folder.Write("own.csv", OwnCsv().With(",-6.25,", ",-6.5,"));
        Assert.Contains(warning, Set(call).Exits(0).Error);
        Outcome strict = Set($"{call} --strict").Exits(1);
        Assert.Contains(warning, strict.Error);
        Assert.Empty(strict.Output);
    }

    [Fact]
    public void Unknown_columns_are_named()
    {
        _folder.Write("t.csv", "Run,index,angle_deg,gain_db,phs_deg\nA,0,-0.1,104,0\nA,1,0.1,102,0\n");
        Assert.Contains("unknown columns 'Run', 'phs_deg'", Set("--values t.csv --swath iw1").Exits(0).Error);
    }

    [Fact]
    public void The_library_leaves_a_placeholder_too_and_knows_its_swaths()
    {
        AuxCalDocument document = Examples.Clean();
        CalibrationParams wave = document.Calibration.RecordsOf("wv").Single();
        wave.AzimuthAntennaElementPattern.AddGainDb(0.1);
        PatternTable.Load(_folder.Write("t.csv", "angle_deg,gain_db\n-1,0\n1,0\n")).ApplyTo(wave, PatternKind.Element);
        Assert.Equal(Examples.CleanText, document.Text());
        Assert.Empty(document.Calibration.RecordsOf("IW3"));
        Assert.Throws<ArgumentException>(() => document.Calibration.RecordsOf("IW4"));
    }

    [Fact]
    public void Scalars_are_set_first_then_the_table_and_then_the_gain()
    {
        _folder.Write("t.csv", "angle_deg,gain_db\n-1,-10\n1,10\n");
        string xml = Set("azimuthAntennaPattern/azimuthAngleIncrement=0.5 --pattern azimuth --values t.csv --add-db 1 --swath IW1")
            .Exits(0)
            .Output;
        Assert.Equal([-9, -4, 1, 6, 11], Examples.Parse(xml).First().AzimuthAntennaPattern.Values);
    }

    [Theory]
    [InlineData("IW2", "0.5 0.5 1")]
    [InlineData("IW", "0.625 0.5 1")]
    public void A_mode_means_all_its_swaths_unless_a_record_has_its_name(string secondSwath, string factors)
    {
        string path = _folder.Write("in.xml", Examples.CleanText.With(">IW2<", $">{secondSwath}<"));
        Outcome.OfAuxcal("set", path, "noiseCalibrationFactor=0.5", "--swath", "iw", "-o", path).Exits(0);
        Assert.Equal(
            factors.Split(' '),
            AuxCalDocument.Load(path).Calibration.CalibrationParamsList.Select(record => Wording.Number(record.NoiseCalibrationFactor))
        );
    }

    [Fact]
    public void A_table_that_names_its_records_leaves_the_others()
    {
        _folder.Write("t.csv", "swath,angle_deg,gain_db\nIW2,-1,-3\nIW2,1,-3\n");
        Outcome outcome = Set("--pattern azimuth --values t.csv").Exits(0);
        Assert.Equal(Examples.CleanText.With("-9 0 -8.5", "-3 -3 -3.0"), outcome.Output);
        Assert.Contains("left the azimuth pattern of 2 records", outcome.Error);
    }

    [Theory]
    [InlineData(2, "", "nothing to set")]
    [InlineData(2, "noiseCalibrationFactor=1 --pattern azimuth", "--pattern needs")]
    [InlineData(2, "--add-db 0,1", "a number of dB")]
    [InlineData(2, "--add-db NaN", "a number of dB")]
    [InlineData(2, "--add-db 1 --pattern range", "expected one of")]
    [InlineData(2, "--values absent.csv", "absent.csv")]
    [InlineData(1, "--add-db 4000", "non-finite")]
    [InlineData(1, "--add-db 1 --pattern element --swath WV", "placeholder")]
    [InlineData(1, "--values t.csv", "t.csv:2:5: error table-coverage")]
    [InlineData(1, "--values t.csv --swath IW1,IW2", "lacks a record for IW1,IW2")]
    [InlineData(1, "--values t.csv elevationAngleIncrement=0", "no angles")]
    public void A_refusal_writes_and_reports_nothing(int code, string call, string words)
    {
        _folder.Write("t.csv", "swath,angle_deg,gain_db\nIW1,0,1\n");
        Outcome outcome = Set(call).Exits(code);
        Assert.Contains(words, outcome.Error);
        Assert.DoesNotContain("->", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void The_table_is_never_the_output()
    {
        string table = _folder.Write("table.txt", OwnCsv());
        Assert.Contains("is the table", Outcome.OfAuxcal("set", Clean, "--values", table, "-o", table).Exits(2).Error);
        Assert.Equal(OwnCsv(), File.ReadAllText(table));
    }

    private static string OwnCsv() => Outcome.OfAuxcal("convert", Clean, "-", "--to", "csv").Output;

    private Outcome Set(string call) =>
        Outcome.OfAuxcal([
            "set",
            Clean,
            .. call.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? _folder[word] : word),
            "-o",
            "-",
        ]);
}

using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests how <c>auxcal set</c> edits scalars and patterns, and what it reports.</summary>
public sealed class SetCommandTests : IDisposable
{
    private static readonly string CleanFile = Examples.Case("clean.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Messages_match_snapshot()
    {
        _folder.Write("t.csv", "angle_deg,gain_db,phase_rad\n-0.1,104,0\n0,149,0\n0.1,102,0\n");
        _folder.Write("exported.csv", ExportCsv().ReplaceFirst(",-6.25,", ",-6.5,"));
        string[] commandLines =
        [
            "noiseCalibrationFactor=0.7 --add-db -0.15 --swath IW",
            "--pattern element --add-db 0.1",
            "--values t.csv --swath iw1",
            "--values exported.csv",
            "--values exported.csv --pattern azimuth",
        ];
        return Verify(string.Join('\n', commandLines.Select(arguments => $"{arguments}\n{Set(arguments).Exits(0).Error}")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    public void Add_db_changes_only_the_selected_pattern_in_any_culture(string culture) =>
        Assert.Equal(
            Examples.CleanText.ReplaceFirst("-21.500 -6.250 0.000 -6.125 -22.750", "-21.400 -6.150 0.100 -6.025 -22.650"),
            Culture.Under(culture, () => Set("--pattern AZIMUTH --add-db 0.1 --swath IW1")).Exits(0).Output
        );

    [Fact]
    public void One_edited_row_of_an_exported_CSV_changes_one_number()
    {
        byte[] table = Encoding.UTF8.GetBytes(ExportCsv().ReplaceFirst(",-6.25,", ",-6.5,"));
        ProcessResult outcome = ProcessResult
            .OfAuxcal(table, ["set", CleanFile, "--pattern", "azimuth", "--values", "-", "-o", "-"])
            .Exits(0);
        Assert.Equal(Examples.CleanText.ReplaceFirst("-6.250", "-6.500"), outcome.Output);
    }

    [Theory]
    [InlineData("--values exported.csv", "azimuth rows differ too")]
    [InlineData("--add-db -4000", "no-gain")]
    public void Warning_is_printed_and_stops_the_write_with_strict(string arguments, string warning)
    {
        _folder.Write("exported.csv", ExportCsv().ReplaceFirst(",-6.25,", ",-6.5,"));
        Assert.Contains(warning, Set(arguments).Exits(0).Error);
        ProcessResult strict = Set($"{arguments} --strict").Exits(1);
        Assert.Contains(warning, strict.Error);
        Assert.Empty(strict.Output);
    }

    [Fact]
    public void Unknown_table_columns_are_named()
    {
        _folder.Write("t.csv", "Run,index,angle_deg,gain_db,phs_deg\nA,0,-0.1,104,0\nA,1,0.1,102,0\n");
        Assert.Contains("unknown columns 'Run', 'phs_deg'", Set("--values t.csv --swath iw1").Exits(0).Error);
    }

    [Fact]
    public void Library_edits_leave_a_placeholder_unchanged_and_RecordsOf_rejects_an_unknown_swath()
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
        Assert.Equal([-9, -4, 1, 6, 11], Examples.Parse(xml).FirstRecord().AzimuthAntennaPattern.Values);
    }

    [Theory]
    [InlineData("IW2", "0.5 0.5 1")]
    [InlineData("IW", "0.625 0.5 1")]
    public void A_mode_means_all_its_swaths_unless_a_record_has_its_name(string secondSwath, string factors)
    {
        string path = _folder.Write("in.xml", Examples.CleanText.ReplaceFirst(">IW2<", $">{secondSwath}<"));
        ProcessResult.OfAuxcal("set", path, "noiseCalibrationFactor=0.5", "--swath", "iw", "-o", path).Exits(0);
        Assert.Equal(
            factors.Split(' '),
            AuxCalDocument
                .Load(path)
                .Calibration.CalibrationParamsList.Select(record => MessageText.FormatNumber(record.NoiseCalibrationFactor))
        );
    }

    [Fact]
    public void Table_with_a_swath_column_leaves_other_records_unchanged()
    {
        _folder.Write("t.csv", "swath,angle_deg,gain_db\nIW2,-1,-3\nIW2,1,-3\n");
        ProcessResult outcome = Set("--pattern azimuth --values t.csv").Exits(0);
        Assert.Equal(Examples.CleanText.ReplaceFirst("-9 0 -8.5", "-3 -3 -3.0"), outcome.Output);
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
    public void Refused_edit_writes_nothing_and_reports_no_change(int code, string arguments, string expectedMessage)
    {
        _folder.Write("t.csv", "swath,angle_deg,gain_db\nIW1,0,1\n");
        ProcessResult outcome = Set(arguments).Exits(code);
        Assert.Contains(expectedMessage, outcome.Error);
        Assert.DoesNotContain("->", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void Output_path_that_is_the_table_is_refused()
    {
        string table = _folder.Write("table.txt", ExportCsv());
        Assert.Contains("is the table", ProcessResult.OfAuxcal("set", CleanFile, "--values", table, "-o", table).Exits(2).Error);
        Assert.Equal(ExportCsv(), File.ReadAllText(table));
    }

    private static string ExportCsv() => ProcessResult.OfAuxcal("convert", CleanFile, "-", "--to", "csv").Output;

    private ProcessResult Set(string arguments) =>
        ProcessResult.OfAuxcal([
            "set",
            CleanFile,
            .. arguments
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? _folder[word] : word),
            "-o",
            "-",
        ]);
}

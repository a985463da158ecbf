using AuxCalBinding.Tests.Library.Features.Images;
using static System.FormattableString;

namespace AuxCalBinding.Tests.Library.Features.Editing;

/// <summary>Tests which roll is used to convert a table's angles from nadir into angles from the pattern's centre.</summary>
public sealed class TableRollTests : IDisposable
{
    // The offset in dB equals the elevation angle minus 30, so the change at the pattern's centre shows the roll that was used.
    private const string RampTable = "elevation_deg,offset_db\n10,-20\n50,20";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_swath_takes_its_own_mean_roll_from_the_image()
    {
        string image = new SyntheticImage().Write(_folder);
        foreach (string annotation in Directory.GetFiles(Path.Join(image, "annotation"), "*iw2*"))
        {
            File.WriteAllText(annotation, File.ReadAllText(annotation).ReplaceFirst("<roll>30</roll>", "<roll>30.375</roll>"));
        }

        ProcessResult outcome = RunSetWithOffsets(RampTable, "--roll-from", image, "--swath", "IW").Exits(0);
        Assert.Equal(30.125, InferRoll(outcome, Swath.IW1), 1e-9);
        Assert.Equal(30.25, InferRoll(outcome, Swath.IW2), 1e-9);
        Assert.Contains("took the roll of IW2 from the image: 30.250 degrees (30.125 to 30.375)", outcome.Error);
    }

    [Fact]
    public void Roll_that_varies_widely_along_the_image_fails_a_strict_edit()
    {
        const string Flat = "elevation_deg,offset_db\n10,0.1\n50,0.1";
        string[] options = ["--swath", "WV1", "--strict", "--roll-from"];
        Assert.Contains(
            "varies too much",
            RunSetWithOffsets(Flat, [.. options, new SyntheticImage { Mode = "WV" }.Write(_folder)]).Exits(1).Error
        );
    }

    [Fact]
    public void Image_without_an_annotated_roll_gives_a_computed_roll()
    {
        string image = SyntheticImage.FromEarlyProcessor("GRDH").Write(_folder);
        ProcessResult outcome = RunSetWithOffsets(RampTable, "--roll-from", image, "--swath", "IW1").Exits(0);
        Assert.Equal(RollSteering.Nominal.RollAfterAscendingNode(TimeSpan.FromSeconds(1505)), InferRoll(outcome, Swath.IW1), 1e-4);
        Assert.Contains("computed from the orbit", outcome.Error);
    }

    [Fact]
    public void Swath_whose_annotation_is_missing_takes_the_roll_of_the_other_swaths()
    {
        string image = new SyntheticImage { Mode = "EW" }.Write(_folder);
        Array.ForEach(Directory.GetFiles(Path.Join(image, "annotation"), "*ew2*"), File.Delete);
        ProcessResult outcome = RunSetWithOffsets(RampTable, "--roll-from", image, "--swath", "EW2").Exits(0);
        Assert.Equal(30.125, InferRoll(outcome, Swath.EW2), 1e-9);
        Assert.Contains("no annotation of EW2", outcome.Error);
    }

    [Theory]
    [InlineData("IW", "EW1")]
    [InlineData("SM", "S4")]
    public void Swath_that_the_image_does_not_show_is_rejected(string mode, string swath)
    {
        ProcessResult outcome = RunSetWithOffsets(
                RampTable,
                "--roll-from",
                new SyntheticImage { Mode = mode }.Write(_folder),
                "--swath",
                swath
            )
            .Exits(1);
        Assert.Contains($"for {swath}, but the image gives no roll", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void Table_with_angles_from_the_centre_ignores_the_roll()
    {
        const string Table = "angle_deg,offset_db\n-15,0\n15,0.3";
        ProcessResult withoutImage = RunSetWithOffsets(Table, "--swath", "EW1").Exits(0);
        ProcessResult withImage = RunSetWithOffsets(Table, "--swath", "EW1", "--roll-from", new SyntheticImage().Write(_folder)).Exits(0);
        Assert.Equal(withoutImage.Output, withImage.Output);
        Assert.DoesNotContain("roll", withoutImage.Error);
        Assert.Contains("the roll did not move the table", withImage.Error);
    }

    [Fact]
    public void Default_roll_prints_a_note_that_does_not_fail_a_strict_edit()
    {
        const string Note = "assumed a roll of 29.45 degrees";
        const string Wide = "elevation_deg,offset_db\n20,0.1\n40,0.2";
        Assert.Contains(Note, RunSetWithOffsets(Wide, "--swath", "IW1", "--strict").Exits(0).Error);
        Assert.Contains(Note, RunSetWithOffsets("elevation_deg,offset_db\n28,0\n32,0", "--swath", "IW1", "--strict").Exits(1).Error);
        Assert.DoesNotContain(Note, RunSetWithOffsets(Wide, "--swath", "IW1", "--roll", "29.45").Exits(0).Error);
    }

    [Theory]
    [InlineData("not both", "--roll", "30", "--roll-from", "image.SAFE")]
    [InlineData("expected the path", "--roll-from", "-")]
    [InlineData("absent.SAFE", "--roll-from", "absent.SAFE")]
    public void Invalid_roll_from_option_is_a_usage_error(string expectedMessage, params string[] options) =>
        Assert.Contains(expectedMessage, RunSetWithOffsets(RampTable, options).Exits(2).Error);

    [Fact]
    public void Roll_from_option_without_a_table_is_a_usage_error() =>
        Assert.Contains(
            "--roll-from needs",
            ProcessResult.OfAuxcal("set", "a.xml", "--add-db", "1", "--roll-from", "image.SAFE", "-o", "-").Exits(2).Error
        );

    [Fact]
    public void Options_with_both_Roll_and_RollFrom_throw()
    {
        var options = new TableOptions { Roll = 29.45, RollFrom = Level1Geometry.Load(new SyntheticImage().Write(_folder)) };
        CalibrationParams record = SyntheticAntenna.CreateCalibration()[Swath.IW1, Polarisation.VV];
        Assert.Throws<ArgumentException>(() => LoadOffsets(RampTable).ApplyTo(record, PatternKind.Elevation, options));
    }

    // At a roll of 30.45 degrees, the beam of 27 to 31 degrees lies at 28 to 32.
    [Theory]
    [InlineData(28, 32, false)]
    [InlineData(28.3, 32, false)]
    [InlineData(28.6, 32, true)]
    [InlineData(27, 31, true)]
    public void Coverage_warning_follows_the_nominal_beam_as_the_roll_moves_it(double from, double to, bool expectsWarning) =>
        Assert.Equal(expectsWarning ? ["table-coverage"] : [], CollectWarningsForIw1(from, to, new() { Roll = 30.45 }).Rules());

    [Fact]
    public void Table_that_covers_the_imaged_part_of_the_beam_gets_no_warning()
    {
        // The image's IW1 ends at 31.5 degrees, and its beam at 31.675.
        var image = Level1Geometry.Load(new SyntheticImage().Write(_folder));
        Assert.Empty(CollectWarningsForIw1(26.5, 31.5, new() { RollFrom = image }));
        Assert.Equal(["table-coverage"], CollectWarningsForIw1(26.5, 31, new() { RollFrom = image }).Rules());
    }

    [TheoryWith(Needs.Shared)]
    [InlineData("real/level1", "S1A_IW_GRDH_1SDV_2021*", 29.910)]
    [InlineData("real/level1", "S1B_IW_SLC*", 29.998)]
    [InlineData("impact", "S1A_EW_SLC*", 29.668)]
    [InlineData("impact", "S1A_IW_GRDH_1SDV_2015*", 30.089)]
    [InlineData("impact", "S1C_S4*", 30.007)]
    public void Table_that_spans_a_published_swath_at_any_time_gets_no_warning(string folder, string name, double firstRoll)
    {
        var image = Level1Geometry.Load(Directory.GetDirectories(TestPaths.Real("..", folder), name).Single());
        AuxiliaryCalibration calibration = AuxCalDocument.Load(TestPaths.PathOfProductOf2016).Calibration;
        Assert.Equal(firstRoll, image.Rolls[0].Mean, 0.01);
        List<Finding> warnings = [];
        foreach (AnnotatedPattern pattern in image.Patterns)
        {
            PatternTable table = LoadOffsets(
                Invariant($"elevation_deg,offset_db\n{pattern.ElevationAngles[0]},0\n{pattern.ElevationAngles[^1]},0")
            );
            CalibrationParams record = calibration[pattern.Swath, pattern.Polarisation];
            table.ApplyTo(record, PatternKind.Elevation, new() { RollFrom = image, OnWarning = warnings.Add });
            table.ApplyTo(record, PatternKind.Elevation, new() { Roll = pattern.Roll, OnWarning = warnings.Add });
        }

        Assert.Empty(warnings);
    }

    [FactWith(Needs.Shared)]
    public void Offsets_measured_in_a_published_image_cancel_its_error_only_with_its_roll()
    {
        string path = TestPaths.Real("level1", TestPaths.Image2021);
        string old = TestPaths.Real("cal", TestPaths.ProductOfVersion29);
        var image = Level1Geometry.Load(path);
        IEnumerable<string> rows =
            from swath in ImageImpact.Of(image, AuxCalDocument.Load(old)).Swaths
            let correction = swath.Corrections[0]
            from sample in correction.Pattern.ElevationAngles.Zip(correction.ChangesDb)
            select Invariant($"{swath.Swath},{swath.Polarisation},{sample.First},{sample.Second}");
        string table = _folder.Write("t.csv", string.Join('\n', rows.Prepend("swath,polarisation,elevation_deg,offset_db")));
        Assert.InRange(MeasureResidualDb("--roll-from", path, "--strict"), 0, 0.02);
        Assert.InRange(MeasureResidualDb(), 0.05, 1);

        double MeasureResidualDb(params string[] options)
        {
            string xml = ProcessResult.OfAuxcal(["set", old, "--offsets", table, .. options, "-o", "-"]).Exits(0).Output;
            return ImageImpact.Of(image, Examples.Parse(xml)).Swaths.Max(swath => Math.Max(-swath.MinDb, swath.MaxDb));
        }
    }

    private static PatternTable LoadOffsets(string table) => PatternTable.LoadOffsets(new MemoryStream(Encoding.UTF8.GetBytes(table)));

    private static List<Finding> CollectWarningsForIw1(double from, double to, TableOptions options)
    {
        List<Finding> warnings = [];
        CalibrationParams record = SyntheticAntenna.CreateCalibration()[Swath.IW1, Polarisation.VV];
        PatternTable table = LoadOffsets(Invariant($"elevation_deg,offset_db\n{from},0\n{to},0"));
        table.ApplyTo(record, PatternKind.Elevation, options with { OnWarning = warnings.Add });
        return warnings;
    }

    /// <summary>Infers the roll that the command used from how much <see cref="RampTable"/> changed the centre of the pattern.</summary>
    private static double InferRoll(ProcessResult outcome, Swath swath)
    {
        double before = SyntheticAntenna.CreateCalibration()[swath, Polarisation.VV].ElevationAntennaPattern.GainDbAt(0);
        double after = Examples.Parse(outcome.Output).Calibration[swath, Polarisation.VV].ElevationAntennaPattern.GainDbAt(0);
        return 30 + after - before;
    }

    private ProcessResult RunSetWithOffsets(string table, params string[] options) =>
        ProcessResult.OfAuxcal([
            "set",
            _folder.Write("a.xml", SyntheticAntenna.CreateDocument().Bytes()),
            "--offsets",
            _folder.Write("t.csv", table),
            .. options,
            "-o",
            "-",
        ]);
}

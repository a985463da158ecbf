using AuxCalBinding.Tests.Library.Features.Images;
using static System.FormattableString;

namespace AuxCalBinding.Tests.Library.Features.Editing;

/// <summary>The roll that places a table's angles from nadir on a pattern.</summary>
public sealed class RollTests : IDisposable
{
    // The offset in dB equals the elevation angle minus 30, so the change at the pattern's centre shows the roll that was used.
    private const string Ramp = "elevation_deg,offset_db\n10,-20\n50,20";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_swath_takes_its_own_mean_roll_from_the_image()
    {
        string image = new SyntheticImage().Write(_folder);
        foreach (string annotation in Directory.GetFiles(Path.Join(image, "annotation"), "*iw2*"))
        {
            File.WriteAllText(annotation, File.ReadAllText(annotation).With("<roll>30</roll>", "<roll>30.375</roll>"));
        }

        Outcome outcome = Set(Ramp, "--roll-from", image, "--swath", "IW").Exits(0);
        Assert.Equal(30.125, RollUsed(outcome, Swath.IW1), 1e-9);
        Assert.Equal(30.25, RollUsed(outcome, Swath.IW2), 1e-9);
        Assert.Contains("took the roll of IW2 from the image: 30.250 degrees (30.125 to 30.375)", outcome.Error);
    }

    [Fact]
    public void A_roll_that_varies_widely_along_the_image_stops_a_strict_edit()
    {
        const string Flat = "elevation_deg,offset_db\n10,0.1\n50,0.1";
        string[] options = ["--swath", "WV1", "--strict", "--roll-from"];
        Assert.Contains("varies too much", Set(Flat, [.. options, new SyntheticImage { Mode = "WV" }.Write(_folder)]).Exits(1).Error);
    }

    [Fact]
    public void An_image_without_an_annotated_roll_gives_a_computed_one()
    {
        string image = SyntheticImage.Early("GRDH").Write(_folder);
        Outcome outcome = Set(Ramp, "--roll-from", image, "--swath", "IW1").Exits(0);
        Assert.Equal(RollSteering.Nominal.RollAfterAscendingNode(TimeSpan.FromSeconds(1505)), RollUsed(outcome, Swath.IW1), 1e-4);
        Assert.Contains("computed from the orbit", outcome.Error);
    }

    [Fact]
    public void A_swath_whose_annotation_is_missing_takes_the_roll_of_the_other_swaths()
    {
        string image = new SyntheticImage { Mode = "EW" }.Write(_folder);
        Array.ForEach(Directory.GetFiles(Path.Join(image, "annotation"), "*ew2*"), File.Delete);
        Outcome outcome = Set(Ramp, "--roll-from", image, "--swath", "EW2").Exits(0);
        Assert.Equal(30.125, RollUsed(outcome, Swath.EW2), 1e-9);
        Assert.Contains("no annotation of EW2", outcome.Error);
    }

    [Theory]
    [InlineData("IW", "EW1")]
    [InlineData("SM", "S4")]
    public void A_swath_of_another_acquisition_is_refused(string mode, string swath)
    {
        Outcome outcome = Set(Ramp, "--roll-from", new SyntheticImage { Mode = mode }.Write(_folder), "--swath", swath).Exits(1);
        Assert.Contains($"for {swath}, but the image gives no roll", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void Angles_from_the_centre_need_no_roll()
    {
        const string Table = "angle_deg,offset_db\n-15,0\n15,0.3";
        Outcome without = Set(Table, "--swath", "EW1").Exits(0);
        Outcome with = Set(Table, "--swath", "EW1", "--roll-from", new SyntheticImage().Write(_folder)).Exits(0);
        Assert.Equal(without.Output, with.Output);
        Assert.DoesNotContain("roll", without.Error);
        Assert.Contains("the roll did not move the table", with.Error);
    }

    [Fact]
    public void An_assumed_roll_is_a_note_that_does_not_stop_a_strict_edit()
    {
        const string Note = "assumed a roll of 29.45 degrees";
        const string Wide = "elevation_deg,offset_db\n20,0.1\n40,0.2";
        Assert.Contains(Note, Set(Wide, "--swath", "IW1", "--strict").Exits(0).Error);
        Assert.Contains(Note, Set("elevation_deg,offset_db\n28,0\n32,0", "--swath", "IW1", "--strict").Exits(1).Error);
        Assert.DoesNotContain(Note, Set(Wide, "--swath", "IW1", "--roll", "29.45").Exits(0).Error);
    }

    [Theory]
    [InlineData("not both", "--roll", "30", "--roll-from", "image.SAFE")]
    [InlineData("expected the path", "--roll-from", "-")]
    [InlineData("absent.SAFE", "--roll-from", "absent.SAFE")]
    public void A_wrong_call_is_refused(string words, params string[] options) => Assert.Contains(words, Set(Ramp, options).Exits(2).Error);

    [Fact]
    public void An_image_without_a_table_is_a_wrong_call() =>
        Assert.Contains(
            "--roll-from needs",
            Outcome.OfAuxcal("set", "a.xml", "--add-db", "1", "--roll-from", "image.SAFE", "-o", "-").Exits(2).Error
        );

    [Fact]
    public void The_library_refuses_both_a_roll_and_an_image()
    {
        var options = new TableOptions { Roll = 29.45, RollFrom = Level1Geometry.Load(new SyntheticImage().Write(_folder)) };
        CalibrationParams record = Antenna.Calibration()[Swath.IW1, Polarisation.VV];
        Assert.Throws<ArgumentException>(() => Offsets(Ramp).ApplyTo(record, PatternKind.Elevation, options));
    }

    // At a roll of 30.45 degrees, the beam of 27 to 31 degrees lies at 28 to 32.
    [Theory]
    [InlineData(28, 32, false)]
    [InlineData(28.3, 32, false)]
    [InlineData(28.6, 32, true)]
    [InlineData(27, 31, true)]
    public void The_nominal_beam_moves_with_the_roll(double from, double to, bool isWarned) =>
        Assert.Equal(isWarned ? ["table-coverage"] : [], WarningsOfIw1(from, to, new() { Roll = 30.45 }).Rules());

    [Fact]
    public void A_table_need_not_cover_more_of_the_beam_than_the_image_shows()
    {
        // The image's IW1 ends at 31.5 degrees, and its beam at 31.675.
        var image = Level1Geometry.Load(new SyntheticImage().Write(_folder));
        Assert.Empty(WarningsOfIw1(26.5, 31.5, new() { RollFrom = image }));
        Assert.Equal(["table-coverage"], WarningsOfIw1(26.5, 31, new() { RollFrom = image }).Rules());
    }

    [TheoryWith(Needs.Shared)]
    [InlineData("real/level1", "S1A_IW_GRDH_1SDV_2021*", 29.910)]
    [InlineData("real/level1", "S1B_IW_SLC*", 29.998)]
    [InlineData("impact", "S1A_EW_SLC*", 29.668)]
    [InlineData("impact", "S1A_IW_GRDH_1SDV_2015*", 30.089)]
    [InlineData("impact", "S1C_S4*", 30.007)]
    public void A_table_that_spans_a_published_swath_at_any_time_gets_no_warning(string folder, string name, double firstRoll)
    {
        var image = Level1Geometry.Load(Directory.GetDirectories(Places.Real("..", folder), name).Single());
        AuxiliaryCalibration calibration = AuxCalDocument.Load(Places.Of2016).Calibration;
        Assert.Equal(firstRoll, image.Rolls[0].Mean, 0.01);
        List<Finding> warnings = [];
        foreach (AnnotatedPattern line in image.Patterns)
        {
            PatternTable table = Offsets(Invariant($"elevation_deg,offset_db\n{line.ElevationAngles[0]},0\n{line.ElevationAngles[^1]},0"));
            CalibrationParams record = calibration[line.Swath, line.Polarisation];
            table.ApplyTo(record, PatternKind.Elevation, new() { RollFrom = image, OnWarning = warnings.Add });
            table.ApplyTo(record, PatternKind.Elevation, new() { Roll = line.Roll, OnWarning = warnings.Add });
        }

        Assert.Empty(warnings);
    }

    [FactWith(Needs.Shared)]
    public void A_curve_from_a_published_image_cancels_its_error()
    {
        string path = Places.Real("level1", Places.Image2021);
        string old = Places.Real("cal", Places.Version29);
        var image = Level1Geometry.Load(path);
        IEnumerable<string> rows =
            from swath in ImageImpact.Of(image, AuxCalDocument.Load(old)).Swaths
            let line = swath.Corrections[0]
            from sample in line.Pattern.ElevationAngles.Zip(line.ChangesDb)
            select Invariant($"{swath.Swath},{swath.Polarisation},{sample.First},{sample.Second}");
        string table = _folder.Write("t.csv", string.Join('\n', rows.Prepend("swath,polarisation,elevation_deg,offset_db")));
        Assert.InRange(ResidualDb("--roll-from", path, "--strict"), 0, 0.02);
        Assert.InRange(ResidualDb(), 0.05, 1);

        double ResidualDb(params string[] options)
        {
            string xml = Outcome.OfAuxcal(["set", old, "--offsets", table, .. options, "-o", "-"]).Exits(0).Output;
            return ImageImpact.Of(image, Examples.Parse(xml)).Swaths.Max(swath => Math.Max(-swath.MinDb, swath.MaxDb));
        }
    }

    private static PatternTable Offsets(string table) => PatternTable.LoadOffsets(new MemoryStream(Encoding.UTF8.GetBytes(table)));

    private static List<Finding> WarningsOfIw1(double from, double to, TableOptions options)
    {
        List<Finding> warnings = [];
        CalibrationParams record = Antenna.Calibration()[Swath.IW1, Polarisation.VV];
        PatternTable table = Offsets(Invariant($"elevation_deg,offset_db\n{from},0\n{to},0"));
        table.ApplyTo(record, PatternKind.Elevation, options with { OnWarning = warnings.Add });
        return warnings;
    }

    private static double RollUsed(Outcome outcome, Swath swath)
    {
        double before = Antenna.Calibration()[swath, Polarisation.VV].ElevationAntennaPattern.GainDbAt(0);
        double after = Examples.Parse(outcome.Output).Calibration[swath, Polarisation.VV].ElevationAntennaPattern.GainDbAt(0);
        return 30 + after - before;
    }

    private Outcome Set(string table, params string[] options) =>
        Outcome.OfAuxcal([
            "set",
            _folder.Write("a.xml", Antenna.Product().Bytes()),
            "--offsets",
            _folder.Write("t.csv", table),
            .. options,
            "-o",
            "-",
        ]);
}

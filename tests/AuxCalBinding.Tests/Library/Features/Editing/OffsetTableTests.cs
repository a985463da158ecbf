using System.Numerics;
using AuxCalBinding.Tests.Library.Features.Images;
using static System.FormattableString;

namespace AuxCalBinding.Tests.Library.Features.Editing;

/// <summary>Tests adding a table of offsets to a pattern, through the library and through the set command.</summary>
public sealed class OffsetTableTests : IDisposable
{
    private readonly TempFolder _folder = new();

    // This record's nominal beam reaches from 27 to 31 degrees, and its elevation values lie 0.25 degrees apart.
    private readonly CalibrationParams _record = SyntheticAntenna.CreateCalibration()[Swath.IW1, Polarisation.VV];
    private readonly List<Finding> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("elevation_deg,offset_db,offset_rad\n26.45,-0.3,0\n31.45,0.2,0.1", 29.45)]
    [InlineData("Elevation (deg);Offset (dB);Offset (deg)\n32;0,2;5,729577951308232\n27;-0,3;0", 30)]
    [InlineData("angle_deg,offset_db,offset_rad\n-3,-0.3,0\n2,0.2,0.1", 29.45)]
    public void Offsets_are_interpolated_and_the_end_values_apply_beyond_the_table(string table, double roll)
    {
        Complex[] old = _record.ElevationAntennaPattern.Values;
        Apply(table, roll: roll);
        foreach ((int index, double angle) in _record.ElevationAntennaPattern.GetAngles().Index())
        {
            Complex ratio = _record.ElevationAntennaPattern.Values[index] / old[index];
            Assert.Equal(0.1 * Math.Clamp(angle, -3, 2), 10 * Math.Log10(ratio.Magnitude), 1e-9);
            Assert.Equal(0.02 * (Math.Clamp(angle, -3, 2) + 3), ratio.Phase, 1e-9);
        }

        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(0.514)]
    [InlineData(-29.45)]
    public void Roll_that_moves_the_table_off_the_pattern_is_rejected(double roll) =>
        Assert.Contains(
            "roll",
            Assert.Throws<DocumentFormatException>(() => Apply("elevation_deg,offset_db\n26,0.3\n32,-0.2", roll: roll)).Message
        );

    [Theory]
    [InlineData("26,1,25\n32,-0,5", true)]
    [InlineData("26,1\n32,0,5", true)]
    [InlineData("26,1.0,25\n32,0,5", false)]
    [InlineData("26,1,near\n32,0,far", false)]
    public void Decimal_commas_that_spill_into_an_unknown_column_are_rejected(string rows, bool isRejected) =>
        Assert.Equal(isRejected, Record.Exception(() => Apply($"elevation_deg,offset_db,comment\n{rows}")) is DocumentFormatException);

    [Fact]
    public void Rows_that_match_no_record_fail_a_strict_edit()
    {
        string table = _folder.Write(
            "t.csv",
            "swath,pol,elevation_deg,offset_db\nIW,VV,10,0.1\nIW,VV,50,0.1\nEW1,HH,10,0.1\nEW1,HH,50,0.1"
        );
        string[] args = ["set", _folder.Write("a.xml", LoadSample().Text()), "--offsets", table, "--strict", "-o", _folder["b.xml"]];
        Assert.Empty(_folder.ChangesBy(() => Assert.Contains("rows for IW VV were not used", ProcessResult.OfAuxcal(args).Exits(1).Error)));
        ProcessResult.OfAuxcal([.. args, "--swath", "EW1"]).Exits(0);
    }

    [Fact]
    public void Step_in_the_offsets_just_beyond_the_nominal_beam_is_reported_as_implausible()
    {
        AuxCalDocument document = AuxCalSample.Load();
        CalibrationParams record = document.Calibration[Swath.IW1, Polarisation.VV];
        double far = record.ElevationAntennaPattern.BeamNominalFarRange;
        string table = Invariant($"elevation_deg,offset_db\n10,0\n{far + 0.3},0\n{far + 0.35},1");
        PatternTable.LoadOffsets(_folder.Write("t.csv", table)).ApplyTo(record, PatternKind.Elevation);
        Assert.Equal(["implausible-gain"], AuxCalChecker.Check(document, new() { Plausibility = true }).Rules());
    }

    [Theory]
    [InlineData("elevation_deg,offset_db\n27.2,0\n30.95,0", null)]
    [InlineData("elevation_deg,offset_db\n27.5,0\n31,0", "found angles from 27.5 to 31, expected 27 to 31 degrees for the nominal beam")]
    [InlineData("angle_deg,offset_db\n0,0", "covers less")]
    public void Table_that_covers_only_part_of_the_beam_gets_a_warning(string table, string expectedMessage)
    {
        Complex[] old = _record.ElevationAntennaPattern.Values;
        Apply(table);
        Assert.Equal(old, _record.ElevationAntennaPattern.Values);
        Assert.Equal(expectedMessage is null ? [] : ["table-coverage"], _warnings.Rules());
        Assert.All(_warnings, warning => Assert.Matches($"2:1: warning .*{expectedMessage}", $"{warning}"));
    }

    [Theory]
    [InlineData("angle_deg,offset_db\n27,0\n31,0", "name the column elevation_deg")]
    [InlineData("elevation_deg,offset_db\n-3,0\n2,0", "counts from nadir")]
    [InlineData("elevation_deg,offset_db\n31.5,0\n36,0", "another swath")]
    [InlineData("angle_deg,gain_db\n-3,0\n2,0", "this is a table of values")]
    [InlineData("angle_deg,offset\n-3,0\n2,0", "state its unit")]
    [InlineData("angle_deg,offset_db,phase_rad\n-3,0,1\n2,0,1", "expected offset_rad or offset_deg")]
    [InlineData("angle_deg,offset_db,offset_rad\n-3,0,10\n2,0,20", "name the column offset_deg")]
    [InlineData("angle_deg,offset_db\n-3,-INF\n2,0", "finite")]
    public void Invalid_or_misplaced_offset_table_is_rejected_with_a_hint(string table, string expectedMessage) =>
        Assert.Contains(expectedMessage, Assert.Throws<DocumentFormatException>(() => Apply(table)).Message);

    [Fact]
    public void Pattern_in_dB_gets_short_sums_and_a_warning_that_the_phase_is_unused()
    {
        Apply("angle_deg,offset_db,offset_rad\n-0.25,0.1,0\n0.25,0.3,0.1", PatternKind.Azimuth);
        Assert.Equal([-2.9, 0.2, -3.2], _record.AzimuthAntennaPattern.Values);
        Assert.Equal(["unused-phase"], _warnings.Rules());
        Assert.Throws<DocumentFormatException>(() => Apply("elevation_deg,offset_db\n20,0\n40,0", PatternKind.Azimuth));
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Slow")]
    public void One_table_turns_the_product_of_2016_into_that_of_2017_within_the_beams()
    {
        string later = TestPaths.Real("cal", TestPaths.ProductOf2017);
        AuxiliaryCalibration expected = AuxCalDocument.Load(later).Calibration;
        IEnumerable<string> rows =
            from old in AuxCalDocument.Load(TestPaths.PathOfProductOf2016).Calibration.CalibrationParamsList
            let change = BeamDifference.Between(old.ElevationAntennaPattern, expected[old.Swath, old.Polarisation].ElevationAntennaPattern)
            where change.MaxAbsoluteDb > 0
            from point in change.Angles.Zip(change.ChangesDb)
            select Invariant($"{old.Swath},{old.Polarisation},{point.First + 29.45:F6},{point.Second:F6}");
        string table = _folder.Write("t.csv", string.Join('\n', rows.Prepend("swath,polarisation,elevation_deg,offset_db")));
        Assert.Contains(
            "in 26 records",
            ProcessResult
                .OfAuxcal("set", TestPaths.PathOfProductOf2016, "--offsets", table, "--strict", "-o", _folder["a.zip"])
                .Exits(0)
                .Error
        );
        ProcessResult.OfAuxcal("diff", later, _folder["a.zip"], "--in-beam", "--tolerance", "0.006").Exits(0);
        ProcessResult.OfAuxcal("diff", later, TestPaths.PathOfProductOf2016, "--in-beam", "--tolerance", "0.3").Exits(1);
        ProcessResult
            .OfAuxcal("check", _folder["a.zip"], "--strict", "--plausibility", "--against", TestPaths.PathOfProductOf2016)
            .Exits(0);
    }

    [Theory]
    [InlineData("elevation_deg,offset_db\n28,0.1\n30,0.1", "--offsets", "table-coverage")]
    [InlineData("elevation_deg,offset_db\n26,0\n28,0\n28.05,1\n32,1", "--offsets", "found a jump of")]
    [InlineData("angle_deg,gain_db\n-15,-60\n0,0\n15,-60", "--values", "normalised")]
    public void Set_command_prints_the_warnings_that_its_edit_causes_and_writes_nothing_if_strict(
        string table,
        string option,
        string expectedMessage
    )
    {
        LoadSample().Save(_folder["a.zip"]);
        string[] args = ["set", _folder["a.zip"], option, _folder.Write("t.csv", table), "--swath", "IW1", "-o", _folder["a.zip"]];
        Assert.Empty(
            _folder.ChangesBy(() => Assert.Contains(expectedMessage, ProcessResult.OfAuxcal([.. args, "--strict"]).Exits(1).Error))
        );
        Assert.Empty(_folder.ChangesBy(() => ProcessResult.OfAuxcal([.. args[..^1], _folder["t.csv"]]).Exits(2)));
        Assert.Contains(expectedMessage, ProcessResult.OfAuxcal(args).Exits(0).Error);
    }

    [Fact]
    public void Set_command_uses_the_given_roll_and_never_overwrites_the_table()
    {
        string table = _folder.Write("t.txt", "elevation_deg,offset_db\n26,-4\n34,4");
        string[] args =
        [
            "set",
            _folder.Write("a.xml", SyntheticAntenna.CreateDocument().Bytes()),
            "--offsets",
            table,
            "--swath",
            "IW1",
            "--roll",
            "30",
            "-o",
        ];
        ElevationAntennaPattern result = Examples.Parse(ProcessResult.OfAuxcal([.. args, "-"]).Exits(0).Output).Calibration.Iw1Pattern();
        Assert.Equal(_record.ElevationAntennaPattern.GainDbAt(1) + 1, result.GainDbAt(1), 1e-9);
        Assert.Contains("is the table", ProcessResult.OfAuxcal([.. args, table]).Exits(2).Error);
        ProcessResult.OfAuxcal("set", args[1], "--add-db", "1", "--roll", "30", "-o", "-").Exits(2);
    }

    private static AuxCalDocument LoadSample() => AuxCalSample.Load().InQuickRunsKeepOnly(Swath.IW1, Swath.IW2, Swath.IW3, Swath.EW1);

    private void Apply(string table, PatternKind kind = PatternKind.Elevation, double roll = 29.45) =>
        PatternTable
            .LoadOffsets(new MemoryStream(Encoding.UTF8.GetBytes(table)))
            .ApplyTo(_record, kind, new() { Roll = roll, OnWarning = _warnings.Add });
}

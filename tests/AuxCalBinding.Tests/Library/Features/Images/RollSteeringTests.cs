namespace AuxCalBinding.Tests.Library.Features.Images;

public sealed class RollSteeringTests : IDisposable
{
    public const string Law = """
        <auxiliaryInstrument><radarFrequency>5.4e9</radarFrequency>
        <rollSteeringParams><referenceAntennaAngle>30</referenceAntennaAngle><referenceHeight>7e+005</referenceHeight>
        <rollSteeringSensitivity>1e-004</rollSteeringSensitivity></rollSteeringParams></auxiliaryInstrument>
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_roll_falls_as_the_satellite_rises()
    {
        Assert.Equal(29.45, RollSteering.Nominal.RollAtHeight(711700));
        Assert.Throws<ArgumentOutOfRangeException>(() => RollSteering.Nominal.RollAtHeight(711.7));
        Assert.Equal(29.45 - 0.566, RollSteering.Nominal.RollAtHeight(721700), 12);
        Assert.Equal(31, RollSteering.Load(_folder.Write("ins.xml", Law)).RollAtHeight(690000), 12);
        Assert.Throws<ArgumentException>(() => new RollSteering(30, double.NaN, 0));
    }

    [Theory]
    [InlineData("7e+005", "700 km", "invalid-number", 2)]
    [InlineData("7e+005", "NaN", "non-finite", 2)]
    [InlineData("rollSteeringSensitivity", "sensitivity", "missing-element", 2)]
    [InlineData("</rollSteeringParams>", "<referenceHeight>1</referenceHeight></rollSteeringParams>", "repeated-element", 3)]
    [InlineData("auxiliaryInstrument", "auxiliaryCalibration", "wrong-product", 1)]
    [InlineData("</auxiliaryInstrument>", "", "truncated", 3)]
    public void A_law_that_is_not_known_exactly_is_refused(string old, string replacement, string rule, int line)
    {
        string path = _folder.Write("ins.xml", Law.Replace(old, replacement, StringComparison.Ordinal));
        Finding cause = Assert.Throws<DocumentFormatException>(() => RollSteering.Load(path)).Cause;
        Assert.Equal((path, rule, line), (cause.Path, cause.Rule, cause.Line));
    }

    [Fact]
    public void The_roll_places_directions_and_the_beam_on_the_table()
    {
        ElevationAntennaPattern pattern = Antenna.Calibration().Iw1();
        Assert.Equal(new AngleRange(-3, 1), pattern.NominalBeamAt(30));
        Assert.Equal(pattern.Values[60 - 8], pattern.ValueAtElevation(28, roll: 30));
        Assert.Equal(pattern.GainDbAt(15), pattern.GainDbAtElevation(29.45 + 15, roll: 29.45));
        Assert.Contains("from 15 to 45", Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAtElevation(-2, 30)).Message);
    }
}

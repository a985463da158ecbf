namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Tests the roll steering law, loading it from AUX_INS, and evaluating a pattern at a roll.</summary>
public sealed class RollSteeringTests : IDisposable
{
    public const string AuxInsXml = """
        <auxiliaryInstrument><radarFrequency>5.4e9</radarFrequency>
        <rollSteeringParams><referenceAntennaAngle>30</referenceAntennaAngle><referenceHeight>7e+005</referenceHeight>
        <rollSteeringSensitivity>1e-004</rollSteeringSensitivity></rollSteeringParams></auxiliaryInstrument>
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Roll_falls_as_the_satellite_rises()
    {
        Assert.Equal(29.45, RollSteering.Nominal.RollAtHeight(711700));
        Assert.Throws<ArgumentOutOfRangeException>(() => RollSteering.Nominal.RollAtHeight(711.7));
        Assert.Equal(29.45 - 0.566, RollSteering.Nominal.RollAtHeight(721700), 12);
        Assert.Equal(31, RollSteering.Load(_folder.Write("ins.xml", AuxInsXml)).RollAtHeight(690000), 12);
        Assert.Throws<ArgumentException>(() => new RollSteering(30, double.NaN, 0));
    }

    [Theory]
    [InlineData("7e+005", "700 km", "invalid-number", 2)]
    [InlineData("7e+005", "NaN", "non-finite", 2)]
    [InlineData("rollSteeringSensitivity", "sensitivity", "missing-element", 2)]
    [InlineData("</rollSteeringParams>", "<referenceHeight>1</referenceHeight></rollSteeringParams>", "repeated-element", 3)]
    [InlineData("auxiliaryInstrument", "auxiliaryCalibration", "wrong-product", 1)]
    [InlineData("</auxiliaryInstrument>", "", "truncated", 3)]
    public void Missing_or_malformed_steering_parameter_is_rejected_with_its_rule_and_line(
        string old,
        string replacement,
        string rule,
        int line
    )
    {
        string path = _folder.Write("ins.xml", AuxInsXml.Replace(old, replacement, StringComparison.Ordinal));
        Finding cause = Assert.Throws<DocumentFormatException>(() => RollSteering.Load(path)).Cause;
        Assert.Equal((path, rule, line), (cause.Path, cause.Rule, cause.Line));
    }

    [Fact]
    public void Roll_converts_elevation_angles_and_the_nominal_beam_to_pattern_angles()
    {
        ElevationAntennaPattern pattern = SyntheticAntenna.CreateCalibration().Iw1Pattern();
        Assert.Equal(new AngleRange(-3, 1), pattern.NominalBeamAt(30));
        Assert.Equal(pattern.Values[SyntheticAntenna.CentreIndex - 8], pattern.ValueAtElevation(28, roll: 30));
        Assert.Equal(pattern.GainDbAt(15), pattern.GainDbAtElevation(29.45 + 15, roll: 29.45));
        Assert.Contains("from 15 to 45", Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAtElevation(-2, 30)).Message);
    }
}

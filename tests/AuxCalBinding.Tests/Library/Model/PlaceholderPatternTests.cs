using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Library.Model;

/// <summary>The patterns of ones that products store in place of an unused pattern, and that count as 0 dB.</summary>
public class PlaceholderPatternTests
{
    private static AntennaPattern[] Placeholders =>
        [AzimuthAntennaElementPattern.Placeholder(), new AzimuthAntennaPattern { AzimuthAngleIncrement = 180, Values = [1, 1, 1] }];

    [Fact]
    public void A_placeholder_evaluates_to_0_dB_at_every_angle_and_keeps_its_ones() => Assert.All(Placeholders, pattern =>
        {
            double[] angles = [0, 0.3, -200];
            double[] gains = [9, 9, 9, 9];
            pattern.GainDbAt(angles, gains);
            Assert.Equal([0, 0, 0, 9], gains);
            Assert.Equal([0, 0, 0], Array.ConvertAll(angles, pattern.GainDbAt));
            Assert.Equal(new double[pattern.Length], pattern.GetGainsDb());
            Assert.All(pattern.StoredDecibels, stored => Assert.Equal(1, stored));
        });

    [Fact]
    public void A_placeholder_throws_for_invalid_arguments() => Assert.All(Placeholders, pattern =>
        {
            Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAt(double.NaN));
            Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAt([double.PositiveInfinity], new double[1]));
            Assert.Throws<ArgumentException>(() => pattern.GainDbAt([0, 0], new double[1]));
        });

    [Fact]
    public void A_pattern_with_a_peak_of_1_dB_is_not_taken_for_a_placeholder() =>
        Assert.Equal(1, new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [0, 1, 0] }.GainDbAt(0));

    [Fact]
    public void A_difference_from_a_placeholder_counts_from_0_dB()
    {
        AuxCalDocument after = SyntheticAntenna.CreateDocument(calibration =>
            calibration[Swath.S1, Polarisation.VV].AzimuthAntennaElementPattern.Values = [-0.25]
        );
        RecordDifference record = Assert.Single(
            CalibrationDifference.Between(SyntheticAntenna.CreateCalibration(), after.Calibration).Changed
        );
        Assert.Equal(-0.25, Assert.Single(record.Patterns).GainDb.Value.Change);
    }

    [Fact]
    public void The_CSV_gives_a_placeholder_0_dB() =>
        Assert.Matches(
            "\nWV1,..,azimuthAntennaElementPattern,0,0,0,,,\n",
            ProcessResult.OfAuxcal("convert", Examples.Case("clean.xml"), "-", "--to", "csv").Exits(0).Output
        );
}

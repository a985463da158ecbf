using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Library.Model;

public class PlaceholderTests
{
    private static AntennaPattern[] Placeholders =>
        [AzimuthAntennaElementPattern.Placeholder(), new AzimuthAntennaPattern { AzimuthAngleIncrement = 180, Values = [1, 1, 1] }];

    [Fact]
    public void A_placeholder_evaluates_to_0_dB_at_every_angle_and_keeps_its_ones() =>
        Assert.All(
            Placeholders,
            pattern =>
            {
                double[] angles = [0, 0.3, -200];
                double[] gains = [9, 9, 9, 9];
                pattern.GainDbAt(angles, gains);
                Assert.Equal([0, 0, 0, 9], gains);
                Assert.Equal([0, 0, 0], Array.ConvertAll(angles, pattern.GainDbAt));
                Assert.Equal(new double[pattern.Length], pattern.GetGainsDb());
                Assert.All(pattern.Decibels, stored => Assert.Equal(1, stored));
            }
        );

    [Fact]
    public void A_placeholder_refuses_faulty_arguments() =>
        Assert.All(
            Placeholders,
            pattern =>
            {
                Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAt(double.NaN));
                Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAt([double.PositiveInfinity], new double[1]));
                Assert.Throws<ArgumentException>(() => pattern.GainDbAt([0, 0], new double[1]));
            }
        );

    [Fact]
    public void A_pattern_that_only_peaks_at_1_dB_keeps_its_gain() =>
        Assert.Equal(1, new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [0, 1, 0] }.GainDbAt(0));

    [Fact]
    public void A_difference_from_a_placeholder_counts_from_0_dB()
    {
        AuxCalDocument after = Antenna.Product(calibration =>
            calibration[Swath.S1, Polarisation.VV].AzimuthAntennaElementPattern.Values = [-0.25]
        );
        RecordDifference record = Assert.Single(CalibrationDifference.Between(Antenna.Calibration(), after.Calibration).Changed);
        Assert.Equal(-0.25, Assert.Single(record.Patterns).GainDb.Value.Change);
    }

    [Fact]
    public void The_CSV_gives_a_placeholder_0_dB() =>
        Assert.Matches(
            "\nWV1,..,azimuthAntennaElementPattern,0,0,0,,,\n",
            Outcome.OfAuxcal("convert", Examples.Case("clean.xml"), "-", "--to", "csv").Exits(0).Output
        );
}

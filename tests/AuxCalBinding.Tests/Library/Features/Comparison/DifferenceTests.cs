using System.Numerics;

namespace AuxCalBinding.Tests.Library.Features.Comparison;

public class DifferenceTests
{
    private readonly AuxiliaryCalibration _before = Examples.Clean().Calibration;
    private readonly AuxiliaryCalibration _after = Examples.Clean().Calibration;

    private CalibrationParams Edited => _after[Swath.IW1, Polarisation.VV];

    [Fact]
    public void Records_and_scalars()
    {
        _after.Remove(Swath.WV1, Polarisation.HH);
        _after[Swath.S1, Polarisation.HH] = Examples.Record(Swath.S1, Polarisation.HH);
        Edited.NoiseCalibrationFactor = 0.7;
        var difference = CalibrationDifference.Between(_before, _after, toleranceDb: 10);
        Assert.Equal(("S1 HH", "WV1 HH"), ($"{Assert.Single(difference.Added)}", $"{Assert.Single(difference.Removed)}"));
        Assert.Equal(new ScalarDifference("noiseCalibrationFactor", 0.625, 0.7), Assert.Single(Assert.Single(difference.Changed).Scalars));
    }

    [Fact]
    public void Order_version_and_the_sign_of_zero_are_no_differences()
    {
        _after.CalibrationParamsList.Reverse();
        Edited.AzimuthAntennaPattern.Values[2] = -0.0;
        var difference = CalibrationDifference.Between(_before, Examples.InDecibels(_after));
        Assert.Equal((false, true), (difference.HasDifferences, difference.IsReordered));
    }

    [Fact]
    public void A_deep_null_does_not_drown_the_main_lobe()
    {
        Edited.AzimuthAntennaPattern.Values[0] -= 30;
        Edited.AzimuthAntennaPattern.Values[2] += 0.25;
        PatternDifference pattern = OnlyPattern();
        Assert.Equal((new PatternChange(-30, -0.01), new PatternChange(0.25, 0)), (pattern.GainDb, pattern.MainLobeGainDb));
        Assert.Null(pattern.Phase);
    }

    [Fact]
    public void Phase_changes_take_the_short_way_round_and_survive_a_tolerance()
    {
        Edited.ElevationAntennaPattern.Values[4] *= Complex.FromPolarCoordinates(1, 1);
        PatternDifference pattern = OnlyPattern(toleranceDb: 0.1);
        Assert.Equal(1, pattern.Phase.Value.Change, 12);
        Assert.Equal((0.1, 0), (pattern.Phase.Value.Angle, pattern.MainLobePhase.Value.Change));
    }

    [Fact]
    public void A_tolerance_hides_only_smaller_changes_and_none_hides_nothing()
    {
        Edited.AzimuthAntennaPattern.Values[1] += 0.125;
        Assert.False(CalibrationDifference.Between(_before, _after, 0.125).HasDifferences);
        Assert.True(CalibrationDifference.Between(_before, _after, 0.124).HasDifferences);

        Edited.AzimuthAntennaPattern.Values[1] = Math.BitIncrement(-6.25);
        Assert.True(CalibrationDifference.Between(_before, _after).HasDifferences);
    }

    [Fact]
    public void Other_grids_are_compared_at_the_angles_of_both()
    {
        AzimuthAntennaPattern old = Edited.AzimuthAntennaPattern;
        Edited.AzimuthAntennaPattern = AzimuthAntennaPattern.FromFunction(
            13,
            0.0025,
            angle => Math.Abs(angle) > 0.0101 ? -99 : old.GainDbAt(angle)
        );
        Edited.AzimuthAntennaPattern.Values[7] += 2;
        PatternDifference pattern = OnlyPattern();
        Assert.Equal((5, 13, new PatternChange(2, 0.0025)), (pattern.LengthBefore, pattern.LengthAfter, pattern.GainDb));
    }

    [Fact]
    public void A_new_NaN_is_a_difference_under_any_tolerance()
    {
        Edited.AzimuthAntennaPattern.Values[4] = double.NaN;
        Assert.Equal(new PatternChange(double.NaN, 0.01), OnlyPattern(toleranceDb: 1000).GainDb);
        Assert.False(CalibrationDifference.Between(_after, _after.DeepCopy()).HasDifferences);
    }

    private PatternDifference OnlyPattern(double toleranceDb = 0) =>
        Assert.Single(Assert.Single(CalibrationDifference.Between(_before, _after, toleranceDb).Changed).Patterns);
}

using System.Numerics;

namespace AuxCalBinding.Tests.Library.Features.Comparison;

/// <summary>Differences between two calibrations in their records, scalars and patterns.</summary>
public class CalibrationDifferenceTests
{
    private readonly AuxiliaryCalibration _before = Examples.Clean().Calibration;
    private readonly AuxiliaryCalibration _after = Examples.Clean().Calibration;

    private CalibrationParams Edited => _after[Swath.IW1, Polarisation.VV];

    [Fact]
    public void Added_and_removed_records_and_changed_scalars_are_listed()
    {
        _after.Remove(Swath.WV1, Polarisation.HH);
        _after[Swath.S1, Polarisation.HH] = Examples.Record(Swath.S1, Polarisation.HH);
        Edited.NoiseCalibrationFactor = 0.7;
        var difference = CalibrationDifference.Between(_before, _after, toleranceDb: 10);
        Assert.Equal(("S1 HH", "WV1 HH"), ($"{Assert.Single(difference.Added)}", $"{Assert.Single(difference.Removed)}"));
        Assert.Equal(new ScalarDifference("noiseCalibrationFactor", 0.625, 0.7), Assert.Single(Assert.Single(difference.Changed).Scalars));
    }

    [Fact]
    public void Order_version_and_the_sign_of_zero_do_not_count_as_differences()
    {
        _after.CalibrationParamsList.Reverse();
        Edited.AzimuthAntennaPattern.Values[2] = -0.0;
        var difference = CalibrationDifference.Between(_before, Examples.InDecibels(_after));
        Assert.Equal((false, true), (difference.HasDifferences, difference.IsReordered));
    }

    [Fact]
    public void A_change_in_the_main_lobe_is_reported_beside_a_larger_one_in_a_null()
    {
        Edited.AzimuthAntennaPattern.Values[0] -= 30;
        Edited.AzimuthAntennaPattern.Values[2] += 0.25;
        PatternDifference pattern = SinglePatternDifference();
        Assert.Equal((new PatternChange(-30, -0.01), new PatternChange(0.25, 0)), (pattern.GainDb, pattern.MainLobeGainDb));
        Assert.Null(pattern.Phase);
    }

    [Fact]
    public void A_phase_change_is_wrapped_to_pi_and_is_not_hidden_by_a_small_tolerance()
    {
        Edited.ElevationAntennaPattern.Values[4] *= Complex.FromPolarCoordinates(1, 1);
        PatternDifference pattern = SinglePatternDifference(toleranceDb: 0.1);
        Assert.Equal(1, pattern.Phase.Value.Change, 12);
        Assert.Equal((0.1, 0), (pattern.Phase.Value.Angle, pattern.MainLobePhase.Value.Change));
    }

    [Fact]
    public void A_tolerance_hides_changes_up_to_its_size_and_zero_hides_none()
    {
        Edited.AzimuthAntennaPattern.Values[1] += 0.125;
        Assert.False(CalibrationDifference.Between(_before, _after, 0.125).HasDifferences);
        Assert.True(CalibrationDifference.Between(_before, _after, 0.124).HasDifferences);

        Edited.AzimuthAntennaPattern.Values[1] = Math.BitIncrement(-6.25);
        Assert.True(CalibrationDifference.Between(_before, _after).HasDifferences);
    }

    [Fact]
    public void Patterns_on_different_grids_are_compared_at_the_angles_of_both()
    {
        AzimuthAntennaPattern old = Edited.AzimuthAntennaPattern;
        Edited.AzimuthAntennaPattern = AzimuthAntennaPattern.FromFunction(13, 0.0025, angle =>
            Math.Abs(angle) > 0.0101 ? -99 : old.GainDbAt(angle)
        );
        Edited.AzimuthAntennaPattern.Values[7] += 2;
        PatternDifference pattern = SinglePatternDifference();
        Assert.Equal((5, 13, new PatternChange(2, 0.0025)), (pattern.LengthBefore, pattern.LengthAfter, pattern.GainDb));
    }

    [Fact]
    public void A_new_NaN_is_a_difference_under_any_tolerance()
    {
        Edited.AzimuthAntennaPattern.Values[4] = double.NaN;
        Assert.Equal(new PatternChange(double.NaN, 0.01), SinglePatternDifference(toleranceDb: 1000).GainDb);
        Assert.False(CalibrationDifference.Between(_after, _after.DeepCopy()).HasDifferences);
    }

    private PatternDifference SinglePatternDifference(double toleranceDb = 0) =>
        Assert.Single(Assert.Single(CalibrationDifference.Between(_before, _after, toleranceDb).Changed).Patterns);
}

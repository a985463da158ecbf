using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Library.Features.Comparison;

/// <summary>Differences within the nominal beam, the angles that images use, or the main lobe in azimuth.</summary>
public class BeamDifferenceTests
{
    private static readonly DifferenceOptions InBeam = new() { InBeamOnly = true, ToleranceDb = 0.05 };

    [Fact]
    public void The_beam_is_placed_by_the_roll_and_measured_to_its_ends()
    {
        ElevationAntennaPattern before = SyntheticAntenna.CreateCalibration().Iw1Pattern();
        ElevationAntennaPattern after = before.DeepCopy();
        after.AddGainAndPhase(angle => 0.1 * angle);
        BeamDifference nominal = BeamDifference.Between(before, after);
        BeamDifference rolled = BeamDifference.Between(before, after, roll: 30);
        Assert.Equal((27 - 29.45, 31 - 29.45), (nominal.Angles[0], nominal.Angles[^1]));
        Assert.Equal((-0.3, 0.1, 17), (Math.Round(rolled.MinDb, 9), Math.Round(rolled.MaxDb, 9), rolled.ChangesDb.Count));
        Assert.Equal(nominal, BeamDifference.Between(before, after));
        Assert.NotEqual(nominal, rolled);

        after.BeamNominalFarRange = 33;
        Assert.Equal(3, BeamDifference.Between(before, after, roll: 30).Angles[^1]);
    }

    [Fact]
    public void The_imaged_angles_reach_beyond_the_nominal_beam_and_leave_its_figures_alone()
    {
        AuxCalDocument after = SyntheticAntenna.CreateDocument(calibration =>
            calibration.Iw1Pattern().AddGainAndPhase(angle => angle == 2 ? 0.8 : 0)
        );
        var difference = CalibrationDifference.Between(SyntheticAntenna.CreateDocument(), after, new());
        PatternDifference pattern = difference.Changed[0].Patterns[0];
        Assert.Equal(27 - 0.55, pattern.InImagedAngles.Angles[0] + 29.45, precision: 9);
        Assert.Equal(31 + 0.55, pattern.InImagedAngles.Angles[^1] + 29.45, precision: 9);
        Assert.Equal(0, pattern.InBeam.MaxDb);
        Assert.Equal("IW1 VV: elevation 0.00 dB", difference.Summary);
        Assert.Equal("IW1 VV: elevation 0.80 dB", difference.SummaryInImagedAngles);
    }

    [Fact]
    public void A_new_table_may_gain_imaged_angles_but_not_lose_them()
    {
        ElevationAntennaPattern whole = SyntheticAntenna.CreateCalibration().Iw1Pattern();
        ElevationAntennaPattern cropped = whole.DeepCopy();
        cropped.Values = cropped.Values[50..^50];
        Assert.NotNull(BeamDifference.Between(whole, cropped));
        Assert.Null(BeamDifference.InImagedAngles(whole, cropped));
        Assert.Equal(-2.5, BeamDifference.InImagedAngles(cropped, whole).Angles[0]);
    }

    [Fact]
    public void A_summary_gives_no_figure_if_one_pattern_cannot_be_compared()
    {
        AuxCalDocument after = SyntheticAntenna.CreateDocument(calibration =>
        {
            calibration.Iw1Pattern().ElevationAngleIncrement = 0.001;
            calibration[Swath.IW1, Polarisation.HH].ElevationAntennaPattern.AddGainDb(0.1);
        });
        Assert.Equal(
            "IW1: elevation",
            CalibrationDifference.Between(SyntheticAntenna.CreateDocument(), after, new()).SummaryInImagedAngles
        );
    }

    [Theory]
    [InlineData(1.75, 20, 0, true)]
    [InlineData(2, 20, 0, false)]
    [InlineData(-2.75, double.NaN, 0, false)]
    [InlineData(0, double.NaN, 0, true)]
    [InlineData(0, 0.04, 0, false)]
    [InlineData(0, -0.06, 0, true)]
    [InlineData(0, 0, 0.02, true)]
    public void A_change_counts_only_inside_the_beam_and_above_the_tolerance(double changedAngle, double db, double phase, bool counts) =>
        Assert.Equal(
            counts,
            Differs(calibration => calibration.Iw1Pattern().AddGainAndPhase(angle => angle == changedAngle ? db : 0, phase))
        );

    [Fact]
    public void Cropping_a_table_counts_only_if_it_cuts_into_the_beam()
    {
        Assert.False(Differs(calibration => calibration.Iw1Pattern().Values = calibration.Iw1Pattern().Values[40..^40]));
        Assert.True(Differs(calibration => calibration.Iw1Pattern().Values = calibration.Iw1Pattern().Values[55..^55]));
    }

    [Fact]
    public void A_beam_outside_the_table_makes_the_whole_table_count()
    {
        AuxCalDocument after = SyntheticAntenna.CreateDocument(calibration =>
            calibration.Iw1Pattern().AddGainAndPhase(angle => angle > 10 ? 1 : 0)
        );
        Assert.True(CalibrationDifference.Between(SyntheticAntenna.CreateDocument(), after, InBeam with { Roll = 90 }).HasDifferences);
    }

    [Fact]
    public void An_azimuth_change_counts_only_in_the_main_lobe()
    {
        AuxCalDocument after = Examples.Clean();
        after.FirstRecord().AzimuthAntennaPattern.Values[0] -= 30;
        Assert.False(CalibrationDifference.Between(Examples.Clean(), after, InBeam).HasDifferences);
        after.FirstRecord().AzimuthAntennaPattern.Values[2] += 0.25;
        Assert.True(CalibrationDifference.Between(Examples.Clean(), after, InBeam).HasDifferences);
    }

    [Fact]
    public void The_null_between_two_main_lobes_does_not_count()
    {
        var before = new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [-20, 0, -60, -1, -20] };
        var after = new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [-25, 0.5, -70, -1, -25] };
        Assert.Equal([0.5, 0], BeamDifference.Between(before, after).ChangesDb);
    }

    [Fact]
    public void A_placeholder_differs_from_a_real_pattern_of_ones()
    {
        var real = AzimuthAntennaElementPattern.FromFunction(3, 1, _ => 1);
        Assert.Equal((true, false), (AzimuthAntennaElementPattern.Placeholder().IsPlaceholder, real.IsPlaceholder));
        Assert.True(AzimuthAntennaPattern.FromFunction(3, 180, _ => 1).IsPlaceholder);
        Assert.False(AzimuthAntennaPattern.FromFunction(3, 1, _ => 0).IsPlaceholder);
        Assert.True(Differs(calibration => calibration[Swath.S1, Polarisation.HH].AzimuthAntennaElementPattern = real));
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0, 0.3)]
    public void Changing_only_gain_or_phase_leaves_the_other_change_exactly_zero(double db, double phase)
    {
        AuxCalDocument after = SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => db, phase));
        PatternDifference pattern = CalibrationDifference.Between(SyntheticAntenna.CreateDocument(), after, new()).Changed[0].Patterns[0];
        double[] unchanged =
            db == 0
                ? [pattern.GainDb.Value.Change, pattern.InBeam.MinDb, pattern.InBeam.MaxDb]
                : [pattern.Phase.Value.Change, pattern.InBeam.MinPhase.Value, pattern.InBeam.MaxPhase.Value];
        Assert.Equal([0, 0, 0], unchanged);
    }

    private static bool Differs(Action<AuxiliaryCalibration> edit) =>
        CalibrationDifference.Between(SyntheticAntenna.CreateDocument(), SyntheticAntenna.CreateDocument(edit), InBeam).HasDifferences;
}

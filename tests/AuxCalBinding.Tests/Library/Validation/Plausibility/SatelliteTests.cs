using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>The rules that know the real antenna, and the level of each satellite.</summary>
public sealed class SatelliteTests : IDisposable
{
    private static readonly CheckOptions Plausibility = new() { Plausibility = true };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.Shared)]
    [InlineData(Mission.S1A, 0, null)]
    [InlineData(Mission.S1B, 22.4, "seems to be of S1C")]
    [InlineData(Mission.S1C, 22.4, null)]
    [InlineData(Mission.S1C, 0, "seems to be of S1A or S1B")]
    [InlineData(Mission.S1D, 0, null)]
    [InlineData(Mission.S1D, 22.4, null)]
    [InlineData(null, 22.4, null)]
    [InlineData(null, 10, "wrong factor")]
    [InlineData(null, 30, "wrong factor")]
    public void A_wrong_level_is_one_warning_for_the_product(Mission? mission, double db, string words)
    {
        var document = new AuxCalDocument(Published(db));
        List<Finding> packed = [];
        AuxCalManifest identity = Examples.Identity with { Mission = mission ?? default, Validity = new DateTime(2025, 12, 1) };
        IReadOnlyList<Finding> findings = mission is null
            ? AuxCalChecker.Check(document, Plausibility)
            : AuxCalChecker.Check(AuxCalPackage.Write(document, identity, _folder.Root, new() { OnWarning = packed.Add }), Plausibility);
        Assert.Equal(words is null ? [] : ["implausible-gain"], findings.Rules());
        Assert.All(findings, finding => Assert.Contains(words, finding.Message));
        Assert.Equal(mission is null ? [] : findings.Rules(), packed.Rules());
    }

    [TheoryWith(Needs.Shared)]
    [InlineData(0, "IW2", 3.5)]
    [InlineData(0, "WV2", -10)]
    [InlineData(0, "N3", 30)]
    [InlineData(0, "SM EW", 10)]
    [InlineData(22.4, "EW1", 6)]
    [InlineData(22.4, "IW", -22.4)]
    public void Only_the_odd_swaths_are_named(double level, string swaths, double db)
    {
        AuxiliaryCalibration calibration = Published(level);
        List<CalibrationParams> odd = [.. swaths.Split(' ').SelectMany(calibration.RecordsOf)];
        odd.ForEach(record => record.ElevationAntennaPattern.AddGainDb(db));
        Assert.Equal(odd.Select(record => $"{record}"), AuxCalChecker.Check(calibration, Plausibility).Select(finding => finding.Record));
    }

    [FactWith(Needs.Shared)]
    public void The_pattern_of_any_other_swath_is_named_where_it_stands()
    {
        AuxiliaryCalibration published = Published(0);
        Swath[] swaths = [.. PublishedBeam.All.Select(beam => beam.Swath)];
        foreach ((Swath target, Swath source) in swaths.SelectMany(target => swaths.Except([target]).Select(source => (target, source))))
        {
            var calibration = new AuxiliaryCalibration
            {
                CalibrationParamsList = [.. swaths.Select(swath => published[swath, Polarisation.VV])],
            };
            CalibrationParams copy = published[source, Polarisation.VV].DeepCopy();
            copy.Swath = target;
            calibration[target, Polarisation.VV] = copy;
            Fault fault = Assert.Single(
                PlausibilityRules.Apply(calibration, FormatVersion.Version210, NoPositions.Instance, isComplete: false),
                fault => fault.Rule == "implausible-angles"
            );
            Assert.Same(copy, fault.Place.FromRoot()[1].Instance);
        }
    }

    [FactWith(Needs.Shared)]
    public void The_pattern_that_an_image_of_S1C_was_made_with_passes_as_S1C()
    {
        AnnotatedPattern seen = Level1Geometry.Load(Directory.GetDirectories(Places.Real("..", "impact"), "S1C*").Single()).Patterns[0];
        AuxiliaryCalibration calibration = Published(0);
        ElevationAntennaPattern s4 = calibration[Swath.S4, Polarisation.HH].ElevationAntennaPattern;
        Complex[] ratios = [.. seen.ElevationAngles.Zip(seen.Values, (angle, value) => value / s4.ValueAtElevation(angle, seen.Roll))];
        calibration = Published(21.7);
        calibration[Swath.S4, Polarisation.HH].ElevationAntennaPattern.Values =
        [
            .. s4.Values.Zip(
                s4.GetAngles(),
                (value, angle) => value * ratios[seen.ElevationAngles.Index().MinBy(at => Math.Abs(at.Item - seen.Roll - angle)).Index]
            ),
        ];
        Assert.Equal(168.2, calibration[Swath.S4, Polarisation.HH].ElevationAntennaPattern.GetGainsDb().Max(), 0.05);
        Assert.Empty(PlausibilityRules.Apply(calibration, FormatVersion.Version210, NoPositions.Instance, isComplete: true, Mission.S1C));
    }

    [Theory]
    [InlineData(Mission.S1A, 0)]
    [InlineData(Mission.S1C, 0)]
    [InlineData(Mission.S1C, 22.4)]
    public void The_sample_is_of_no_satellite_but_its_swaths_must_agree(Mission mission, double db)
    {
        AuxiliaryCalibration sample = AuxCalSample.Load().Calibration;
        sample.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.AddGainDb(db));
        Assert.Empty(Faults());
        sample.RecordsOf("IW2").ToList().ForEach(record => record.ElevationAntennaPattern.AddGainDb(10));
        Assert.Equal(sample.RecordsOf("IW2"), Faults().Select(fault => fault.Place.FromRoot()[1].Instance));

        List<Fault> Faults() => PlausibilityRules.Apply(sample, FormatVersion.Version210, NoPositions.Instance, isComplete: true, mission);
    }

    [Theory]
    [InlineData(-1, "value 390 of 601: found a jump in phase")]
    [InlineData(1.1, "value 390 of 601: found a jump of")]
    [InlineData(1.01, null)]
    public void One_wrong_value_in_a_beam_is_found(double factor, string words)
    {
        AuxCalDocument sample = AuxCalSample.Load();
        sample.Calibration[Swath.IW2, Polarisation.VV].ElevationAntennaPattern.Values[390] *= factor;
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(sample, Plausibility);
        Assert.Equal(words is null ? [] : ["IW2 VV"], findings.Select(finding => finding.Record));
        Assert.All(findings, finding => Assert.Contains(words, finding.Message));
    }

    [Fact]
    public void An_edit_answers_only_for_its_own_warnings()
    {
        AuxCalDocument sample = AuxCalSample.Load();
        sample.First().ElevationAntennaPattern.AddGainDb(10);
        AuxiliaryCalibration before = sample.Calibration.DeepCopy();
        sample.First().ElevationAntennaPattern.AddGainDb(0.5);
        Assert.Empty(AuxCalChecker.CheckEdit(before, sample));
        sample.First().ElevationAntennaPattern.AddGainDb(-152.5);
        Assert.Contains("normalised", Assert.Single(AuxCalChecker.CheckEdit(before, sample)).Message);
    }

    private static AuxiliaryCalibration Published(double db)
    {
        AuxiliaryCalibration calibration = AuxCalDocument.Load(Places.Real("cal", Places.Of2017)).Calibration;
        calibration.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.AddGainDb(db));
        return calibration;
    }
}

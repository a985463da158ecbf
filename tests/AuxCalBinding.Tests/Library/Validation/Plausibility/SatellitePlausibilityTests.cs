using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Plausibility;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>The plausibility rules that depend on the real antenna's beams, and on the level of each satellite.</summary>
public sealed class SatellitePlausibilityTests : IDisposable
{
    private static readonly CheckOptions Plausibility = new() { Plausibility = true };
    private static readonly Lazy<AuxiliaryCalibration> PublishedIn2017 = new(() =>
        AuxCalDocument.Load(TestPaths.Real("cal", TestPaths.ProductOf2017)).ThinnedInQuickRun().Calibration
    );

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
    public void A_wrong_level_is_one_warning_for_the_product(Mission? mission, double db, string expectedText)
    {
        var document = new AuxCalDocument(PublishedRaisedBy(db));
        List<Finding> packWarnings = [];
        IReadOnlyList<Finding> findings;
        if (mission is null)
        {
            findings = AuxCalChecker.Check(document, Plausibility);
        }
        else
        {
            AuxCalManifest identity = Examples.Identity with { Mission = mission.Value, Validity = new DateTime(2025, 12, 1) };
            string package = AuxCalPackage.Write(document, identity, _folder.Root, new() { OnWarning = packWarnings.Add });
            findings = AuxCalChecker.Check(package, Plausibility);
        }

        Assert.Equal(expectedText is null ? [] : ["implausible-gain"], findings.Rules());
        Assert.All(findings, finding => Assert.Contains(expectedText, finding.Message));
        Assert.Equal(mission is null ? [] : findings.Rules(), packWarnings.Rules());
    }

    [TheoryWith(Needs.Shared)]
    [InlineData(0, "IW2", 3.5)]
    [InlineData(0, "WV2", -10)]
    [InlineData(0, "N3", 30)]
    [InlineData(0, "SM EW", 10)]
    [InlineData(22.4, "EW1", 6)]
    [InlineData(22.4, "IW", -22.4)]
    public void Only_the_swaths_at_a_different_level_are_reported(double level, string swaths, double db)
    {
        AuxiliaryCalibration calibration = PublishedRaisedBy(level);
        List<CalibrationParams> outliers = [.. swaths.Split(' ').SelectMany(calibration.RecordsOf)];
        outliers.ForEach(record => record.ElevationAntennaPattern.AddGainDb(db));
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(calibration, Plausibility);
        Assert.Equal(outliers.Select(record => $"{record}"), findings.Select(finding => finding.Record));
    }

    [FactWith(Needs.Shared)]
    public void A_pattern_copied_from_any_other_swath_is_reported_in_its_new_record()
    {
        AuxiliaryCalibration published = PublishedRaisedBy(0);
        Swath[] swaths = [.. PublishedBeam.All.Select(beam => beam.Swath)];
        (Swath, Swath)[] pairs = [.. swaths.SelectMany(target => swaths.Except([target]).Select(source => (target, source)))];
        foreach ((Swath target, Swath source) in pairs.Take(TrialLength.Rounds(quick: 30, full: pairs.Length)))
        {
            var calibration = new AuxiliaryCalibration
            {
                CalibrationParamsList = [.. swaths.Select(swath => published[swath, Polarisation.VV])],
            };
            CalibrationParams copy = published[source, Polarisation.VV].DeepCopy();
            copy.Swath = target;
            calibration[target, Polarisation.VV] = copy;
            Diagnostic diagnostic = Assert.Single(
                PlausibilityRules.Apply(calibration, FormatVersion.Version210, NoPositions.Instance, isComplete: false),
                diagnostic => diagnostic.Rule == "implausible-angles"
            );
            Assert.Same(copy, diagnostic.ElementPath.GetSteps()[1].Instance);
        }
    }

    [FactWith(Needs.Shared)]
    public void The_pattern_that_an_image_of_S1C_was_made_with_passes_as_S1C()
    {
        string image = Directory.GetDirectories(TestPaths.Real("..", "impact"), "S1C*").Single();
        AnnotatedPattern annotated = Level1Geometry.Load(image).Patterns[0];
        ElevationAntennaPattern s4 = PublishedRaisedBy(0)[Swath.S4, Polarisation.HH].ElevationAntennaPattern;

        // No product of S1C is at hand. Scaling S1A's pattern by its ratio to the annotated one reconstructs the pattern of S1C.
        Complex[] ratios =
        [
            .. annotated.ElevationAngles.Zip(annotated.Values, (angle, value) => value / s4.ValueAtElevation(angle, annotated.Roll)),
        ];
        AuxiliaryCalibration calibration = PublishedRaisedBy(21.7);
        calibration[Swath.S4, Polarisation.HH].ElevationAntennaPattern.Values =
        [
            .. s4.Values.Zip(s4.GetAngles(), (value, angle) => value * ratios[FindNearestSample(angle)]),
        ];
        Assert.Equal(168.2, calibration[Swath.S4, Polarisation.HH].ElevationAntennaPattern.GetGainsDb().Max(), 0.05);
        Assert.Empty(PlausibilityRules.Apply(calibration, FormatVersion.Version210, NoPositions.Instance, isComplete: true, Mission.S1C));

        int FindNearestSample(double angle) =>
            annotated.ElevationAngles.Index().MinBy(sample => Math.Abs(sample.Item - annotated.Roll - angle)).Index;
    }

    [Theory]
    [InlineData(Mission.S1A, 0)]
    [InlineData(Mission.S1C, 0)]
    [InlineData(Mission.S1C, 22.4)]
    public void The_sample_passes_as_any_satellite_if_its_swaths_share_a_level(Mission mission, double db)
    {
        AuxiliaryCalibration sample = AuxCalSample.Load().ThinnedInQuickRun().Calibration;
        sample.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.AddGainDb(db));
        Assert.Empty(CheckSample());
        sample.RecordsOf("IW2").ToList().ForEach(record => record.ElevationAntennaPattern.AddGainDb(10));
        Assert.Equal(sample.RecordsOf("IW2"), CheckSample().Select(diagnostic => diagnostic.ElementPath.GetSteps()[1].Instance));

        List<Diagnostic> CheckSample() =>
            PlausibilityRules.Apply(sample, FormatVersion.Version210, NoPositions.Instance, isComplete: true, mission);
    }

    [Theory]
    [InlineData(-1, "value 390 of 601: found a jump in phase")]
    [InlineData(1.1, "value 390 of 601: found a jump of")]
    [InlineData(1.01, null)]
    public void One_wrong_value_in_a_beam_is_found(double factor, string expectedText)
    {
        AuxCalDocument sample = AuxCalSample.Load();
        sample.Calibration[Swath.IW2, Polarisation.VV].ElevationAntennaPattern.Values[390] *= factor;
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(sample, Plausibility);
        Assert.Equal(expectedText is null ? [] : ["IW2 VV"], findings.Select(finding => finding.Record));
        Assert.All(findings, finding => Assert.Contains(expectedText, finding.Message));
    }

    [Fact]
    public void CheckEdit_gives_only_the_warnings_that_the_edit_caused()
    {
        AuxCalDocument sample = AuxCalSample.Load().ThinnedInQuickRun();
        sample.FirstRecord().ElevationAntennaPattern.AddGainDb(10);
        AuxiliaryCalibration before = sample.Calibration.DeepCopy();
        sample.FirstRecord().ElevationAntennaPattern.AddGainDb(0.5);
        Assert.Empty(AuxCalChecker.CheckEdit(before, sample));
        sample.FirstRecord().ElevationAntennaPattern.AddGainDb(-152.5);
        Assert.Contains("normalised", Assert.Single(AuxCalChecker.CheckEdit(before, sample)).Message);
    }

    /// <summary>Gives a copy of a published product of S1A, with all its elevation patterns raised by a gain.</summary>
    private static AuxiliaryCalibration PublishedRaisedBy(double db)
    {
        AuxiliaryCalibration calibration = PublishedIn2017.Value.DeepCopy();
        calibration.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.AddGainDb(db));
        return calibration;
    }
}

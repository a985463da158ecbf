using System.Numerics;
using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>The warnings for data that is compliant but physically implausible, tested on the bundled sample.</summary>
public class PlausibilityTests
{
    private const string CleanElevationValues = "1e9 0 5e13 1e12 2e9 -1e9";

    private static readonly CheckOptions Plausibility = new() { Plausibility = true };
    private static readonly AuxiliaryCalibration Sample = AuxCalSample.Load().Calibration;
    private static readonly AuxiliaryCalibration ThinnedSample = AuxCalSample.Load().ThinnedInQuickRun().Calibration;

    [Fact]
    public void The_sample_is_plausible_in_both_versions()
    {
        Assert.Empty(AuxCalChecker.Check(Sample, Plausibility));
        Assert.Empty(AuxCalChecker.Check(Examples.InDecibels(Sample), Plausibility));
    }

    [Theory]
    [InlineData("0 0 0 0 0 0", true)]
    [InlineData("-0.0 +0e0 0 -0 0.000 0", true)]
    [InlineData("0 0 0 0 0 1e-300", false)]
    [InlineData(CleanElevationValues, false)]
    public void Loading_and_checking_agree_on_a_pattern_without_gain(string values, bool warns)
    {
        string xml = Examples.CleanText.ReplaceFirst(CleanElevationValues, values).ReplaceFirst("-9 0 -8.5", "0 0 0");
        Assert.Equal(warns ? ["no-gain"] : [], Examples.Check(xml).Rules());
        Assert.Equal(Examples.Check(xml), Examples.Parse(xml).Findings);
        Assert.All(Examples.Check(xml), finding => Assert.Equal((Severity.Warning, 31), (finding.Severity, finding.Line)));
    }

    [Fact]
    public Task Each_obvious_mistake_has_its_message()
    {
        return Verify(string.Join('\n', Mistakes.Obvious.Select(DescribeWarnings)));

        static string DescribeWarnings(Mistake mistake)
        {
            var calibration = new AuxiliaryCalibration
            {
                CalibrationParamsList = [.. Sample.RecordsOf("IW3").Select(record => record.DeepCopy())],
            };
            mistake.Apply(calibration[Swath.IW3, Polarisation.VV], Sample);
            IEnumerable<Finding> warnings = AuxCalChecker
                .Check(calibration, Plausibility)
                .Where(finding => finding is { Severity: Severity.Warning, Record: not null });
            return $"{mistake.Name}\n  {string.Join("\n  ", warnings)}";
        }
    }

    [Fact]
    public void A_deliberate_correction_gets_no_warning()
    {
        AuxiliaryCalibration calibration = ThinnedSample.DeepCopy();
        ElevationAntennaPattern pattern = calibration[Swath.IW1, Polarisation.VV].ElevationAntennaPattern;
        pattern.Values = [.. pattern.Values.Select((value, index) => value * Math.Pow(10, (2 + (0.1 * pattern.AngleAt(index))) / 10))];
        calibration[Swath.WV1, Polarisation.VV].AzimuthAntennaPattern = new() { AzimuthAngleIncrement = 180, Values = [1, 1, 1] };
        calibration[Swath.S1, Polarisation.HH].NoiseCalibrationFactor = 1e10;
        calibration.CalibrationParamsList.RemoveAll(record => SwathModes.IsNotchBeam(record.Swath));
        Assert.Empty(AuxCalChecker.Check(calibration, Plausibility));
    }

    [Theory]
    [InlineData("IW2", "found no record for IW2, expected some beside IW1, IW3")]
    [InlineData("IW2 VH", "found no record for IW2 VH, expected HH/HV/VH/VV")]
    [InlineData("WV1 VV", "found no record for WV1 VV, expected HH/VV")]
    [InlineData("EW", "found no record of the EW mode, expected EW1 to EW5")]
    [InlineData("N3", "found no record for N3")]
    public void Missing_records_are_named(string removed, string message)
    {
        var calibration = new AuxiliaryCalibration
        {
            CalibrationParamsList = ThinnedSample.CalibrationParamsList.FindAll(record =>
                !record.ToString().StartsWith(removed, StringComparison.Ordinal)
            ),
        };
        Finding finding = Assert.Single(AuxCalChecker.Check(calibration, Plausibility));
        Assert.Equal("missing-record", finding.Rule);
        Assert.Contains(message, finding.Message);
    }

    [Fact]
    public void A_swath_copied_over_another_is_reported()
    {
        AuxiliaryCalibration calibration = ThinnedSample.DeepCopy();
        foreach (CalibrationParams record in calibration.RecordsOf("IW2"))
        {
            record.ElevationAntennaPattern = calibration[Swath.IW1, record.Polarisation].ElevationAntennaPattern;
        }

        Assert.Equal(
            ["IW2 HH", "IW2 HV", "IW2 VH", "IW2 VV"],
            AuxCalChecker.Check(calibration, Plausibility).Select(finding => finding.Record)
        );
    }

    [Fact]
    public void Plausibility_is_checked_only_on_request_and_gives_lines_in_files()
    {
        using var folder = new TempFolder();
        string path = folder.Write("a.xml", Examples.CleanText.ReplaceFirst(">0.625<", ">-0.625<"));
        using FileStream stream = File.OpenRead(path);
        Assert.Empty(AuxCalChecker.Check(path));
        Assert.Equal(22, LineOf(AuxCalChecker.Check(path, Plausibility)));
        Assert.Equal(22, LineOf(AuxCalChecker.Check(stream, Plausibility)));
        Assert.Equal(22, LineOf(AuxCalChecker.CheckAll([folder.Root], Plausibility).Single().Findings));
        Assert.Equal(0, LineOf(AuxCalChecker.Check(AuxCalDocument.Load(path), Plausibility)));
        ProcessResult.OfAuxcal("check", path, "--strict").Exits(0);
        Assert.Contains(":3:3: warning missing-record", ProcessResult.OfAuxcal("check", path, "--plausibility").Exits(0).Output);
        ProcessResult.OfAuxcal("check", path, "--plausibility", "--strict").Exits(1);

        static int LineOf(IEnumerable<Finding> findings) => findings.Single(finding => finding.Rule == "implausible-constant").Line;
    }

    [Fact]
    public void Plausibility_adds_only_warnings_to_any_file() => Assert.All(Directory.GetFiles(TestPaths.Tests("Cases"), "*.xml"), path =>
        {
            IReadOnlyList<Finding> findings = AuxCalChecker.Check(path, Plausibility);
            Assert.Empty(AuxCalChecker.Check(path).Except(findings));
            Assert.All(findings.Except(AuxCalChecker.Check(path)), finding => Assert.Equal(Severity.Warning, finding.Severity));
        });

    [Fact]
    public void Extreme_finite_numbers_do_not_make_the_rules_throw()
    {
        double[] extremes = [0, -0.0, 1, -1, 1e14, 145, -60, double.MaxValue, double.MinValue, double.Epsilon];
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            CalibrationParams record = Examples.Record(Swath.IW1, Polarisation.VV);
            double[] DrawValues() => random.GetItems(random.GetItems(extremes, 2), random.Next(8));
            record.ElevationAntennaPattern.Values = [.. DrawValues().Select(part => new Complex(part, part))];
            record.AzimuthAntennaPattern.Values = DrawValues();
            record.AzimuthAntennaElementPattern.Values = DrawValues();
            foreach (ScalarField field in random.GetItems([.. ScalarField.All], 3))
            {
                field.SetValue(record, random.GetItems(extremes, 1)[0]);
            }

            Assert.Contains(
                "missing-record",
                AuxCalChecker.Check(new AuxiliaryCalibration { CalibrationParamsList = [record] }, Plausibility).Rules()
            );
        }
    }
}

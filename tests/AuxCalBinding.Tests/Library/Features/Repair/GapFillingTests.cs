using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Tests.Library.Features.Images;
using AuxCalBinding.Tests.Library.Validation.Plausibility;

namespace AuxCalBinding.Tests.Library.Features.Repair;

/// <summary>Which runs of NaN in antenna patterns a repair fills, and how accurately.</summary>
public class GapFillingTests
{
    private static readonly RepairOptions FillGaps = new() { FillGaps = true };
    private static readonly AuxiliaryCalibration Sample = AuxCalSample.Load().Calibration;

    [FactWith(Needs.Shared)]
    public void Gaps_filled_at_imaged_angles_of_published_patterns_are_accurate_to_a_twentieth_of_a_dB()
    {
        var random = new Random(7);
        Dictionary<PatternKind, int> longestFilledGap = [];
        string[] paths = [.. SeededMistakeTests.PublishedProductPaths];
        IEnumerable<string> chosen = paths.TakeLast(TrialLength.Rounds(quick: 1, full: paths.Length));
        foreach (AuxiliaryCalibration published in chosen.Select(path => AuxCalDocument.Load(path).Calibration))
        {
            var imaging = new AuxiliaryCalibration
            {
                CalibrationParamsList = published.CalibrationParamsList.FindAll(record => SwathModes.IsImagingBeam(record.Swath)),
            };
            AuxiliaryCalibration withGaps = imaging.DeepCopy();
            withGaps
                .CalibrationParamsList.SelectMany(_ => Enum.GetValues<PatternKind>(), (record, kind) => record.GetPattern(kind))
                .ToList()
                .ForEach(AddGaps);
            AuxiliaryCalibration filled = AuxCalRepairer.Repair(new AuxCalDocument(withGaps), FillGaps).Document.Calibration;
            foreach (
                (CalibrationParams truth, PatternKind kind) in imaging.CalibrationParamsList.SelectMany(
                    _ => Enum.GetValues<PatternKind>(),
                    (record, kind) => (record, kind)
                )
            )
            {
                AntennaPattern pattern = truth.GetPattern(kind);
                AngleRange used =
                    pattern is ElevationAntennaPattern elevation && elevation.NominalBeamAt(29.45) is var beam
                        ? new(beam.From - 1, beam.To + 1)
                        : pattern.MainLobe;
                double[] gaps = GainsIn(withGaps);
                double[] gains = GainsIn(filled);
                int run = 0;
                foreach ((int index, double angle) in pattern.GetAngles().Index().Where(at => at.Item >= used.From && at.Item <= used.To))
                {
                    run = double.IsNaN(gaps[index]) && !double.IsNaN(gains[index]) ? run + 1 : 0;
                    longestFilledGap[kind] = Math.Max(longestFilledGap.GetValueOrDefault(kind), run);
                    Assert.False(Math.Abs(gains[index] - pattern.GainDbAt(angle)) > 0.05, $"{truth} {kind} {index}");
                }

                double[] GainsIn(AuxiliaryCalibration calibration) =>
                    calibration[truth.Swath, truth.Polarisation].GetPattern(kind).GetGainsDb();
            }
        }

        Assert.Equal([3, 2, 8], Enum.GetValues<PatternKind>().Select(kind => longestFilledGap[kind]));

        void AddGaps(AntennaPattern pattern)
        {
            for (int first = random.Next(3), length; first + 10 < pattern.Length; first += length + 1)
            {
                length = random.Next(1, random.Next(2) == 0 ? 4 : 11);
                if (pattern.StoredDecibels is { } gains)
                {
                    Array.Fill(gains, double.NaN, first, length);
                }
                else
                {
                    Array.Fill(((ElevationAntennaPattern)pattern).Values, Complex.NaN, first, length);
                }
            }
        }
    }

    [Theory]
    [InlineData(Swath.IW1, 280, 3, true)]
    [InlineData(Swath.IW1, 280, 4, false)]
    [InlineData(Swath.IW1, 215, 3, false)]
    [InlineData(Swath.IW1, 0, 60, true)]
    [InlineData(Swath.IW1, 0, 61, false)]
    [InlineData(Swath.N3, 250, 60, true)]
    public void A_long_gap_is_filled_only_where_no_image_is_made(Swath swath, int first, int length, bool isFilled)
    {
        AuxCalDocument sample = SampleWithOneRecord(swath);
        Array.Fill(sample.Calibration[swath, Polarisation.VV].ElevationAntennaPattern.Values, Complex.NaN, first, length);
        RepairResult result = AuxCalRepairer.Repair(sample, FillGaps);
        Assert.Equal(isFilled ? 2 * length : 0, result.Changes.Count);
        Assert.Equal(isFilled ? [] : ["non-finite"], result.Remaining.Rules());
    }

    [Theory]
    [InlineData(280)]
    [InlineData(10)]
    public void Valid_Q_part_is_kept_when_only_the_I_part_is_NaN(int index)
    {
        AuxCalDocument sample = SampleWithOneRecord(Swath.IW1);
        Complex truth = sample.Calibration.Iw1Pattern().Values[index];
        sample.Calibration.Iw1Pattern().Values[index] = new Complex(double.NaN, truth.Imaginary);
        Complex filled = AuxCalRepairer.Repair(sample, FillGaps).Document.Calibration.Iw1Pattern().Values[index];
        Assert.Equal(truth.Imaginary, filled.Imaginary);
        Assert.InRange((filled - truth).Magnitude / truth.Magnitude, 0, index == 280 ? 0.01 : 0.5);
    }

    // Repairing one record is much quicker than repairing all 88.
    private static AuxCalDocument SampleWithOneRecord(Swath swath) =>
        new(new AuxiliaryCalibration { CalibrationParamsList = [Sample[swath, Polarisation.VV].DeepCopy()] });
}

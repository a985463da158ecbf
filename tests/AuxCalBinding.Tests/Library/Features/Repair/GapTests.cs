using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Tests.Library.Features.Images;
using AuxCalBinding.Tests.Library.Validation.Plausibility;

namespace AuxCalBinding.Tests.Library.Features.Repair;

public class GapTests
{
    private static readonly RepairOptions FillGaps = new() { FillGaps = true };

    [FactWith(Needs.Shared)]
    public void Whatever_is_filled_where_a_published_pattern_makes_images_is_good_to_a_twentieth_of_a_dB()
    {
        var random = new Random(7);
        Dictionary<PatternKind, int> longest = [];
        foreach (AuxiliaryCalibration published in SeededMistakeTests.Published.Select(path => AuxCalDocument.Load(path).Calibration))
        {
            var imaging = new AuxiliaryCalibration
            {
                CalibrationParamsList = published.CalibrationParamsList.FindAll(record => Modes.IsNumbered(record.Swath)),
            };
            AuxiliaryCalibration holed = imaging.DeepCopy();
            holed
                .CalibrationParamsList.SelectMany(_ => Enum.GetValues<PatternKind>(), (record, kind) => record.GetPattern(kind))
                .ToList()
                .ForEach(Hole);
            AuxiliaryCalibration filled = AuxCalRepairer.Repair(new AuxCalDocument(holed), FillGaps).Document.Calibration;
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
                (double[] gaps, double[] gains) = (GainsIn(holed), GainsIn(filled));
                int run = 0;
                foreach ((int index, double angle) in pattern.GetAngles().Index().Where(at => at.Item >= used.From && at.Item <= used.To))
                {
                    run = double.IsNaN(gaps[index]) && !double.IsNaN(gains[index]) ? run + 1 : 0;
                    longest[kind] = Math.Max(longest.GetValueOrDefault(kind), run);
                    Assert.False(Math.Abs(gains[index] - pattern.GainDbAt(angle)) > 0.05, $"{truth} {kind} {index}");
                }

                double[] GainsIn(AuxiliaryCalibration calibration) =>
                    calibration[truth.Swath, truth.Polarisation].GetPattern(kind).GetGainsDb();
            }
        }

        Assert.Equal([3, 2, 8], Enum.GetValues<PatternKind>().Select(kind => longest[kind]));

        void Hole(AntennaPattern pattern)
        {
            for (int first = random.Next(3), length; first + 10 < pattern.Length; first += length + 1)
            {
                length = random.Next(1, random.Next(2) == 0 ? 4 : 11);
                if (pattern.Decibels is { } gains)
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
        AuxCalDocument sample = AuxCalSample.Load();
        Array.Fill(sample.Calibration[swath, Polarisation.VV].ElevationAntennaPattern.Values, Complex.NaN, first, length);
        RepairResult result = AuxCalRepairer.Repair(sample, FillGaps);
        Assert.Equal(isFilled ? 2 * length : 0, result.Changes.Count);
        Assert.Equal(isFilled ? [] : ["non-finite"], result.Remaining.Rules());
    }

    [Theory]
    [InlineData(280)]
    [InlineData(10)]
    public void A_sound_part_beside_a_NaN_is_kept(int index)
    {
        AuxCalDocument sample = AuxCalSample.Load();
        Complex truth = sample.Calibration.Iw1().Values[index];
        sample.Calibration.Iw1().Values[index] = new Complex(double.NaN, truth.Imaginary);
        Complex filled = AuxCalRepairer.Repair(sample, FillGaps).Document.Calibration.Iw1().Values[index];
        Assert.Equal(truth.Imaginary, filled.Imaginary);
        Assert.InRange((filled - truth).Magnitude / truth.Magnitude, 0, index == 280 ? 0.01 : 0.5);
    }
}

using System.Globalization;
using System.Numerics;
using System.Xml.Linq;

namespace AuxCalBinding.Tests.Library.Model;

/// <summary>Interpolation of a pattern's gain, phase and complex value at an angle.</summary>
public class PatternEvaluationTests
{
    private static ElevationAntennaPattern Elevation =>
        new()
        {
            BeamNominalNearRange = 1,
            BeamNominalFarRange = 2,
            ElevationAngleIncrement = 0.5,
            Values = [new(100, 0), new(0, 1000), new(0, 3000)],
        };

    [FactWith(Needs.Shared)]
    public void Interpolated_pattern_matches_all_ten_bursts_of_a_real_annotation()
    {
        ElevationAntennaPattern pattern = AuxCalDocument
            .Load(TestPaths.Real("cal", TestPaths.ProductOfS1B))
            .Calibration[Swath.IW1, Polarisation.VV]
            .ElevationAntennaPattern;
        string annotation = Directory.GetFiles(TestPaths.Real("level1"), "s1b-iw1-slc-*.xml", SearchOption.AllDirectories).Single();
        XElement[] bursts = [.. XElement.Load(annotation).Descendants("antennaPatternList").Elements()];
        Assert.Equal(10, bursts.Length);
        Assert.All(bursts, burst =>
        {
            double[] angles = Array.ConvertAll(ReadNumbers(burst, "elevationAngle"), angle => angle - (double)burst.Element("roll"));
            Complex[] expected = [.. ReadNumbers(burst, "elevationPattern").Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];
            double[] gains = new double[expected.Length];
            double[] phases = new double[expected.Length];
            pattern.GainDbAt(angles, gains);
            pattern.PhaseAt(angles, phases);

            var gainErrors = gains.Zip(expected, (gain, value) => gain - (10 * Math.Log10(value.Magnitude)));
            var phaseErrors = phases.Zip(expected, (phase, value) => Math.IEEERemainder(phase - value.Phase, Math.Tau));
            Assert.InRange(gainErrors.Max(Math.Abs), 0, 1e-4);
            Assert.InRange(phaseErrors.Max(Math.Abs), 0, 1e-5);
        });

        static double[] ReadNumbers(XElement burst, string name) =>
            [.. burst.Element(name).Value.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
    }

    [Fact]
    public void Complex_values_are_interpolated_in_I_and_Q_and_gain_is_10_log10()
    {
        Assert.Equal([-0.5, 0, 0.5], Elevation.GetAngles());
        Assert.Equal(new Complex(50, 500), Elevation.ValueAt(-0.25));
        Assert.Equal(30, Elevation.GainDbAt(0), 12);
        Assert.Equal(10 * Math.Log10(2000), Elevation.GainDbAt(0.25), 12);
        Assert.Equal(Math.PI / 2, Elevation.PhaseAt(0.1), 12);
    }

    [Fact]
    public void Gains_in_dB_are_interpolated_in_dB()
    {
        Assert.Equal(-7.5, ElevationAntennaPattern.FromDb(1, 2, 1, [-30, 0, -10]).GainDbAt(-0.25));
        Assert.Equal(-2.5, new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [-30, 0, -10] }.GainDbAt(0.25));
    }

    [Fact]
    public void Every_table_angle_gives_its_own_value_even_beside_a_NaN()
    {
        var pattern = AzimuthAntennaPattern.FromFunction(401, 0.005, Math.Sin);
        pattern.Values[0] = double.NaN;
        pattern.Values[400] = double.NaN;
        Assert.All(Enumerable.Range(1, 399), index =>
            Assert.Equal(pattern.Values[index], pattern.GainDbAt(Math.Round(pattern.AngleAt(index), 3)))
        );
        Assert.Equal((-1, 1), (pattern.MinAngle, pattern.MaxAngle));
    }

    [Theory]
    [InlineData(0.500001)]
    [InlineData(-0.500001)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Angle_outside_the_table_throws(double angle)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Elevation.GainDbAt(angle));
        Assert.Throws<ArgumentOutOfRangeException>(() => Elevation.ValueAt([0, angle], new Complex[2]));
    }

    [Fact]
    public void Invalid_tables_and_arguments_throw()
    {
        Assert.Throws<InvalidOperationException>(() =>
            new AzimuthAntennaPattern { AzimuthAngleIncrement = 0, Values = [1, 2, 3] }.GainDbAt(0)
        );
        Assert.Throws<InvalidOperationException>(() => new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [] }.GainDbAt(0));
        Assert.Throws<ArgumentException>(() => Elevation.GainDbAt([0, 0], new double[1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => AzimuthAntennaPattern.FromFunction(4, 1, Math.Sin));
        Assert.Throws<ArgumentOutOfRangeException>(() => AzimuthAntennaPattern.FromFunction(3, -1, Math.Sin));
    }

    [Fact]
    public void Spans_are_evaluated_without_allocating()
    {
        ElevationAntennaPattern pattern = Elevation;
        double[] angles = [-0.5, 0.1, 0.5];
        double[] results = new double[3];
        var values = new Complex[3];

        // The first call creates the cached delegates.
        Evaluate();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Evaluate();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(Array.ConvertAll(angles, pattern.GainDbAt), results);

        void Evaluate()
        {
            pattern.ValueAt(angles, values);
            pattern.PhaseAt(angles, results);
            pattern.GainDbAt(angles, results);
        }
    }
}

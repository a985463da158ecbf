using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Tests.Library.Model;

/// <summary>
/// The span overloads, which use vectors, against the single-angle methods. The runtime fixes the vector width when it starts, so CI
/// runs these tests again with each set of vector instructions turned off.
/// </summary>
public class SpanEvaluationTests
{
    private const double Tolerance = 1e-12;

    // Long enough for several blocks, and no multiple of a vector width.
    private const int AngleCount = 391;

    private static readonly double[] SpecialNumbers =
    [
        0,
        -0.0,
        1,
        -1,
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.MaxValue,
        double.MinValue,
        double.Epsilon,
        1e-160,
        -1e160,
        9e49,
        -2e-50,
    ];

    private delegate void SpanMethod(ReadOnlySpan<double> angles, Span<double> results);

    [Fact]
    public void Random_tables_and_angles_agree_with_the_single_angle_methods()
    {
        var random = new Random(1);
        for (int round = 0; round < TrialLength.Rounds(100, 5000); round++)
        {
            double scale = Math.Pow(10, random.Next(2) == 0 ? random.Next(-55, 55) : random.Next(-320, 308));
            double specialShare = random.Next(3) * 0.2;
            double NextNumber() =>
                random.NextDouble() < specialShare ? random.GetItems(SpecialNumbers, 1)[0] : (random.NextDouble() - 0.5) * scale;

            int length = random.Next(1, 40);
            double increment = random.NextDouble() + 0.001;
            var complex = CreateElevation(increment, [.. Enumerable.Range(0, length).Select(_ => new Complex(NextNumber(), NextNumber()))]);
            var real = ElevationAntennaPattern.FromDb(1, 2, increment, [.. Enumerable.Range(0, length).Select(_ => NextNumber())]);
            double[] angles = CreateAngles(complex, random, random.Next(AngleCount), gridPointShare: random.Next(3) * 0.1);
            AssertAgreement(complex, angles);
            AssertAgreement(real, angles);
        }
    }

    [FactWith(Needs.Shared)]
    public void Patterns_of_a_published_product_agree_with_the_single_angle_methods()
    {
        var random = new Random(2);
        foreach (
            CalibrationParams record in AuxCalDocument.Load(TestPaths.Real("cal", TestPaths.ProductOfS1B)).Calibration.CalibrationParamsList
        )
        {
            foreach (AntennaPattern pattern in Enum.GetValues<PatternKind>().Select(record.GetPattern))
            {
                AssertAgreement(pattern, CreateAngles(pattern, random, TrialLength.Rounds(100, 25_000), gridPointShare: 0.01));
            }
        }
    }

    [Fact]
    public void Phase_agrees_all_round_the_circle()
    {
        var pattern = ElevationAntennaPattern.FromFunction(1, 2, 17, 1, angle => Complex.FromPolarCoordinates(1e14, angle * Math.PI / 8));
        AssertAgreement(pattern, CreateAngles(pattern, new Random(3), 10_000, gridPointShare: 0));
    }

    // The parts are text, because xunit takes 0.0 and -0.0 for the same case.
    [Theory]
    [InlineData("-1", "0")]
    [InlineData("-1", "-0")]
    [InlineData("1", "-0")]
    [InlineData("-0", "1")]
    [InlineData("-0", "-1")]
    [InlineData("-0", "-0")]
    public void Phase_on_an_axis_follows_the_sign_of_zero(string real, string imaginary)
    {
        var value = new Complex(double.Parse(real, CultureInfo.InvariantCulture), double.Parse(imaginary, CultureInfo.InvariantCulture));
        ElevationAntennaPattern pattern = CreateElevation(1, [value, value, value]);
        double[] angles = CreateAngles(pattern, new Random(4), AngleCount, gridPointShare: 0);
        Assert.All(Evaluate(pattern.PhaseAt, angles), phase => Assert.Equal(GetBits(value.Phase), GetBits(phase)));
    }

    [Fact]
    public void Gain_and_phase_agree_next_to_a_null()
    {
        ElevationAntennaPattern pattern = CreateElevation(0.05, [new(3e14, -7e13), new(-6e14, 14e13), new(1, 1)]);
        AssertAgreement(pattern, [.. Enumerable.Range(-100, 200).Select(step => (-0.1 / 3) + (step * 1e-17))]);
    }

    [Fact]
    public void Grid_points_give_exactly_the_values_of_the_table_even_beside_a_NaN()
    {
        ElevationAntennaPattern pattern = CreateSmoothElevation();
        pattern.Values[100] = Complex.NaN;
        double[] angles = Array.ConvertAll(pattern.GetAngles(), angle => Math.Round(angle, 2));
        var values = new Complex[angles.Length];
        pattern.ValueAt(angles, values);
        Assert.Equal(pattern.Values, values);
        Assert.Equal(pattern.GetGainsDb(), Evaluate(pattern.GainDbAt, angles));
        Assert.Equal(pattern.Values.Select(value => value.Phase), Evaluate(pattern.PhaseAt, angles));

        var inDecibels = ElevationAntennaPattern.FromDb(1, 2, 0.05, pattern.GetGainsDb());
        Assert.Equal(inDecibels.ValuesDb, Evaluate(inDecibels.GainDbAt, angles));
    }

    [Theory]
    [InlineData(15.000001)]
    [InlineData(-15.000001)]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void Angle_outside_the_table_throws_after_writing_only_the_results_before_it(double outside)
    {
        ElevationAntennaPattern pattern = CreateSmoothElevation();
        string message = Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAt(outside)).Message;
        foreach (int place in (int[])[0, 1, 2, 3, 7, 127, 128, 133, AngleCount - 1])
        {
            double[] angles = CreateAngles(pattern, new Random(place), AngleCount, gridPointShare: 0);
            angles[place] = outside;
            double[] gains = new double[AngleCount];
            Assert.Equal(message, Assert.Throws<ArgumentOutOfRangeException>(() => pattern.GainDbAt(angles, gains)).Message);
            AssertClose([.. angles[..place].Select(pattern.GainDbAt), .. new double[AngleCount - place]], gains);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(150)]
    public void Results_that_overlap_the_angles_are_written_as_if_one_by_one(int shift)
    {
        const int Start = 1;
        ElevationAntennaPattern pattern = CreateSmoothElevation();
        double[] actual = CreateAngles(pattern, new Random(5), 2 * AngleCount, gridPointShare: 0.1);
        double[] expected = [.. actual];
        for (int index = Start; index < Start + AngleCount; index++)
        {
            expected[index + shift] = pattern.PhaseAt(expected[index]);
        }

        pattern.PhaseAt(actual.AsSpan(Start, AngleCount), actual.AsSpan(Start + shift, AngleCount));
        AssertClose(expected, actual);
    }

    [Fact]
    public void Complex_results_that_overlap_the_angles_are_written_as_if_one_by_one()
    {
        var pattern = ElevationAntennaPattern.FromFunction(1, 2, 31, 0.1, angle => Complex.FromPolarCoordinates(1, angle));
        double[] actual = CreateAngles(pattern, new Random(6), 2 * AngleCount, gridPointShare: 0);
        double[] expected = [.. actual];
        for (int index = 0; index < AngleCount; index++)
        {
            MemoryMarshal.Cast<double, Complex>(expected.AsSpan())[index] = pattern.ValueAt(expected[index]);
        }

        pattern.ValueAt(actual.AsSpan(0, AngleCount), MemoryMarshal.Cast<double, Complex>(actual.AsSpan()));
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void Results_that_overlap_the_table_are_written_as_if_one_by_one()
    {
        ElevationAntennaPattern actual = CreateSmoothElevation();
        ElevationAntennaPattern expected = CreateSmoothElevation();
        double[] angles = CreateAngles(actual, new Random(7), AngleCount, gridPointShare: 0);
        for (int index = 0; index < AngleCount; index++)
        {
            MemoryMarshal.Cast<Complex, double>(expected.Values.AsSpan())[index] = expected.PhaseAt(angles[index]);
        }

        actual.PhaseAt(angles, MemoryMarshal.Cast<Complex, double>(actual.Values.AsSpan()));
        Assert.Equal(expected.Values, actual.Values);
    }

    [Fact]
    public void Tables_that_cannot_be_evaluated_throw_for_many_angles_too()
    {
        double[] angles = new double[AngleCount];
        var inDecibels = ElevationAntennaPattern.FromDb(1, 2, 1, [1, 2, 3, 4, 5]);
        Assert.Throws<InvalidOperationException>(() => Evaluate(inDecibels.PhaseAt, angles));
        Assert.Throws<InvalidOperationException>(() => inDecibels.ValueAt(angles, new Complex[AngleCount]));
        Assert.Throws<InvalidOperationException>(() => Evaluate(CreateElevation(-1, [1, 2, 3]).GainDbAt, angles));
        Assert.Throws<InvalidOperationException>(() => Evaluate(CreateElevation(1, []).GainDbAt, angles));
    }

    [Fact]
    public void Many_angles_are_evaluated_without_allocating()
    {
        ElevationAntennaPattern pattern = CreateSmoothElevation();
        var azimuth = AzimuthAntennaPattern.FromFunction(601, 0.05, Math.Sin);
        double[] angles = CreateAngles(pattern, new Random(8), AngleCount, gridPointShare: 0.1);
        double[] results = new double[AngleCount];
        var values = new Complex[AngleCount];

        // The first call creates the cached delegates.
        EvaluateAll();
        long before = GC.GetAllocatedBytesForCurrentThread();
        EvaluateAll();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void EvaluateAll()
        {
            pattern.ValueAt(angles, values);
            pattern.PhaseAt(angles, results);
            pattern.GainDbAt(angles, results);
            azimuth.GainDbAt(angles, results);
        }
    }

    private static ElevationAntennaPattern CreateElevation(double increment, Complex[] values) =>
        new()
        {
            BeamNominalNearRange = 1,
            BeamNominalFarRange = 2,
            ElevationAngleIncrement = increment,
            Values = values,
        };

    private static ElevationAntennaPattern CreateSmoothElevation() =>
        ElevationAntennaPattern.FromFunction(1, 2, 601, 0.05, angle =>
            Complex.FromPolarCoordinates(1e14 / (1 + (angle * angle)), angle / 3)
        );

    /// <summary>Creates angles in random order. Those on a grid point have a rounding error, as computed angles do.</summary>
    private static double[] CreateAngles(AntennaPattern pattern, Random random, int count, double gridPointShare) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    random.NextDouble() < gridPointShare
                        ? pattern.AngleAt(random.Next(pattern.Length)) * (1 + ((random.NextDouble() - 0.5) * 1e-13))
                        : pattern.MaxAngle * ((2 * random.NextDouble()) - 1)
                ),
        ];

    private static double[] Evaluate(SpanMethod method, double[] angles)
    {
        const double Unwritten = 12345;
        double[] results = [.. Enumerable.Repeat(Unwritten, angles.Length + 8)];
        method(angles, results);
        Assert.All(results[angles.Length..], result => Assert.Equal(Unwritten, result));
        return results[..angles.Length];
    }

    private static void AssertAgreement(AntennaPattern pattern, double[] angles)
    {
        if (pattern is not ElevationAntennaPattern { HasPhase: true } elevation)
        {
            Assert.Equal(angles.Select(pattern.GainDbAt).Select(GetBits), Evaluate(pattern.GainDbAt, angles).Select(GetBits));
            return;
        }

        var values = new Complex[angles.Length];
        elevation.ValueAt(angles, values);
        Assert.Equal(angles.Select(elevation.ValueAt).SelectMany(GetBitsOfParts), values.SelectMany(GetBitsOfParts));
        AssertClose([.. angles.Select(elevation.GainDbAt)], Evaluate(elevation.GainDbAt, angles));
        AssertClose([.. angles.Select(elevation.PhaseAt)], Evaluate(elevation.PhaseAt, angles));

        static long[] GetBitsOfParts(Complex value) => [GetBits(value.Real), GetBits(value.Imaginary)];
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (left, right) => left.Equals(right) || Math.Abs(left - right) <= Tolerance);

    // Bits tell the two zeros apart. Which NaN an operation gives depends on the processor, so all count as one.
    private static long GetBits(double number) => BitConverter.DoubleToInt64Bits(double.IsNaN(number) ? double.NaN : number);
}

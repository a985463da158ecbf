namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Tests interpolating the change at any point of a swath, and the notes on changes that are not computed.</summary>
public sealed class SwathImpactTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Change_is_linear_between_the_samples_and_constant_beyond_them()
    {
        var swath = new SwathImpact([
            CreateCorrection(0, [5e-3, 6e-3], [0, 1], [3, -3]),
            CreateCorrection(2, [8e-3, 6e-3], [6, 4], [3, 3]),
        ]);
        Assert.Equal(0.25, swath.ChangeDbAt(TimeAt(0), 5.25e-3), 1e-12);
        Assert.Equal(5, swath.ChangeDbAt(TimeAt(2), 7e-3), 1e-12);
        Assert.Equal(1.75, swath.ChangeDbAt(TimeAt(0.5), 6e-3), 1e-12);
        Assert.Equal(1.75, swath.ChangeDbAt(TimeAt(0.5).ToLocalTime(), 6e-3), 1e-12);
        Assert.Equal((0, 6), (swath.ChangeDbAt(TimeAt(-99), 0), swath.ChangeDbAt(TimeAt(99), 1)));
        Assert.Equal(Math.PI, Math.Abs(swath.PhaseChangeAt(TimeAt(0), 5.5e-3).Value), 1e-12);
        Assert.Throws<ArgumentOutOfRangeException>(() => swath.ChangeDbAt(TimeAt(0), double.NaN));
    }

    [Fact]
    public void Change_is_not_interpolated_between_two_images_of_wave_mode()
    {
        var swath = new SwathImpact([CreateCorrection(0, [5e-3], [1], null, "a.xml"), CreateCorrection(30, [5e-3], [2], null, "b.xml")]);
        Assert.Equal((1, 2), (swath.ChangeDbAt(TimeAt(2), 5e-3), swath.ChangeDbAt(TimeAt(28), 5e-3)));
        Assert.Null(swath.PhaseChangeAt(TimeAt(2), 5e-3));
    }

    [Fact]
    public void Line_is_linear_between_the_samples_and_its_phase_takes_the_shorter_way()
    {
        SwathImpact swath = CreateSwathWithUnsortedSamples();
        double[] times = [0, 5.25e-3, 5.75e-3, 6e-3, 6.5e-3, 1];
        double[] results = new double[times.Length];
        swath.ChangeDbAt(TimeAt(0), times, results);
        Assert.Equal([0, 0.25, 0.75, 1, 3, 5], results, (left, right) => Math.Abs(left - right) < 1e-12);

        double quarterStep = (Math.Tau - 6) / 4;
        swath.PhaseChangeAt(TimeAt(0), times, results);
        Assert.Equal([3, 3 + quarterStep, -3 - quarterStep, -3, -2, -1], results, (left, right) => Math.Abs(left - right) < 1e-12);
    }

    [Theory]
    [InlineData(-1, false)]
    [InlineData(0.5, false)]
    [InlineData(0.5, true)]
    [InlineData(2, true)]
    [InlineData(10, false)]
    [InlineData(29, true)]
    public void Line_equals_its_single_points_in_any_order_and_in_place(double seconds, bool isShuffled)
    {
        SwathImpact swath = CreateSwathWithUnsortedSamples();
        double[] times = [.. Enumerable.Range(400, 500).Select(step => step / 1e5)];
        if (isShuffled)
        {
            new Random(1).Shuffle(times);
        }

        double[] changes = [.. times];
        swath.ChangeDbAt(TimeAt(seconds), changes, changes);
        Assert.Equal(times.Select(time => swath.ChangeDbAt(TimeAt(seconds), time)), changes);

        double[] phases = [.. times, 99];
        swath.PhaseChangeAt(TimeAt(seconds), times, phases);
        Assert.Equal([.. times.Select(time => swath.PhaseChangeAt(TimeAt(seconds), time).Value), 99], phases);
    }

    [Fact]
    public void Line_with_invalid_arguments_throws()
    {
        SwathImpact swath = CreateSwathWithUnsortedSamples();
        double[] memory = new double[3];
        Assert.Throws<ArgumentOutOfRangeException>("slantRangeTimes", () => swath.ChangeDbAt(TimeAt(0), [0, double.NaN], memory));
        Assert.Throws<ArgumentException>("changesDb", () => swath.ChangeDbAt(TimeAt(0), [0, 0], new double[1]));
        Assert.Throws<ArgumentException>("phaseChanges", () => swath.PhaseChangeAt(TimeAt(0), memory.AsSpan(0, 2), memory.AsSpan(1)));
    }

    [Fact]
    public void Line_of_phases_throws_if_the_swath_has_none()
    {
        var swath = new SwathImpact([CreateCorrection(0, [5e-3], [1], null)]);
        Assert.Throws<InvalidOperationException>(() => swath.PhaseChangeAt(TimeAt(0), [5e-3], new double[1]));
    }

    [FactWith(Needs.Shared)]
    public void Change_at_each_sample_of_a_published_image_equals_its_correction()
    {
        var image = Level1Geometry.Load(Directory.GetDirectories(TestPaths.Real("..", "impact"), "S1A_EW*").Single());
        SwathImpact swath = Assert.Single(ImageImpact.Of(image, AuxCalDocument.Load(TestPaths.PathOfProductOf2016)).Swaths);
        Assert.All(swath.Corrections, correction =>
            Assert.Equal(
                correction.ChangesDb,
                correction.Pattern.SlantRangeTimes.Select(time => swath.ChangeDbAt(correction.Pattern.AzimuthTime, time))
            )
        );
    }

    [Fact]
    public void Changes_to_noise_and_azimuth_patterns_are_noted_only_for_the_swaths_of_the_image()
    {
        var image = Level1Geometry.Load(new SyntheticImage().Write(_folder));
        Assert.Empty(GetNoteKinds(calibration => calibration[Swath.EW1, Polarisation.VV].NoiseCalibrationFactor = 2));
        Assert.Equal(
            [ImpactNoteKind.NoiseFactorChanged, ImpactNoteKind.NoiseVectorsStale],
            GetNoteKinds(calibration => Iw2(calibration).NoiseCalibrationFactor = 2)
        );
        Assert.Equal(
            [ImpactNoteKind.ElementPatternChanged],
            GetNoteKinds(calibration => Iw2(calibration).AzimuthAntennaElementPattern.AzimuthAngleIncrement = 2)
        );
        Assert.Equal(
            [ImpactNoteKind.AzimuthPatternChanged],
            GetNoteKinds(calibration => Iw2(calibration).AzimuthAntennaPattern.AddGainDb(0.1))
        );
        Assert.Equal(
            [ImpactNoteKind.NoiseVectorsStale],
            GetNoteKinds(calibration => Iw2(calibration).ElevationAntennaPattern.AddGainDb(0.1))
        );

        static CalibrationParams Iw2(AuxiliaryCalibration calibration) => calibration[Swath.IW2, Polarisation.VV];

        IEnumerable<ImpactNoteKind> GetNoteKinds(Action<AuxiliaryCalibration> edit) =>
            ImageImpact
                .Of(image, SyntheticAntenna.CreateDocument(edit), new() { OldProduct = SyntheticAntenna.CreateDocument() })
                .Notes.Select(note => note.Kind)
                .Except([ImpactNoteKind.IdentityUnknown, ImpactNoteKind.ProcessingGainsLeftOut]);
    }

    private static DateTime TimeAt(double seconds) => SyntheticImage.StartTime.AddSeconds(seconds);

    private static SwathImpact CreateSwathWithUnsortedSamples() =>
        new([
            CreateCorrection(0, [5e-3, 7e-3, 6e-3], [0, 5, 1], [3, -1, -3]),
            CreateCorrection(2, [8e-3, 6e-3, 6e-3, 5.5e-3], [6, 4, 3, 2], [3, 2, 1, -3]),
            CreateCorrection(30, [6e-3], [7], [1], "other.xml"),
        ]);

    private static RangeCorrection CreateCorrection(
        double seconds,
        double[] rangeTimes,
        double[] changesDb,
        double[] phases,
        string file = ""
    ) =>
        new(
            new AnnotatedPattern
            {
                AzimuthTime = TimeAt(seconds),
                SlantRangeTimes = rangeTimes,
                AnnotationFile = file,
            },
            changesDb,
            phases
        );
}

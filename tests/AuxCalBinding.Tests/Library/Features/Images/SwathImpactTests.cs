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

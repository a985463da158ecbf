namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>The change at any point of a swath, and the notes on what it leaves out.</summary>
public sealed class ChangeAtTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_change_is_linear_between_the_samples_and_held_beyond_them()
    {
        var swath = new SwathImpact([Line(0, [5e-3, 6e-3], [0, 1], [3, -3]), Line(2, [8e-3, 6e-3], [6, 4], [3, 3])]);
        Assert.Equal(0.25, swath.ChangeDbAt(At(0), 5.25e-3), 1e-12);
        Assert.Equal(5, swath.ChangeDbAt(At(2), 7e-3), 1e-12);
        Assert.Equal(1.75, swath.ChangeDbAt(At(0.5), 6e-3), 1e-12);
        Assert.Equal(1.75, swath.ChangeDbAt(At(0.5).ToLocalTime(), 6e-3), 1e-12);
        Assert.Equal((0, 6), (swath.ChangeDbAt(At(-99), 0), swath.ChangeDbAt(At(99), 1)));
        Assert.Equal(Math.PI, Math.Abs(swath.PhaseChangeAt(At(0), 5.5e-3).Value), 1e-12);
        Assert.Throws<ArgumentOutOfRangeException>(() => swath.ChangeDbAt(At(0), double.NaN));
    }

    [Fact]
    public void Two_images_of_wave_mode_are_not_mixed()
    {
        var swath = new SwathImpact([Line(0, [5e-3], [1], null, "a.xml"), Line(30, [5e-3], [2], null, "b.xml")]);
        Assert.Equal((1, 2), (swath.ChangeDbAt(At(2), 5e-3), swath.ChangeDbAt(At(28), 5e-3)));
        Assert.Null(swath.PhaseChangeAt(At(2), 5e-3));
    }

    [FactWith(Needs.Shared)]
    public void Every_sample_of_a_published_image_gives_its_own_change()
    {
        var image = Level1Geometry.Load(Directory.GetDirectories(Places.Real("..", "impact"), "S1A_EW*").Single());
        SwathImpact swath = Assert.Single(ImageImpact.Of(image, AuxCalDocument.Load(Places.Of2016)).Swaths);
        Assert.All(
            swath.Corrections,
            line =>
                Assert.Equal(line.ChangesDb, line.Pattern.SlantRangeTimes.Select(time => swath.ChangeDbAt(line.Pattern.AzimuthTime, time)))
        );
    }

    [Fact]
    public void What_else_changes_in_the_images_swaths_is_noted()
    {
        var image = Level1Geometry.Load(new SyntheticImage().Write(_folder));
        Assert.Empty(Notes(all => all[Swath.EW1, Polarisation.VV].NoiseCalibrationFactor = 2));
        Assert.Equal(
            [ImpactNoteKind.NoiseFactorChanged, ImpactNoteKind.NoiseVectorsStale],
            Notes(all => Iw2(all).NoiseCalibrationFactor = 2)
        );
        Assert.Equal([ImpactNoteKind.ElementPatternChanged], Notes(all => Iw2(all).AzimuthAntennaElementPattern.AzimuthAngleIncrement = 2));
        Assert.Equal([ImpactNoteKind.AzimuthPatternChanged], Notes(all => Iw2(all).AzimuthAntennaPattern.AddGainDb(0.1)));
        Assert.Equal([ImpactNoteKind.NoiseVectorsStale], Notes(all => Iw2(all).ElevationAntennaPattern.AddGainDb(0.1)));

        static CalibrationParams Iw2(AuxiliaryCalibration all) => all[Swath.IW2, Polarisation.VV];

        IEnumerable<ImpactNoteKind> Notes(Action<AuxiliaryCalibration> edit) =>
            ImageImpact
                .Of(image, Antenna.Product(edit), new() { OldProduct = Antenna.Product() })
                .Notes.Select(note => note.Kind)
                .Except([ImpactNoteKind.IdentityUnknown, ImpactNoteKind.ProcessingGainsLeftOut]);
    }

    private static DateTime At(double seconds) => SyntheticImage.Start.AddSeconds(seconds);

    private static RangeCorrection Line(double seconds, double[] times, double[] changes, double[] phases, string file = "") =>
        new(
            new AnnotatedPattern
            {
                AzimuthTime = At(seconds),
                SlantRangeTimes = times,
                AnnotationFile = file,
            },
            changes,
            phases
        );
}

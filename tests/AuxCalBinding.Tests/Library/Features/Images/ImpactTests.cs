using System.Globalization;
using System.Numerics;

namespace AuxCalBinding.Tests.Library.Features.Images;

public sealed class ImpactTests : IDisposable
{
    private static readonly SyntheticImage Slc = new() { Polarisations = [Polarisation.VV] };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("SM", "SLC_", "002.36")]
    [InlineData("SM", "GRDF", "002.72")]
    [InlineData("IW", "SLC_", "002.43")]
    [InlineData("IW", "GRDH", "003.90")]
    [InlineData("EW", "SLC_", "003.31")]
    [InlineData("EW", "GRDM", "002.36")]
    [InlineData("WV", "SLC_", "003.61")]
    [InlineData("WV", "SLC_", "002.36")]
    public void More_gain_darkens_just_that_swath_of_any_image(string mode, string type, string version)
    {
        SyntheticImage made = (version == "002.36" ? SyntheticImage.Early(type) : new() { Type = type, Version = version }) with
        {
            Mode = mode,
        };
        AuxCalDocument raised = Antenna.Product(all => all[made.Swaths[^1], Polarisation.VH].ElevationAntennaPattern.Raise(_ => 0.3));
        ImageImpact impact = Impact(made, raised);
        Assert.Equal(made.Swaths.SelectMany(swath => new[] { $"{swath} VH", $"{swath} VV" }), impact.Swaths.Select(swath => $"{swath}"));
        Assert.All(
            impact.Swaths,
            swath =>
            {
                double expected = $"{swath}" == $"{made.Swaths[^1]} VH" ? -0.3 : 0;
                Assert.All([swath.MinDb, swath.MeanDb, swath.MaxDb], db => Assert.Equal(expected, db, 1e-9));
                Assert.Equal(made.ImagesOfSwath * SyntheticImage.Times, swath.Corrections.Count);
                Assert.Equal(type == "SLC_", swath.MinPhase is not null);
            }
        );
        Assert.Equal(!made.HasRoll, Kinds(impact).Contains(ImpactNoteKind.RollComputed));
    }

    [Fact]
    public void A_tilt_is_read_at_the_elevation_angle_less_the_roll_of_each_time()
    {
        // The angles are 26.5 to 31.5 degrees, and the rolls 30, 30.125 and 30.25.
        SwathImpact iw1 = Impact(Slc, Antenna.Product(all => all.Iw1().Raise(angle => 0.1 * angle))).Swaths[0];
        Assert.Equal(-0.15, iw1.MinDb, 1e-9);
        Assert.Equal(0.375, iw1.MaxDb, 1e-9);
        Assert.Equal(0.1125, iw1.MeanDb, 1e-3);
    }

    [Fact]
    public void The_phase_of_an_SLC_moves_against_the_pattern()
    {
        SwathImpact iw1 = Impact(Slc, Antenna.Product(all => all.Iw1().Raise(_ => 0, phase: 3))).Swaths[0];
        Assert.All([iw1.MinPhase.Value, iw1.MaxPhase.Value], phase => Assert.Equal(-3, phase, 1e-9));
    }

    [Theory]
    [InlineData("002.36", false, false)]
    [InlineData("002.36", false, true)]
    [InlineData("002.40", true, false)]
    [InlineData("", false, false)]
    public void An_early_SLC_gets_the_whole_phase_correction(string version, bool hasPhase, bool givesOld)
    {
        ImageImpact impact = Impact(
            Slc with
            {
                Version = version,
                HasPhase = hasPhase,
            },
            Antenna.Product(),
            givesOld ? Antenna.Product() : null
        );
        Assert.Equal(-Antenna.Calibration().Iw1().Values[60 - 14].Phase, impact.Swaths[0].Corrections[0].PhaseChanges[0], 1e-9);
        Assert.Contains(ImpactNoteKind.PhaseCorrectionAdded, Kinds(impact));
    }

    [Theory]
    [InlineData("002.36", false, true)]
    [InlineData("003.31", true, true)]
    [InlineData("002.43", false, false)]
    public void A_phase_that_is_not_known_is_not_given(string version, bool hasPhase, bool isVersion29)
    {
        AuxCalDocument product = isVersion29 ? new(Examples.InDecibels(Antenna.Calibration())) : Antenna.Product();
        ImageImpact impact = Impact(Slc with { Version = version, HasPhase = hasPhase }, product);
        Assert.Null(impact.Swaths[0].Corrections[0].PhaseChanges);
        Assert.Contains(ImpactNoteKind.PhaseUnknown, Kinds(impact));
    }

    [Theory]
    [InlineData(0, 0, true, false)]
    [InlineData(0.01, 0, true, true)]
    [InlineData(0, 0.01, true, true)]
    [InlineData(0.01, 0, false, false)]
    [InlineData(0.1, 0, false, true)]
    public void An_old_product_is_used_and_compared_with_the_annotation(double db, double phase, bool hasRoll, bool warns)
    {
        ImageImpact impact = Impact(
            Slc with
            {
                HasRoll = hasRoll,
            },
            Antenna.Product(),
            Antenna.Product(all => all.Iw1().Raise(_ => db, phase))
        );
        Assert.Equal(db, impact.Swaths[0].MeanDb, 1e-9);
        Assert.Equal(warns ? [ImpactNoteKind.OldPatternDiffers] : [], impact.Notes.Where(note => note.IsWarning).Select(note => note.Kind));
    }

    [Theory]
    [InlineData(Mission.S1A, 7, null)]
    [InlineData(Mission.S1A, 6, ImpactNoteKind.OtherConfiguration)]
    [InlineData(Mission.S1B, 7, ImpactNoteKind.OtherMission)]
    public void Another_antenna_gets_a_warning(Mission mission, int id, ImpactNoteKind? kind)
    {
        string path = AuxCalPackage.Write(
            Antenna.Product(),
            Examples.Identity with
            {
                Mission = mission,
                ConfigurationId = id,
            },
            _folder.Root
        );
        Assert.Equal(kind, Impact(Slc, AuxCalDocument.Load(path)).Notes.SingleOrDefault(note => note.IsWarning)?.Kind);
    }

    [Fact]
    public void The_four_gains_are_HH_HV_VV_VH_and_count_twice()
    {
        ImageImpact impact = WithGains(
            (Slc with { Polarisations = Enum.GetValues<Polarisation>() }).Write(_folder),
            ("IW_SLC__1", "2 20 200 2000")
        );
        Assert.Equal(
            [("HH", 0), ("HV", 20), ("VH", 60), ("VV", 40)],
            impact.Swaths.Take(4).Select(swath => ($"{swath.Polarisation}", Math.Round(swath.MeanDb, 6)))
        );
        Assert.Equal(60, impact.Swaths[2].ProcessingGainChangeDb.Value, 9);
        Assert.DoesNotContain(ImpactNoteKind.ProcessingGainsLeftOut, Kinds(impact));
    }

    [Theory]
    [InlineData("SM", "GRDF", 3.5)]
    [InlineData("SM", "GRDH", 10)]
    [InlineData("IW", "GRDM", 40)]
    [InlineData("EW", "GRDH", 25)]
    [InlineData("WV", "GRDM", 25)]
    public void The_gain_is_that_of_the_resolution_class_even_in_a_renamed_product(string mode, string type, double spacing)
    {
        string path = new SyntheticImage
        {
            Mode = mode,
            Type = type,
            PixelSpacing = spacing,
        }.Write(_folder);
        (string, string)[] gains =
        [
            .. ((string[])["SLC_", "GRDF", "GRDH", "GRDM"]).Select(kind => ($"{mode}_{kind}_1", kind == type ? "20 20 20 20" : "2 2 2 2")),
        ];
        Assert.Equal(20, WithGains(path, gains).Swaths[0].MeanDb, 6);
        Directory.Move(path, _folder["renamed"]);
        Assert.Equal(20, WithGains(_folder["renamed"], gains).Swaths[0].MeanDb, 6);
    }

    [Fact]
    public void A_gain_that_is_not_known_is_refused()
    {
        string path = Slc.Write(_folder);
        Assert.Contains("IW_SLC__1", Assert.Throws<ImpactException>(() => WithGains(path, ("IW_GRDH_1", "1 1 1 1"))).Message);
        Assert.Throws<ImpactException>(() => WithGains(path, ("IW_SLC__1", "1 1 0 1")));
        Assert.Throws<ImpactException>(() => WithGains(path, ("IW_SLC__1", "1 1 1 1"), ("IW_SLC__1", "1 1 3 1")));
        Assert.Equal("count-mismatch", Assert.Throws<DocumentFormatException>(() => WithGains(path, ("IW_SLC__1", "1 1 1"))).Cause.Rule);
        var half = new ImpactOptions { NewProcessingGains = ProcessingGains.Load(_folder["new.xml"]) };
        Assert.Throws<ArgumentException>(() => ImageImpact.Of(Level1Geometry.Load(path), Antenna.Product(), half));
    }

    [Fact]
    public void The_absolute_constant_is_reported_and_not_applied()
    {
        AuxCalDocument doubled = Antenna.Product(all =>
            all.CalibrationParamsList.ForEach(record => record.AbsoluteCalibrationConstant = 2)
        );
        Assert.Contains(ImpactNoteKind.AbsoluteConstantUnknown, Kinds(Impact(Slc, doubled)));
        Assert.Contains("from 1 to 2", string.Concat(Impact(Slc, doubled, Antenna.Product()).Notes));

        _folder.Write(
            $"{Slc.Name}/annotation/calibration/calibration-s1a-iw1-slc-vv-001.xml",
            "<calibration><calibrationInformation><absoluteCalibrationConstant>1.5</absoluteCalibrationConstant>"
                + "</calibrationInformation></calibration>"
        );
        SwathImpact iw1 = Impact(Slc, doubled).Swaths[0];
        Assert.Equal((1.5, 2, 0), (iw1.OldAbsoluteConstant, iw1.NewAbsoluteConstant, Math.Round(iw1.MeanDb, 6)));
    }

    [Fact]
    public void What_cannot_be_computed_is_refused()
    {
        Assert.Equal(
            "IW1 VV: the image's elevation angles, from 26.5 to 31.5 degrees, go outside the table of the new product, "
                + "which covers 27 to 33 at the roll 30",
            Refusal(all => all.Iw1().ElevationAngleIncrement = 0.05)
        );
        Assert.Contains("cannot be evaluated", Refusal(all => all.Iw1().ElevationAngleIncrement = 0));
        Assert.Contains("not finite at the elevation angle 30", Refusal(all => all.Iw1().Values[60] = Complex.NaN));
        Assert.Contains("is zero", Refusal(all => all.Iw1().Values[60] = 0));
        Assert.Contains("no record", Refusal(all => all.Remove(Swath.IW3, Polarisation.VV)));
        Assert.Contains("2 records", Refusal(all => all.CalibrationParamsList.Add(Examples.Record(Swath.IW2, Polarisation.VV))));
        var uncorrected = Level1Geometry.Load(Slc.Write(_folder, "Applied>true", "Applied>false"));
        Assert.Contains(
            "no elevation pattern was applied",
            Assert.Throws<ImpactException>(() => ImageImpact.Of(uncorrected, Antenna.Product())).Message
        );

        string Refusal(Action<AuxiliaryCalibration> edit) =>
            Culture.Under("de-DE", () => Assert.Throws<ImpactException>(() => Impact(Slc, Antenna.Product(edit))).Message);
    }

    [Fact]
    public void The_table_has_a_factor_and_a_phase_for_each_sample()
    {
        ImageImpact impact = Impact(Slc, Antenna.Product(all => all.Iw1().Raise(_ => 20, phase: 0.5)));
        string[] lines = Encoding.UTF8.GetString(Culture.Under("fi-FI", () => Written(impact.SaveCsv))).TrimEnd().Split('\n');
        Assert.Equal(1 + (3 * SyntheticImage.Times * SyntheticImage.Samples), lines.Length);
        Assert.EndsWith("elevation_angle_deg,change_db,intensity_factor,amplitude_factor,phase_rad", lines[0]);
        Assert.StartsWith("IW1,VV,2021-07-01T00:25:00.000000Z,0.0053,26.5,", lines[1]);
        Assert.Equal(
            [-20, 0.01, 0.1, -0.5],
            lines[1].Split(',')[5..].Select(cell => Math.Round(double.Parse(cell, CultureInfo.InvariantCulture), 9))
        );
        impact.SaveCsv(_folder["out.csv"]);
        Assert.Equal(lines, File.ReadAllLines(_folder["out.csv"]));
        Assert.ThrowsAny<IOException>(() => impact.SaveCsv(Examples.Pack(_folder.Root, zip: true)));
    }

    [Fact]
    public void A_product_from_the_sample_gets_a_warning()
    {
        AuxCalDocument mixed = Antenna.Product(all =>
            all[Swath.IW1, Polarisation.VV].AzimuthAntennaPattern = AuxCalSample.Load().First().AzimuthAntennaPattern
        );
        Assert.Equal(ImpactNoteKind.Synthetic, Impact(Slc, mixed).Notes.Single(note => note.IsWarning).Kind);
    }

    private static IEnumerable<ImpactNoteKind> Kinds(ImageImpact impact) => impact.Notes.Select(note => note.Kind);

    private ImageImpact Impact(SyntheticImage image, AuxCalDocument product, AuxCalDocument old = null) =>
        ImageImpact.Of(Level1Geometry.Load(image.Write(_folder)), product, new ImpactOptions { OldProduct = old });

    private ImageImpact WithGains(string image, params (string Id, string Gains)[] gains) =>
        ImageImpact.Of(
            Level1Geometry.Load(image),
            Antenna.Product(),
            new ImpactOptions
            {
                OldProcessingGains = ProcessingGains.Load(
                    _folder.Write("old.xml", SyntheticImage.Gains([.. gains.Select(row => (row.Id, "2 2 2 2"))]))
                ),
                NewProcessingGains = ProcessingGains.Load(_folder.Write("new.xml", SyntheticImage.Gains(gains))),
            }
        );
}

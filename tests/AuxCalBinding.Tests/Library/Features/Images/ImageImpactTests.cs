using System.Globalization;
using System.Numerics;

namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Tests computing how a synthetic image would change with another calibration product.</summary>
public sealed class ImageImpactTests : IDisposable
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
    public void More_gain_in_one_swath_darkens_only_that_swath_in_every_kind_of_image(string mode, string type, string version)
    {
        SyntheticImage image = (
            version == "002.36" ? SyntheticImage.FromEarlyProcessor(type) : new() { Type = type, ProcessorVersion = version }
        ) with
        {
            Mode = mode,
        };
        AuxCalDocument raised = SyntheticAntenna.CreateDocument(calibration =>
            calibration[image.Swaths[^1], Polarisation.VH].ElevationAntennaPattern.AddGainAndPhase(_ => 0.3)
        );
        ImageImpact impact = ComputeImpact(image, raised);
        Assert.Equal(image.Swaths.SelectMany(swath => new[] { $"{swath} VH", $"{swath} VV" }), impact.Swaths.Select(swath => $"{swath}"));
        Assert.All(impact.Swaths, swath =>
        {
            double expected = $"{swath}" == $"{image.Swaths[^1]} VH" ? -0.3 : 0;
            Assert.All([swath.MinDb, swath.MeanDb, swath.MaxDb], db => Assert.Equal(expected, db, 1e-9));
            Assert.Equal(image.ImagesPerSwath * SyntheticImage.PatternsPerSwath, swath.Corrections.Count);
            Assert.Equal(type == "SLC_", swath.MinPhase is not null);
        });
        Assert.Equal(!image.HasRoll, GetNoteKinds(impact).Contains(ImpactNoteKind.RollComputed));
    }

    [Fact]
    public void Gain_slope_is_evaluated_at_the_elevation_angle_minus_the_roll_of_each_time()
    {
        // The angles are 26.5 to 31.5 degrees, and the rolls 30, 30.125 and 30.25.
        SwathImpact iw1 = ComputeImpact(
            Slc,
            SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainAndPhase(angle => 0.1 * angle))
        ).Swaths[0];
        Assert.Equal(-0.15, iw1.MinDb, 1e-9);
        Assert.Equal(0.375, iw1.MaxDb, 1e-9);
        Assert.Equal(0.1125, iw1.MeanDb, 1e-3);
    }

    [Fact]
    public void Phase_added_to_the_pattern_is_subtracted_from_an_SLC()
    {
        SwathImpact iw1 = ComputeImpact(
            Slc,
            SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => 0, phase: 3))
        ).Swaths[0];
        Assert.All([iw1.MinPhase.Value, iw1.MaxPhase.Value], phase => Assert.Equal(-3, phase, 1e-9));
    }

    [Theory]
    [InlineData("002.36", false, false)]
    [InlineData("002.36", false, true)]
    [InlineData("002.40", true, false)]
    [InlineData("", false, false)]
    public void SLC_from_before_processor_2_43_gets_the_whole_phase_correction(string version, bool hasPhase, bool givesOldProduct)
    {
        ImageImpact impact = ComputeImpact(
            Slc with
            {
                ProcessorVersion = version,
                HasPhase = hasPhase,
            },
            SyntheticAntenna.CreateDocument(),
            givesOldProduct ? SyntheticAntenna.CreateDocument() : null
        );

        // The first sample is at 26.5 degrees and the roll is 30, which is 14 increments below the pattern's centre.
        double patternPhase = SyntheticAntenna.CreateCalibration().Iw1Pattern().Values[SyntheticAntenna.CentreIndex - 14].Phase;
        Assert.Equal(-patternPhase, impact.Swaths[0].Corrections[0].PhaseChanges[0], 1e-9);
        Assert.Contains(ImpactNoteKind.PhaseCorrectionAdded, GetNoteKinds(impact));
    }

    [Theory]
    [InlineData("002.36", false, true)]
    [InlineData("003.31", true, true)]
    [InlineData("002.43", false, false)]
    public void Pattern_without_phase_gives_no_phase_changes_and_a_note(string version, bool hasPhase, bool isVersion29)
    {
        AuxCalDocument product = isVersion29
            ? new(Examples.InDecibels(SyntheticAntenna.CreateCalibration()))
            : SyntheticAntenna.CreateDocument();
        ImageImpact impact = ComputeImpact(Slc with { ProcessorVersion = version, HasPhase = hasPhase }, product);
        Assert.Null(impact.Swaths[0].Corrections[0].PhaseChanges);
        Assert.Contains(ImpactNoteKind.PhaseUnknown, GetNoteKinds(impact));
    }

    [Theory]
    [InlineData(0, 0, true, false)]
    [InlineData(0.01, 0, true, true)]
    [InlineData(0, 0.01, true, true)]
    [InlineData(0.01, 0, false, false)]
    [InlineData(0.1, 0, false, true)]
    public void Old_product_is_the_baseline_and_gets_a_warning_if_it_differs_from_the_annotation(
        double db,
        double phase,
        bool hasRoll,
        bool warns
    )
    {
        ImageImpact impact = ComputeImpact(
            Slc with
            {
                HasRoll = hasRoll,
            },
            SyntheticAntenna.CreateDocument(),
            SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => db, phase))
        );
        Assert.Equal(db, impact.Swaths[0].MeanDb, 1e-9);
        Assert.Equal(warns ? [ImpactNoteKind.OldPatternDiffers] : [], impact.Notes.Where(note => note.IsWarning).Select(note => note.Kind));
    }

    [Theory]
    [InlineData(Mission.S1A, 7, null)]
    [InlineData(Mission.S1A, 6, ImpactNoteKind.OtherConfiguration)]
    [InlineData(Mission.S1B, 7, ImpactNoteKind.OtherMission)]
    public void Product_of_another_mission_or_configuration_gets_a_warning(Mission mission, int id, ImpactNoteKind? kind)
    {
        string path = AuxCalPackage.Write(
            SyntheticAntenna.CreateDocument(),
            Examples.Identity with
            {
                Mission = mission,
                ConfigurationId = id,
            },
            _folder.Root
        );
        Assert.Equal(kind, ComputeImpact(Slc, AuxCalDocument.Load(path)).Notes.SingleOrDefault(note => note.IsWarning)?.Kind);
    }

    [Fact]
    public void Processing_gains_are_in_the_order_HH_HV_VV_VH_and_scale_amplitudes()
    {
        ImageImpact impact = ComputeImpactWithGains(
            (Slc with { Polarisations = Enum.GetValues<Polarisation>() }).Write(_folder),
            ("IW_SLC__1", "2 20 200 2000")
        );
        Assert.Equal(
            [("HH", 0), ("HV", 20), ("VH", 60), ("VV", 40)],
            impact.Swaths.Take(4).Select(swath => ($"{swath.Polarisation}", Math.Round(swath.MeanDb, 6)))
        );
        Assert.Equal(60, impact.Swaths[2].ProcessingGainChangeDb.Value, 9);
        Assert.DoesNotContain(ImpactNoteKind.ProcessingGainsLeftOut, GetNoteKinds(impact));
    }

    [Theory]
    [InlineData("SM", "GRDF", 3.5)]
    [InlineData("SM", "GRDH", 10)]
    [InlineData("IW", "GRDM", 40)]
    [InlineData("EW", "GRDH", 25)]
    [InlineData("WV", "GRDM", 25)]
    public void Processing_gain_is_that_of_the_resolution_class_even_in_a_renamed_product(string mode, string type, double spacing)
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
        Assert.Equal(20, ComputeImpactWithGains(path, gains).Swaths[0].MeanDb, 6);
        Directory.Move(path, _folder["renamed"]);
        Assert.Equal(20, ComputeImpactWithGains(_folder["renamed"], gains).Swaths[0].MeanDb, 6);
    }

    [Fact]
    public void Missing_ambiguous_or_invalid_processing_gain_throws()
    {
        string path = Slc.Write(_folder);
        Assert.Contains("IW_SLC__1", Assert.Throws<ImpactException>(() => ComputeImpactWithGains(path, ("IW_GRDH_1", "1 1 1 1"))).Message);
        Assert.Throws<ImpactException>(() => ComputeImpactWithGains(path, ("IW_SLC__1", "1 1 0 1")));
        Assert.Throws<ImpactException>(() => ComputeImpactWithGains(path, ("IW_SLC__1", "1 1 1 1"), ("IW_SLC__1", "1 1 3 1")));
        Assert.Equal(
            "count-mismatch",
            Assert.Throws<DocumentFormatException>(() => ComputeImpactWithGains(path, ("IW_SLC__1", "1 1 1"))).Cause.Rule
        );
        var onlyNewGains = new ImpactOptions { NewProcessingGains = ProcessingGains.Load(_folder["new.xml"]) };
        Assert.Throws<ArgumentException>(() => ImageImpact.Of(Level1Geometry.Load(path), SyntheticAntenna.CreateDocument(), onlyNewGains));
    }

    [Fact]
    public void Absolute_constant_is_reported_but_not_applied()
    {
        AuxCalDocument doubled = SyntheticAntenna.CreateDocument(calibration =>
            calibration.CalibrationParamsList.ForEach(record => record.AbsoluteCalibrationConstant = 2)
        );
        Assert.Contains(ImpactNoteKind.AbsoluteConstantUnknown, GetNoteKinds(ComputeImpact(Slc, doubled)));
        Assert.Contains("from 1 to 2", string.Concat(ComputeImpact(Slc, doubled, SyntheticAntenna.CreateDocument()).Notes));

        _folder.Write(
            $"{Slc.Name}/annotation/calibration/calibration-s1a-iw1-slc-vv-001.xml",
            "<calibration><calibrationInformation><absoluteCalibrationConstant>1.5</absoluteCalibrationConstant>"
                + "</calibrationInformation></calibration>"
        );
        SwathImpact iw1 = ComputeImpact(Slc, doubled).Swaths[0];
        Assert.Equal((1.5, 2, 0), (iw1.OldAbsoluteConstant, iw1.NewAbsoluteConstant, Math.Round(iw1.MeanDb, 6)));
    }

    [Fact]
    public void Unusable_pattern_or_record_throws_with_the_cause()
    {
        Assert.Equal(
            "IW1 VV: the image's elevation angles, from 26.5 to 31.5 degrees, go outside the table of the new product, "
                + "which covers 27 to 33 at the roll 30",
            GetErrorMessage(calibration => calibration.Iw1Pattern().ElevationAngleIncrement = 0.05)
        );
        Assert.Contains("cannot be evaluated", GetErrorMessage(calibration => calibration.Iw1Pattern().ElevationAngleIncrement = 0));
        Assert.Contains(
            "not finite at the elevation angle 30",
            GetErrorMessage(calibration => calibration.Iw1Pattern().Values[SyntheticAntenna.CentreIndex] = Complex.NaN)
        );
        Assert.Contains("is zero", GetErrorMessage(calibration => calibration.Iw1Pattern().Values[SyntheticAntenna.CentreIndex] = 0));
        Assert.Contains("no record", GetErrorMessage(calibration => calibration.Remove(Swath.IW3, Polarisation.VV)));
        Assert.Contains(
            "2 records",
            GetErrorMessage(calibration => calibration.CalibrationParamsList.Add(Examples.Record(Swath.IW2, Polarisation.VV)))
        );
        var uncorrected = Level1Geometry.Load(Slc.Write(_folder, "Applied>true", "Applied>false"));
        Assert.Contains(
            "no elevation pattern was applied",
            Assert.Throws<ImpactException>(() => ImageImpact.Of(uncorrected, SyntheticAntenna.CreateDocument())).Message
        );

        string GetErrorMessage(Action<AuxiliaryCalibration> edit) =>
            Culture.Under("de-DE", () =>
                Assert.Throws<ImpactException>(() => ComputeImpact(Slc, SyntheticAntenna.CreateDocument(edit))).Message
            );
    }

    [Fact]
    public void CSV_has_a_factor_and_a_phase_for_each_sample()
    {
        ImageImpact impact = ComputeImpact(
            Slc,
            SyntheticAntenna.CreateDocument(calibration => calibration.Iw1Pattern().AddGainAndPhase(_ => 20, phase: 0.5))
        );
        string[] lines = Encoding.UTF8.GetString(Culture.Under("fi-FI", () => CaptureBytes(impact.SaveCsv))).TrimEnd().Split('\n');
        Assert.Equal(1 + (3 * SyntheticImage.PatternsPerSwath * SyntheticImage.SamplesPerPattern), lines.Length);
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
    public void Product_made_from_the_synthetic_sample_gets_a_warning()
    {
        AuxCalDocument mixed = SyntheticAntenna.CreateDocument(calibration =>
            calibration[Swath.IW1, Polarisation.VV].AzimuthAntennaPattern = AuxCalSample.Load().FirstRecord().AzimuthAntennaPattern
        );
        Assert.Equal(ImpactNoteKind.Synthetic, ComputeImpact(Slc, mixed).Notes.Single(note => note.IsWarning).Kind);
    }

    private static IEnumerable<ImpactNoteKind> GetNoteKinds(ImageImpact impact) => impact.Notes.Select(note => note.Kind);

    private ImageImpact ComputeImpact(SyntheticImage image, AuxCalDocument product, AuxCalDocument old = null) =>
        ImageImpact.Of(Level1Geometry.Load(image.Write(_folder)), product, new ImpactOptions { OldProduct = old });

    /// <summary>Computes the impact of changing only the processing gains, from 2 for every polarisation to the given ones.</summary>
    private ImageImpact ComputeImpactWithGains(string image, params (string Id, string Gains)[] gains) =>
        ImageImpact.Of(
            Level1Geometry.Load(image),
            SyntheticAntenna.CreateDocument(),
            new ImpactOptions
            {
                OldProcessingGains = ProcessingGains.Load(
                    _folder.Write("old.xml", SyntheticImage.FormatAuxPp1([.. gains.Select(row => (row.Id, "2 2 2 2"))]))
                ),
                NewProcessingGains = ProcessingGains.Load(_folder.Write("new.xml", SyntheticImage.FormatAuxPp1(gains))),
            }
        );
}

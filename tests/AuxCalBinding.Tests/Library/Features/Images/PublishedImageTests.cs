using System.Text.RegularExpressions;
using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Checks the formulas against published products and the annotations that ESA's processor wrote.</summary>
public sealed class PublishedImageTests : IDisposable
{
    private const string Slc = "real/level1/S1B_IW_SLC__1SDV_20210401T052622_20210401T052650_026269_032297_EFA4.SAFE";
    private const string Grd = "real/level1/" + TestPaths.Image2021;
    private const string ExtraWide = "impact/S1A_EW_SLC__1SDH_20210403T122536_20210403T122630_037286_046484_8152.SAFE";
    private const string WithoutRoll = "impact/S1A_IW_GRDH_1SDV_20150203T043109_20150203T043134_004454_00574F_FEC3.SAFE";
    private const string Of2016 = "impact/S1A_AUX_CAL_V20160627T000000_G20190626T100501.SAFE.zip";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.Shared)]
    [InlineData(Slc, 10, 1e-4)]
    [InlineData(Grd, 27, 1e-4)]
    [InlineData(ExtraWide, 18, 1e-4)]
    [InlineData(WithoutRoll, 27, 0.01)]
    public void Product_that_an_image_names_changes_nothing_and_more_gain_darkens_the_image(
        string path,
        int patternCount,
        double toleranceDb
    )
    {
        var image = Level1Geometry.Load(SharedPath(path));
        string named = AuxCalCatalogue.Scan(TestPaths.Real("cal")).Select(image.Product).Product.Path;
        var product = AuxCalDocument.Load(named);
        Assert.Equal(patternCount, image.Patterns.Count);
        Assert.DoesNotContain(ImageImpact.Of(image, product, new() { OldProduct = product }).Notes, note => note.IsWarning);
        AssertChange(0);

        foreach (
            ElevationAntennaPattern pattern in product.Calibration.CalibrationParamsList.Select(record => record.ElevationAntennaPattern)
        )
        {
            if (pattern.HasPhase)
            {
                pattern.AddGainAndPhase(_ => 0.3);
            }
            else
            {
                pattern.ValuesDb = Array.ConvertAll(pattern.ValuesDb, db => db + 0.3);
            }
        }

        AssertChange(-0.3);

        void AssertChange(double db) => Assert.All(ImageImpact.Of(image, product).Swaths, swath =>
            {
                Assert.All([swath.MinDb, swath.MaxDb], found => Assert.Equal(db, found, toleranceDb));
                Assert.All([swath.MinPhase ?? 0, swath.MaxPhase ?? 0], found => Assert.Equal(0, found, 1e-5));
            });
    }

    [TheoryWith(Needs.Shared)]
    [InlineData(Slc)]
    [InlineData(Grd)]
    [InlineData(ExtraWide)]
    public void Nominal_steering_law_gives_the_annotated_roll_and_the_opposite_sign_does_not(string path)
    {
        string annotation = Directory.GetFiles(SharedPath(path + "/annotation")).Single();
        _folder.Write("image/manifest.safe", File.ReadAllBytes(SharedPath(path + "/manifest.safe")));
        _folder.Write("image/annotation/a.xml", Regex.Replace(File.ReadAllText(annotation), "<roll>[^<]*</roll>", ""));
        Assert.All(GetRollErrors(RollSteering.Nominal), error => Assert.InRange(error, 0, 0.01));
        Assert.All(GetRollErrors(new RollSteering(29.45, 711700, -5.66e-5)), error => Assert.InRange(error, 0.4, 2));

        IEnumerable<double> GetRollErrors(RollSteering law) =>
            Level1Geometry
                .Load(_folder["image"], law)
                .Patterns.Zip(Level1Geometry.Load(SharedPath(path)).Patterns, (computed, annotated) =>
                    Math.Abs(computed.Roll - annotated.Roll)
                );
    }

    [FactWith(Needs.Shared)]
    public void Nominal_steering_law_equals_the_published_AUX_INS()
    {
        var law = RollSteering.Load(TestPaths.Real("siblings", "S1B_AUX_INS_V20160422T000000_G20211027T134314.SAFE"));
        Assert.Equivalent(RollSteering.Nominal, law, strict: true);
    }

    [FactWith(Needs.Shared)]
    public void Third_processing_gain_in_a_published_AUX_PP1_is_that_of_VV()
    {
        var options = new ImpactOptions
        {
            OldProcessingGains = ProcessingGains.Load(SharedPath("impact/S1B_AUX_PP1_V20160422T000000_G20180313T093244.SAFE")),
            NewProcessingGains = ProcessingGains.Load(TestPaths.Real("siblings", "S1B_AUX_PP1_V20160422T000000_G20240423T074411.SAFE")),
        };
        var impact = ImageImpact.Of(
            Level1Geometry.Load(SharedPath(Slc)),
            AuxCalDocument.Load(TestPaths.Real("cal", TestPaths.ProductOfS1B)),
            options
        );

        // The fourth gain would give a change of 0.30 dB, and the first two would give none.
        Assert.Equal(0.27, impact.Swaths[0].MeanDb, 1e-4);
        Assert.Equal(1081396.8669, options.NewProcessingGains.Find("IW_SLC__1", Swath.IW1, Polarisation.VV));
        Assert.Equal(ImpactNoteKind.OldPp1Differs, Assert.Single(impact.Notes, note => note.IsWarning).Kind);
    }

    [FactWith(Needs.Shared)]
    public void Published_change_within_the_beam_is_far_smaller_than_in_the_main_lobe()
    {
        var change = CalibrationDifference.Between(
            AuxCalDocument.Load(SharedPath(Of2016)),
            AuxCalDocument.Load(TestPaths.Real("cal", TestPaths.ProductOf2017)),
            new DifferenceOptions { RecordFilter = record => $"{record}" == "IW1 HH" }
        );
        PatternDifference pattern = Assert.Single(Assert.Single(change.Changed).Patterns);
        Assert.Equal(
            [-0.07, 0.09, -0.32],
            new[] { pattern.InBeam.MinDb, pattern.InBeam.MaxDb, pattern.MainLobeGainDb.Value.Change }.Select(db => Math.Round(db, 2))
        );
    }

    [FactWith(Needs.Shared)]
    public void Stripmap_patterns_of_versions_2_9_and_2_10_differ_only_outside_their_beams()
    {
        var before = AuxCalDocument.Load(TestPaths.Real("cal", TestPaths.ProductOfVersion29));
        var after = AuxCalDocument.Load(TestPaths.Real("cal", "s1a-aux-cal.xml"));
        var options = new DifferenceOptions { ToleranceDb = 0.05, RecordFilter = record => SwathModes.GetMode(record.Swath) == "SM" };
        Assert.Equal((23, 0), (CountChangedPatterns(options), CountChangedPatterns(options with { InBeamOnly = true })));

        int CountChangedPatterns(DifferenceOptions differenceOptions) =>
            CalibrationDifference.Between(before, after, differenceOptions).Changed.Sum(record => record.Patterns.Count);
    }

    private static string SharedPath(string path) => TestPaths.Real("..", path);
}

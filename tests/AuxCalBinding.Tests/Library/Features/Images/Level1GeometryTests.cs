using System.IO.Compression;

namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Tests reading the antenna patterns from the annotations of a Level-1 product.</summary>
public sealed class Level1GeometryTests : IDisposable
{
    private const string FirstAnnotation = "s1a-iw1-slc-vv-001.xml";

    private static readonly SyntheticImage Image = new();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Loaded_pattern_has_the_swath_time_roll_and_samples_of_its_annotation()
    {
        var image = Level1Geometry.Load(Path.Join(Image.Write(_folder), "manifest.safe"));
        AnnotatedPattern second = image.Patterns.Where(pattern => pattern.AnnotationFile == FirstAnnotation).ElementAt(1);
        Assert.Equal((3.31m, SyntheticImage.AuxPp1Name), (image.Product.ProcessorVersion, image.Product.AuxPp1Name));
        Assert.Equal((Swath.IW1, Polarisation.VV, 30.125), (second.Swath, second.Polarisation, second.Roll));
        Assert.Equal((SyntheticImage.StartTime.AddSeconds(5), DateTimeKind.Utc), (second.AzimuthTime, second.AzimuthTime.Kind));
        Assert.Equal((26.5, 31.5, 0.0053), (second.ElevationAngles[0], second.ElevationAngles[^1], second.SlantRangeTimes[0]));
        Assert.Equal((true, true, false), (second.HasPhase, second.WasApplied, second.IsRollComputed));
        Assert.Empty(image.MissingAnnotations);
    }

    [Fact]
    public void Missing_roll_is_computed_with_the_given_steering_law()
    {
        string path = SyntheticImage.FromEarlyProcessor("GRDH").Write(_folder);
        Assert.All(Level1Geometry.Load(path, new RollSteering(31, 0, 0)).Patterns, pattern =>
            Assert.Equal((31, true, false), (pattern.Roll, pattern.IsRollComputed, pattern.HasPhase))
        );
    }

    [Fact]
    public void Renamed_annotations_are_read_other_files_are_skipped_and_absent_ones_are_listed()
    {
        string path = Image.Write(_folder);
        _folder.Write($"{Image.Name}/annotation/notes.xml", "<notes/>");
        _folder.Write($"{Image.Name}/annotation/calibration/calibration-{FirstAnnotation}", "cut short");
        foreach (string file in Directory.GetFiles(Path.Join(path, "annotation"), "s1a*"))
        {
            File.Move(file, file.Replace("s1a-", "", StringComparison.Ordinal));
        }

        var renamed = Level1Geometry.Load(path);
        Assert.Equal(18, renamed.Patterns.Count);
        Assert.Empty(renamed.MissingAnnotations);

        Directory.Delete(path, recursive: true);
        File.Delete(Path.Join(Image.Write(_folder), "annotation", FirstAnnotation));
        Assert.Equal([FirstAnnotation], Level1Geometry.Load(path).MissingAnnotations);
    }

    [Theory]
    [InlineData("<elevationAngle count=\"21\">2.650000000000e+001 ", "<elevationAngle count=\"21\">", "count-mismatch", 16)]
    [InlineData("<elevationPattern count=\"21\">", "<elevationPattern count=\"21\">1 ", "count-mismatch", 17)]
    [InlineData("<slantRangeTime count=\"21\">", "<slantRangeTime count=\"22\">", "count-mismatch", 15)]
    [InlineData("<antennaPatternList count=\"3\">", "<antennaPatternList count=\"4\">", "count-mismatch", 11)]
    [InlineData("2.650000000000e+001", "26,5", "invalid-number", 16)]
    [InlineData("2.650000000000e+001", "NaN", "non-finite", 16)]
    [InlineData("<roll>30</roll>", "<roll/>", "invalid-number", 18)]
    [InlineData("<roll>30</roll>", "<roll>3<b/>0</roll>", "unknown-element", 18)]
    [InlineData("<swath>IW1</swath>\n", "<swath>8</swath>\n", "enumeration", 13)]
    [InlineData("azimuthTime>", "time>", "missing-element", 12)]
    [InlineData("product>", "noise>", "wrong-product", 2)]
    [InlineData("</product>", "", "truncated", 37)]
    public void Malformed_annotation_is_rejected_with_its_file_rule_and_line(string old, string replacement, string rule, int line)
    {
        string path = (Image with { Polarisations = [Polarisation.VV] }).Write(_folder, old, replacement);
        Finding cause = Assert.Throws<DocumentFormatException>(() => Level1Geometry.Load(path)).Cause;
        Assert.Equal((FirstAnnotation, rule, line), (Path.GetFileName(cause.Path), cause.Rule, cause.Line));
    }

    [Fact]
    public void Input_without_antenna_patterns_is_rejected()
    {
        Assert.Equal("wrong-product", GetRejectionRule(Examples.Pack(_folder["cal"])));
        Assert.Equal("wrong-product", GetRejectionRule(Path.Join(Image.Write(_folder), "annotation", FirstAnnotation)));
        Assert.Equal("missing-file", GetRejectionRule(_folder.Write("manifest-only/manifest.safe", Image.CreateFiles()[0].Text)));
        Assert.Equal("missing-element", GetRejectionRule(Image.Write(_folder, "antennaPatternList", "other")));

        static string GetRejectionRule(string path) => Assert.Throws<DocumentFormatException>(() => Level1Geometry.Load(path)).Cause.Rule;
    }

    [Fact]
    public void Image_data_in_a_zip_is_not_unpacked()
    {
        string path = _folder["image.zip"];
        WriteZip(File.Create(path), imageMebibytes: 2);
        Assert.Equal(18, Level1Geometry.Load(path, limits: new ReadLimits { MaxBytes = 100_000 }).Patterns.Count);
    }

    [FactWith(Needs.Unix)]
    public void Annotations_are_found_beyond_four_gibibytes_in_a_zip()
    {
        string path = _folder["image.zip"];
        WriteZip(new SparseFile(path), imageMebibytes: 4100);
        Assert.True(new FileInfo(path).Length > uint.MaxValue);
        Assert.Equal(18, Level1Geometry.Load(path).Patterns.Count);
    }

    private static void WriteZip(Stream file, int imageMebibytes)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Create);
        using (Stream image = zip.CreateEntry($"{Image.Name}/measurement/image.tiff", CompressionLevel.NoCompression).Open())
        {
            byte[] zeros = new byte[SparseFile.BlockSize];
            for (int block = 0; block < imageMebibytes; block++)
            {
                image.Write(zeros);
            }
        }

        foreach ((string name, string text) in Image.CreateFiles())
        {
            using Stream entry = zip.CreateEntry($"{Image.Name}/{name}").Open();
            entry.Write(Encoding.UTF8.GetBytes(text));
        }
    }

    /// <summary>A file that seeks over each block of image data instead of writing it, so that the blocks take no disk space.</summary>
    private sealed class SparseFile(string path) : FileStream(path, FileMode.Create)
    {
        public const int BlockSize = 1 << 20;

        public override void Write(byte[] buffer, int offset, int count)
        {
            if (count == BlockSize)
            {
                Seek(count, SeekOrigin.Current);
            }
            else
            {
                base.Write(buffer, offset, count);
            }
        }
    }
}

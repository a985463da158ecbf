using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Loading and saving give the same bytes through paths and streams, both synchronously and asynchronously.</summary>
public sealed class PathAndStreamTests : FileTestBase
{
    private static readonly byte[] Xml = File.ReadAllBytes(CleanXmlPath);

    [Fact]
    public async Task Bound_document_round_trips_through_paths_and_streams()
    {
        await (await BoundDocument<AuxiliaryCalibration>.LoadAsync(CleanXmlPath)).SaveAsync(Folder["a.xml"]);
        Assert.Equal(Xml, File.ReadAllBytes(Folder["a.xml"]));

        using var output = new MemoryStream();
        await (await BoundDocument<AuxiliaryCalibration>.LoadAsync(new OneByteAtATimeStream(Xml))).SaveAsync(output);
        Assert.Equal(Xml, output.ToArray());
        Assert.Equal(Xml, CaptureBytes(stream => BoundDocument<AuxiliaryCalibration>.Load(new OneByteAtATimeStream(Xml)).Save(stream)));
    }

    [Fact]
    public async Task Saving_a_package_to_a_stream_writes_only_its_data_file()
    {
        byte[] zip = Archives.Zip(GetProductFiles(ProductA));
        Assert.Equal(Xml, CaptureBytes(stream => SafeDocument<AuxiliaryCalibration>.Load(new OneByteAtATimeStream(zip)).Save(stream)));

        using var output = new MemoryStream();
        await (await SafeDocument<AuxiliaryCalibration>.LoadAsync(Folder.Write($"{ProductA}.zip", zip))).SaveAsync(output);
        Assert.Equal(Xml, output.ToArray());
    }

    [Fact]
    public void Diff_across_schema_versions_says_that_phases_are_not_compared()
    {
        new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Save(Folder["old.xml"]);
        Assert.Contains("phases are not compared", Run("diff", Folder["old.xml"], CleanXmlPath).Exits(0).Error);
    }
}

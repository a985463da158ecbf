using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Paths and streams, with and without waiting, all give the same bytes.</summary>
public sealed class EntryPointTests : FileTests
{
    private static readonly byte[] Xml = File.ReadAllBytes(Clean);

    [Fact]
    public async Task A_bound_document_goes_through_paths_and_streams()
    {
        await (await BoundDocument<AuxiliaryCalibration>.LoadAsync(Clean)).SaveAsync(Folder["a.xml"]);
        Assert.Equal(Xml, File.ReadAllBytes(Folder["a.xml"]));

        using var output = new MemoryStream();
        await (await BoundDocument<AuxiliaryCalibration>.LoadAsync(new TricklingStream(Xml))).SaveAsync(output);
        Assert.Equal(Xml, output.ToArray());
        Assert.Equal(Xml, Written(stream => BoundDocument<AuxiliaryCalibration>.Load(new TricklingStream(Xml)).Save(stream)));
    }

    [Fact]
    public async Task A_package_gives_a_stream_its_bare_data()
    {
        byte[] zip = Archives.Zip(FilesOf(A));
        Assert.Equal(Xml, Written(stream => SafeDocument<AuxiliaryCalibration>.Load(new TricklingStream(zip)).Save(stream)));

        using var output = new MemoryStream();
        await (await SafeDocument<AuxiliaryCalibration>.LoadAsync(Folder.Write($"{A}.zip", zip))).SaveAsync(output);
        Assert.Equal(Xml, output.ToArray());
    }

    [Fact]
    public void A_difference_across_versions_says_that_phases_are_left_out()
    {
        new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Save(Folder["old.xml"]);
        Assert.Contains("phases are not compared", Run("diff", Folder["old.xml"], Clean).Exits(0).Error);
    }
}

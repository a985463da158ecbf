using System.IO.Compression;
using AuxCalBinding.Packaging.Storage.Zip;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>A valid product with one more entry, which may lead out of the zip.</summary>
public sealed class ZipEntryTests : FetchTests
{
    [Theory]
    [InlineData("/elsewhere/notes.txt", "absolute")]
    [InlineData("//server/share/notes.txt", "absolute")]
    [InlineData("/elsewhere/", "absolute")]
    [InlineData("../folder/", "parent folder")]
    [InlineData("..", "parent folder")]
    [InlineData("a/../../notes.txt", "parent folder")]
    [InlineData(".. /notes.txt", "parent folder")]
    [InlineData("__MACOSX/../../notes.txt", "parent folder")]
    [InlineData("../._notes", "parent folder")]
    [InlineData(@"..\notes.txt", "backslash")]
    [InlineData(@"\notes.txt", "backslash")]
    [InlineData("C:/notes.txt", "drive")]
    [InlineData("C:notes.txt", "drive")]
    [InlineData(".\u0001./notes.txt", "control character")]
    [InlineData("a/nul.txt", "device")]
    [InlineData("COM1", "device")]
    public Task A_name_that_leads_out_is_refused(string name, string cause)
    {
        Archive.Add(Name, zip: ZipWith(name));
        return AssertFailsAsync(cause);
    }

    [Theory]
    [InlineData("./notes.txt")]
    [InlineData("..notes/a..b")]
    [InlineData("empty/")]
    [InlineData("__MACOSX/._notes")]
    [InlineData("aux_cal/résumé.txt")]
    public Task An_unusual_name_that_stays_inside_is_accepted(string name) => AssertArrivesAsync(Archive.Add(Name, zip: ZipWith(name)));

    [Fact]
    public Task A_zip_with_data_descriptors_is_accepted() =>
        AssertArrivesAsync(Archive.Add(Name, zip: Archives.StreamedZip(FakeArchive.Files(Name))));

    [Theory]
    [InlineData("link", 0xA1FF0000)]
    [InlineData("link/", 0xA1FF0000)]
    [InlineData("__MACOSX/link", 0xA1FF0000)]
    [InlineData("junction", 0x400u)]
    public Task A_link_is_refused(string name, uint attributes)
    {
        Archive.Add(Name, zip: ZipWith(name, unchecked((int)attributes)));
        return AssertFailsAsync("marked as a link");
    }

    [Theory]
    [InlineData(0x7075, "01000000002E2E2F61", "'../a' leads out")]
    [InlineData(0x756E, "00000000FFA1", "marked as a link")]
    [InlineData(0x000D, "0000000000000000000000002F", "marked as a link")]
    [InlineData(0x6C78, "040000FFA1", "marked as a link")]
    public Task An_extra_field_that_leads_out_is_refused(int id, string hexData, string cause)
    {
        var extra = new ZipExtra((ushort)id, Convert.FromHexString(hexData));
        Archive.Add(Name, zip: WithDirectory(ZipWith("notes"), records => records[^1] = records[^1] with { Extras = [extra] }));
        return AssertFailsAsync(cause);
    }

    [Fact]
    public Task A_name_that_leads_out_only_in_the_local_header_is_refused()
    {
        Archive.Add(Name, zip: WithDirectory(ZipWith("../a"), records => records[^1] = records[^1] with { Name = "notes"u8.ToArray() }));
        return AssertFailsAsync("'../a' leads out");
    }

    [Fact]
    public Task An_entry_that_the_directory_leaves_out_is_refused()
    {
        Archive.Add(Name, zip: WithDirectory(ZipWith("../a"), records => records.RemoveAt(records.Count - 1)));
        return AssertFailsAsync("does not account for");
    }

    [Fact]
    public async Task Such_a_zip_in_the_folder_is_neither_used_nor_replaced()
    {
        byte[] zip = ZipWith("/notes.txt");
        Folder.Write($"out/{Name}.SAFE.zip", zip);
        Assert.Contains("leads out", (await FetchAsync()).Failure.Message);
        Assert.Equal(zip, File.ReadAllBytes(ZipOf(Name)));
    }

    private static byte[] ZipWith(string name, int attributes = 0)
    {
        var bytes = new MemoryStream();
        bytes.Write(Archives.Zip(FakeArchive.Files(Name)));
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update))
        {
            zip.CreateEntry(name).ExternalAttributes = attributes;
        }

        return bytes.ToArray();
    }

    /// <summary>Edits the central directory, and leaves the local headers and the data as they are.</summary>
    private static byte[] WithDirectory(byte[] zip, Action<List<ZipRecord>> edit)
    {
        var directory = new ZipDirectory(new MemoryStream(zip));
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (ReadOnlyMemory<byte> chunk in directory.Records.SelectMany(directory.BytesOf))
        {
            writer.Write(chunk.Span);
        }

        List<ZipRecord> records = [.. directory.Records];
        edit(records);
        directory.WriteSuccessor(records, writer);
        return bytes.ToArray();
    }
}

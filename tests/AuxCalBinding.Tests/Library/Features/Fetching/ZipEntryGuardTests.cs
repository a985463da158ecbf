using System.IO.Compression;
using AuxCalBinding.Packaging.Storage.Zip;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests fetching a valid product with one extra zip entry, which may be unpacked outside the target folder.</summary>
public sealed class ZipEntryGuardTests : FetchTestBase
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
    public Task Entry_name_that_escapes_the_folder_is_rejected(string name, string cause)
    {
        Archive.Add(ProductName, zip: CreateZipWithEntry(name));
        return AssertFetchFailsAsync(cause);
    }

    [Theory]
    [InlineData("./notes.txt")]
    [InlineData("..notes/a..b")]
    [InlineData("empty/")]
    [InlineData("__MACOSX/._notes")]
    [InlineData("aux_cal/résumé.txt")]
    public Task Unusual_entry_name_that_stays_in_the_folder_is_accepted(string name) =>
        AssertFetchWritesAsync(Archive.Add(ProductName, zip: CreateZipWithEntry(name)));

    [Fact]
    public Task Zip_with_data_descriptors_is_accepted() =>
        AssertFetchWritesAsync(Archive.Add(ProductName, zip: Archives.StreamedZip(FakeArchive.Files(ProductName))));

    [Theory]
    [InlineData("link", 0xA1FF0000)]
    [InlineData("link/", 0xA1FF0000)]
    [InlineData("__MACOSX/link", 0xA1FF0000)]
    [InlineData("junction", 0x400u)]
    public Task Entry_with_link_attributes_is_rejected(string name, uint attributes)
    {
        Archive.Add(ProductName, zip: CreateZipWithEntry(name, unchecked((int)attributes)));
        return AssertFetchFailsAsync("marked as a link");
    }

    [Theory]
    [InlineData(0x7075, "01000000002E2E2F61", "'../a' leads out")]
    [InlineData(0x756E, "00000000FFA1", "marked as a link")]
    [InlineData(0x000D, "0000000000000000000000002F", "marked as a link")]
    [InlineData(0x6C78, "040000FFA1", "marked as a link")]
    public Task Extra_field_with_an_escaping_name_or_a_link_is_rejected(int id, string hexData, string cause)
    {
        var extra = new ZipExtraField((ushort)id, Convert.FromHexString(hexData));
        Archive.Add(
            ProductName,
            zip: EditCentralDirectory(CreateZipWithEntry("notes"), records => records[^1] = records[^1] with { ExtraFields = [extra] })
        );
        return AssertFetchFailsAsync(cause);
    }

    [Fact]
    public Task Entry_name_that_escapes_only_in_the_local_header_is_rejected()
    {
        Archive.Add(
            ProductName,
            zip: EditCentralDirectory(CreateZipWithEntry("../a"), records => records[^1] = records[^1] with { Name = "notes"u8.ToArray() })
        );
        return AssertFetchFailsAsync("'../a' leads out");
    }

    [Fact]
    public Task Entry_that_the_central_directory_omits_is_rejected()
    {
        Archive.Add(ProductName, zip: EditCentralDirectory(CreateZipWithEntry("../a"), records => records.RemoveAt(records.Count - 1)));
        return AssertFetchFailsAsync("does not account for");
    }

    [Fact]
    public async Task Existing_zip_with_an_escaping_entry_is_neither_used_nor_replaced()
    {
        byte[] zip = CreateZipWithEntry("/notes.txt");
        Folder.Write($"out/{ProductName}.SAFE.zip", zip);
        Assert.Contains("leads out", (await FetchAsync()).Failure.Message);
        Assert.Equal(zip, File.ReadAllBytes(GetZipPath(ProductName)));
    }

    private static byte[] CreateZipWithEntry(string name, int attributes = 0)
    {
        var bytes = new MemoryStream();
        bytes.Write(Archives.Zip(FakeArchive.Files(ProductName)));
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update))
        {
            zip.CreateEntry(name).ExternalAttributes = attributes;
        }

        return bytes.ToArray();
    }

    /// <summary>Edits the central directory, and leaves the local headers and the data as they are.</summary>
    private static byte[] EditCentralDirectory(byte[] zip, Action<List<ZipEntryRecord>> edit)
    {
        var directory = new ZipCentralDirectory(new MemoryStream(zip));
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (ReadOnlyMemory<byte> chunk in directory.Records.SelectMany(directory.ReadStoredBytes))
        {
            writer.Write(chunk.Span);
        }

        List<ZipEntryRecord> records = [.. directory.Records];
        edit(records);
        directory.WriteUpdatedDirectory(records, writer);
        return bytes.ToArray();
    }
}

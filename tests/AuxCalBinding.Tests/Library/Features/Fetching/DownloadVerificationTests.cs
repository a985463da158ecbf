using System.IO.Compression;
using System.Text.Json.Nodes;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests that a download is verified before it is written, and that files already in the folder are never replaced.</summary>
public sealed class DownloadVerificationTests : FetchTestBase
{
    private static readonly string EditedXml = Examples.CleanText.ReplaceFirst("-21.500", "-21.501");

    private static List<(string Name, byte[] Bytes)> Files => FakeArchive.Files(ProductName);

    private static byte[] ValidZip => Archives.Zip(Files);

    [Theory]
    [InlineData("hash", null)]
    [InlineData("size", null)]
    [InlineData("hash", "\"\"")]
    [InlineData("hash", "\"sha3:00\"")]
    [InlineData("remote_url", "\"/download/0\"")]
    public Task Missing_or_unusual_optional_field_in_the_list_is_accepted(string field, string json)
    {
        Archive.EditResult = result => result[field] = json is null ? null : JsonNode.Parse(json);
        return AssertFetchWritesAsync(Archive.Add(ProductName));
    }

    [Theory]
    [InlineData("size", "17", "but 17 bytes are listed")]
    [InlineData("size", "\"17\"", "but 17 bytes are listed")]
    [InlineData("size", "1.5", "expected a whole number")]
    [InlineData("hash", "\"MD5:00\"", "its MD5 is")]
    [InlineData("hash", "\"00000000000000000000000000000000\"", "its MD5 is")]
    [InlineData("hash", "7", "expected a string")]
    [InlineData("remote_url", "null", "without an address")]
    [InlineData("remote_url", "\"file:///product.zip\"", "not an HTTP or HTTPS address")]
    public Task Wrong_or_malformed_field_in_the_list_fails_the_fetch(string field, string json, string cause)
    {
        Archive.Add(ProductName);
        Archive.EditResult = result => result[field] = JsonNode.Parse(json);
        return AssertFetchFailsAsync(cause);
    }

    // The listed size and MD5 match each of these downloads, so only the verification of the package can reject it.
    [Theory]
    [InlineData("web page", "web page")]
    [InlineData("empty", "it is empty")]
    [InlineData("tgz", "it is not a zip")]
    [InlineData("truncated", "cannot be read")]
    [InlineData("other product", "by its manifest it is S1A_AUX_CAL_V2001")]
    [InlineData("renamed product", "by its manifest it is S1A_AUX_CAL_V2001")]
    [InlineData("other type", "another type")]
    [InlineData("two products", "2 products")]
    [InlineData("zip in a zip", "no SAFE folder")]
    [InlineData("no manifest", "no manifest")]
    [InlineData("no data", "which the package lacks")]
    [InlineData("other data", "the data file's MD5")]
    [InlineData("escaping entry", "leads out")]
    [InlineData("damaged extra entry", "CRC")]
    public Task Download_that_is_not_an_intact_package_of_the_product_is_not_written(string kind, string cause)
    {
        List<(string Name, byte[] Bytes)> other = FakeArchive.Files(FormatProductName(2001, 2001));
        Archive.Add(
            ProductName,
            zip: kind switch
            {
                "web page" => "\n<!DOCTYPE html><p>Moved"u8.ToArray(),
                "empty" => [],
                "tgz" => Archives.Tgz(Files),
                "truncated" => ValidZip[..^30],
                "other product" => Archives.Zip(other),
                "renamed product" => Archives.Zip(other.Select(file => (ProductName + file.Name[ProductName.Length..], file.Bytes))),
                "other type" => Archives.Zip(FakeArchive.Files(ProductName.Replace("CAL", "PP1"))),
                "two products" => Archives.Zip([.. Files, .. other]),
                "zip in a zip" => Archives.Zip([(ProductName + ".SAFE.zip", ValidZip)]),
                "no manifest" => Archives.Zip([Files[1]]),
                "no data" => Archives.Zip([Files[0]]),
                "other data" => Archives.Zip([Files[0], FakeArchive.Files(ProductName, data: EditedXml)[1]]),
                "escaping entry" => Archives.Zip([.. Files, ("../note.txt", [1])]),
                _ => Encoding.Latin1.GetBytes(
                    Encoding
                        .Latin1.GetString(Archives.Zip([.. Files, ("note.txt", "intact"u8.ToArray())], CompressionLevel.NoCompression))
                        .ReplaceFirst("intact", "broken")
                ),
            }
        );
        return AssertFetchFailsAsync(cause);
    }

    [Theory]
    [InlineData("nan-at-ends.xml", "non-finite")]
    [InlineData("truncated.xml", "truncated")]
    public async Task Product_with_errors_in_its_data_is_fetched_with_its_findings(string data, string rule)
    {
        Archive.Add(ProductName, zip: Archives.Zip(FakeArchive.Files(ProductName, data: File.ReadAllText(Examples.Case(data)))));

        // The first fetch downloads the product, and the second finds it in the folder.
        foreach (FetchResult result in (FetchResult[])[await FetchAsync(), await FetchAsync()])
        {
            Assert.Equal(AuxCalChecker.Check(GetZipPath(ProductName)), result.Findings);
            Assert.Contains(rule, result.Findings.Rules());
        }
    }

    [Theory]
    [InlineData(".SAFE.zip")]
    [InlineData(".SAFE.TGZ")]
    [InlineData(".SAFE")]
    public async Task Valid_product_in_the_folder_is_returned_without_any_request(string extension)
    {
        List<(string Name, byte[] Bytes)> files = extension switch
        {
            ".SAFE.zip" => [(ProductName + extension, ValidZip)],
            ".SAFE.TGZ" => [(ProductName + extension, Archives.Tgz(Files))],
            _ => Files,
        };
        files.ForEach(file => Folder.Write("out/" + file.Name, file.Bytes));
        FetchResult result = await FetchAsync();
        Assert.Equal((Path.Join(OutputFolder, ProductName + extension), true), (result.Path, result.WasPresent));
        Assert.Empty(Archive.Requests);
    }

    [Fact]
    public async Task Damaged_SAFE_folder_is_kept_and_the_zip_is_written_beside_it()
    {
        Archive.Add(ProductName);
        string manifest = Folder.Write("out/" + Files[0].Name, Files[0].Bytes);
        Assert.Equal(GetZipPath(ProductName), (await FetchAsync()).Path);
        Assert.Equal(Files[0].Bytes, File.ReadAllBytes(manifest));
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("notes")]
    [InlineData("truncated")]
    [InlineData("other product")]
    [InlineData("folder")]
    public async Task Other_file_or_folder_with_the_name_of_the_zip_is_not_replaced(string kind)
    {
        Archive.Add(ProductName);
        Folder.Write(
            $"out/{ProductName}.SAFE.zip{(kind == "folder" ? "/a" : "")}",
            kind switch
            {
                "empty" => [],
                "truncated" => ValidZip[..100],
                "other product" => Archives.Zip(FakeArchive.Files(FormatProductName(2001, 2001))),
                _ => "my notes"u8.ToArray(),
            }
        );
        SortedDictionary<string, string> before = Folder.Snapshot();
        FetchResult[] results = [await FetchAsync(), .. await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder)];
        Assert.All(results, result => Assert.Contains("Move it away", result.Failure.Message));
        Assert.Equal(before, Folder.Snapshot());
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task Repacked_zip_in_the_folder_counts_as_present_only_if_its_data_is_unchanged(bool isEdited, bool hasHash)
    {
        Archive.Add(ProductName);
        Archive.EditResult = result =>
        {
            result["size"] = null;
            if (!hasHash)
            {
                result["hash"] = null;
            }
        };
        byte[] existingZip = Archives.Zip(
            FakeArchive.Files(ProductName, data: isEdited ? EditedXml : null),
            CompressionLevel.NoCompression
        );
        Folder.Write($"out/{ProductName}.SAFE.zip", existingZip);
        FetchResult result = Assert.Single(await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder));
        Assert.Equal((isEdited, !isEdited), (result.Failure is not null, result.WasPresent));
        Assert.Equal(existingZip, File.ReadAllBytes(GetZipPath(ProductName)));
    }

    [Fact]
    public async Task File_that_appears_during_the_download_is_kept()
    {
        Archive.Add(ProductName);
        Archive.BeforeAnswer = _ => Task.FromResult(Folder.Write($"out/{ProductName}.SAFE.zip", "mine"));
        Assert.NotNull((await FetchAsync()).Failure);
        Assert.Equal("mine", File.ReadAllText(GetZipPath(ProductName)));
    }

    [Fact]
    public async Task Concurrent_fetches_of_one_product_all_succeed()
    {
        byte[] zip = Archive.Add(ProductName);
        FetchResult[] results = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => FetchAsync()));
        Assert.All(results, result => Assert.Equal(GetZipPath(ProductName), result.ToString()));
        Assert.Equal(zip, File.ReadAllBytes(Assert.Single(Directory.GetFiles(OutputFolder))));
    }

    [FactWith(Needs.Shared)]
    public async Task Published_products_of_each_type_pass_verification()
    {
        string[] paths =
        [
            .. Directory.GetFileSystemEntries(TestPaths.Real("cal"), "S1*.SAFE*"),
            .. Directory.GetDirectories(TestPaths.Real("siblings"), "S1B*"),
        ];
        Array.ForEach(paths, path =>
            Archive.Add(
                Path.GetFileName(path)[..ProductName.Length],
                zip: File.Exists(path) ? File.ReadAllBytes(path) : Archives.Zip(Archives.FilesOf(path))
            )
        );
        IReadOnlyList<FetchResult> results = await CreateFetcher().FetchAsync(paths, OutputFolder);
        Assert.Equal(8, results.Count);
        Assert.All(results, result => Assert.Equal((null, 0), (result.Failure?.Message, result.Findings.Count)));
    }
}

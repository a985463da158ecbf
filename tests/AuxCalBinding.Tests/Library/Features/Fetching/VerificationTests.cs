using System.IO.Compression;
using System.Text.Json.Nodes;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

public sealed class VerificationTests : FetchTests
{
    private static readonly string Edited = Examples.CleanText.With("-21.500", "-21.501");

    private static List<(string Name, byte[] Bytes)> Files => FakeArchive.Files(Name);

    private static byte[] Sound => Archives.Zip(Files);

    [Theory]
    [InlineData("hash", null)]
    [InlineData("size", null)]
    [InlineData("hash", "\"\"")]
    [InlineData("hash", "\"sha3:00\"")]
    [InlineData("remote_url", "\"/download/0\"")]
    public Task What_need_not_be_listed_is_not_missed(string field, string json)
    {
        Archive.EditResult = result => result[field] = json is null ? null : JsonNode.Parse(json);
        return AssertArrivesAsync(Archive.Add(Name));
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
    public Task What_is_listed_must_hold(string field, string json, string cause)
    {
        Archive.Add(Name);
        Archive.EditResult = result => result[field] = JsonNode.Parse(json);
        return AssertFailsAsync(cause);
    }

    // The list vouches for each of these, so only the package can give it away.
    [Theory]
    [InlineData("web page", "web page")]
    [InlineData("empty", "it is empty")]
    [InlineData("tgz", "it is not a zip")]
    [InlineData("cut", "cannot be read")]
    [InlineData("other product", "by its manifest it is S1A_AUX_CAL_V2001")]
    [InlineData("renamed product", "by its manifest it is S1A_AUX_CAL_V2001")]
    [InlineData("other type", "another type")]
    [InlineData("two products", "2 products")]
    [InlineData("zip in a zip", "no SAFE folder")]
    [InlineData("no manifest", "no manifest")]
    [InlineData("no data", "which the package lacks")]
    [InlineData("other data", "the data file's MD5")]
    [InlineData("climbing entry", "leads out")]
    [InlineData("damaged extra", "CRC")]
    public Task Only_a_sound_package_of_that_identity_is_written(string kind, string cause)
    {
        List<(string Name, byte[] Bytes)> other = FakeArchive.Files(Product(2001, 2001));
        Archive.Add(
            Name,
            zip: kind switch
            {
                "web page" => "\n<!DOCTYPE html><p>Moved"u8.ToArray(),
                "empty" => [],
                "tgz" => Archives.Tgz(Files),
                "cut" => Sound[..^30],
                "other product" => Archives.Zip(other),
                "renamed product" => Archives.Zip(other.Select(file => (Name + file.Name[Name.Length..], file.Bytes))),
                "other type" => Archives.Zip(FakeArchive.Files(Name.Replace("CAL", "PP1"))),
                "two products" => Archives.Zip([.. Files, .. other]),
                "zip in a zip" => Archives.Zip([(Name + ".SAFE.zip", Sound)]),
                "no manifest" => Archives.Zip([Files[1]]),
                "no data" => Archives.Zip([Files[0]]),
                "other data" => Archives.Zip([Files[0], FakeArchive.Files(Name, data: Edited)[1]]),
                "climbing entry" => Archives.Zip([.. Files, ("../note.txt", [1])]),
                _ => Encoding.Latin1.GetBytes(
                    Encoding
                        .Latin1.GetString(Archives.Zip([.. Files, ("note.txt", "intact"u8.ToArray())], CompressionLevel.NoCompression))
                        .With("intact", "broken")
                ),
            }
        );
        return AssertFailsAsync(cause);
    }

    [Theory]
    [InlineData("nan-at-ends.xml", "non-finite")]
    [InlineData("truncated.xml", "truncated")]
    public async Task Faults_in_the_data_come_with_the_product(string data, string rule)
    {
        Archive.Add(Name, zip: Archives.Zip(FakeArchive.Files(Name, data: File.ReadAllText(Examples.Case(data)))));
        foreach (FetchResult result in (FetchResult[])[await FetchAsync(), await FetchAsync()])
        {
            Assert.Equal(AuxCalChecker.Check(ZipOf(Name)), result.Findings);
            Assert.Contains(rule, result.Findings.Rules());
        }
    }

    [Theory]
    [InlineData(".SAFE.zip")]
    [InlineData(".SAFE.TGZ")]
    [InlineData(".SAFE")]
    public async Task What_is_there_and_sound_needs_no_network(string extension)
    {
        List<(string Name, byte[] Bytes)> files =
            extension == ".SAFE" ? Files : [(Name + extension, extension == ".SAFE.zip" ? Sound : Archives.Tgz(Files))];
        files.ForEach(file => Folder.Write("out/" + file.Name, file.Bytes));
        FetchResult result = await FetchAsync();
        Assert.Equal((Path.Join(Out, Name + extension), true), (result.Path, result.WasPresent));
        Assert.Empty(Archive.Requests);
    }

    [Fact]
    public async Task A_damaged_folder_is_left_alone_and_the_zip_comes_beside_it()
    {
        Archive.Add(Name);
        string manifest = Folder.Write("out/" + Files[0].Name, Files[0].Bytes);
        Assert.Equal(ZipOf(Name), (await FetchAsync()).Path);
        Assert.Equal(Files[0].Bytes, File.ReadAllBytes(manifest));
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("notes")]
    [InlineData("cut")]
    [InlineData("other product")]
    [InlineData("folder")]
    public async Task Nothing_else_of_that_name_is_replaced(string kind)
    {
        Archive.Add(Name);
        Folder.Write(
            $"out/{Name}.SAFE.zip{(kind == "folder" ? "/a" : "")}",
            kind switch
            {
                "empty" => [],
                "cut" => Sound[..100],
                "other product" => Archives.Zip(FakeArchive.Files(Product(2001, 2001))),
                _ => "my notes"u8.ToArray(),
            }
        );
        SortedDictionary<string, string> before = Folder.Snapshot();
        FetchResult[] results = [await FetchAsync(), .. await Fetcher().FetchAllAsync(Mission.S1A, null, null, Out)];
        Assert.All(results, result => Assert.Contains("Move it away", result.Failure.Message));
        Assert.Equal(before, Folder.Snapshot());
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task A_copy_is_the_listed_product_only_if_it_has_its_data(bool isEdited, bool hasHash)
    {
        Archive.Add(Name);
        Archive.EditResult = result => (result["hash"], result["size"]) = (hasHash ? (string)result["hash"] : null, null);
        byte[] mine = Archives.Zip(FakeArchive.Files(Name, data: isEdited ? Edited : null), CompressionLevel.NoCompression);
        Folder.Write($"out/{Name}.SAFE.zip", mine);
        FetchResult result = Assert.Single(await Fetcher().FetchAllAsync(Mission.S1A, null, null, Out));
        Assert.Equal((isEdited, !isEdited), (result.Failure is not null, result.WasPresent));
        Assert.Equal(mine, File.ReadAllBytes(ZipOf(Name)));
    }

    [Fact]
    public async Task A_file_that_appears_during_the_download_is_kept()
    {
        Archive.Add(Name);
        Archive.BeforeAnswer = _ => Task.FromResult(Folder.Write($"out/{Name}.SAFE.zip", "mine"));
        Assert.NotNull((await FetchAsync()).Failure);
        Assert.Equal("mine", File.ReadAllText(ZipOf(Name)));
    }

    [Fact]
    public async Task Several_fetches_of_one_product_all_succeed()
    {
        byte[] zip = Archive.Add(Name);
        FetchResult[] results = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => FetchAsync()));
        Assert.All(results, result => Assert.Equal(ZipOf(Name), result.ToString()));
        Assert.Equal(zip, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Out))));
    }

    [FactWith(Needs.Shared)]
    public async Task Published_products_of_each_type_pass()
    {
        string[] paths =
        [
            .. Directory.GetFileSystemEntries(Places.Real("cal"), "S1*.SAFE*"),
            .. Directory.GetDirectories(Places.Real("siblings"), "S1B*"),
        ];
        Array.ForEach(
            paths,
            path =>
                Archive.Add(
                    Path.GetFileName(path)[..45],
                    zip: File.Exists(path) ? File.ReadAllBytes(path) : Archives.Zip(Archives.FilesOf(path))
                )
        );
        IReadOnlyList<FetchResult> results = await Fetcher().FetchAsync(paths, Out);
        Assert.Equal(8, results.Count);
        Assert.All(results, result => Assert.Equal((null, 0), (result.Failure?.Message, result.Findings.Count)));
    }
}

using System.Text.Json;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Features.Checking;

/// <summary>
/// The check command as a gate in a pipeline: what it checks or skips in a folder, JSON files, and each package's own XSD.
/// </summary>
public sealed class CheckGateTests : FileTestBase
{
    [Fact]
    public void Everything_in_a_folder_is_checked_or_listed_as_skipped()
    {
        byte[] invalidXml = File.ReadAllBytes(Examples.Case("even-count.xml"));
        WriteProduct(ProductA);
        Array.ForEach([".hidden.xml", "a.json", "notes.txt", "S1A_AUX_INS_V20190228T092500_G20211103T111906.SAFE/manifest.safe"], name =>
            Folder.Write(name, "{}")
        );
        Folder.Write("no-manifest.zip", Archives.Zip([("cal.xml", invalidXml)]));
        Folder.Write(
            "bulk.tgz",
            Archives.Tgz([
                .. GetProductFiles(ProductB),
                ("extra/one.xml", invalidXml),
                ("pom.xml", "<project/>"u8.ToArray()),
                ("read.me", [1]),
            ])
        );
        Folder.Write("download.part", Archives.Zip(GetProductFiles(ProductA))[..1000]);
        Folder.Write("photos.zip", Archives.Zip([("a.jpg", [1])]));

        JsonElement result = JsonDocument.Parse(Run("check", Folder.Root, "--json").Exits(1).Output).RootElement;
        Assert.Equal([ProductA, "bulk.tgz", "bulk.tgz/extra/one.xml", "no-manifest.zip/cal.xml"], Paths("files"));
        Assert.Equal(
            [
                ".hidden.xml",
                "S1A_AUX_INS_V20190228T092500_G20211103T111906.SAFE",
                "a.json",
                "bulk.tgz/pom.xml",
                "bulk.tgz/read.me",
                "download.part",
                "notes.txt",
                "photos.zip",
            ],
            Paths("passedOver")
        );
        Assert.Contains(
            "2 passed, 2 failed (2 errors, 0 warnings); 8 passed over, which --passed-over lists",
            Run("check", Folder.Root).Error
        );
        Assert.Matches("download.part: passed over: .*cut short", Run("check", Folder.Root, "--passed-over").Output);

        IEnumerable<string> Paths(string key) =>
            result.GetProperty(key).EnumerateArray().Select(item => item.GetProperty("path").GetString()[(Folder.Root.Length + 1)..]);
    }

    [Fact]
    public void A_folder_with_only_skipped_files_fails()
    {
        Folder.Write("README.txt", "mine");
        Folder.Write("download.part", Archives.Zip(GetProductFiles(ProductA))[..1000]);
        Assert.Contains("no-product", Run("check", Folder.Root).Exits(1).Output);
    }

    [Fact]
    public void JSON_is_checked_if_its_path_is_given_unless_that_ends_in_xml()
    {
        Run("convert", CleanXmlPath, Folder["good.json"]).Exits(0);
        Run("convert", Examples.Case("even-count.xml"), Folder["even.json"]).Exits(0);
        Assert.Empty(AuxCalChecker.Check(Folder["good.json"]));
        Assert.NotEmpty(AuxCalChecker.Check(Folder["good.json"], new CheckOptions { Plausibility = true }));
        Assert.Matches(@"even\.json:\d\d:\d+: error even-count", Run("check", Folder["even.json"]).Exits(1).Output);
        Assert.Equal(["invalid-json"], AuxCalChecker.Check(Folder.Write("cut.json", "{")).Rules());
        Assert.Equal(["not-xml"], AuxCalChecker.Check(Folder.Write("wrong.xml", File.ReadAllBytes(Folder["good.json"]))).Rules());
        ProcessResult.OfAuxcal(File.ReadAllBytes(Folder["good.json"]), ["check", "-"]).Exits(0);
        Assert.Contains("error xsd", Run("check", Folder["good.json"], "--schema", TestPaths.OurSchema("2.9")).Exits(1).Output);
    }

    [Theory]
    [InlineData("maxOccurs=\"92\"", "maxOccurs=\"2\"", "s1a-aux-cal.xml:44:")]
    [InlineData("maxOccurs=\"92\"", "maxOccurs=\"x\"", "s1-aux-cal.xsd:")]
    [InlineData("\"s1-object-types.xsd\"", "\"../../outside.xsd\"", "does not hold it")]
    public void Each_package_is_validated_against_its_own_schema(string old, string replacement, string expected)
    {
        (string Name, byte[] Bytes)[] files =
        [
            .. GetProductFiles(ProductA)
                .Select(file =>
                    file.Name.EndsWith("aux-cal.xsd", StringComparison.Ordinal)
                        ? (file.Name, Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(file.Bytes).ReplaceFirst(old, replacement)))
                        : file
                ),
        ];
        Array.ForEach(files, file => Folder.Write(file.Name, file.Bytes));
        Folder.Write("bulk.zip", Archives.Zip([.. GetProductFiles(ProductB), ("inner.tgz", Archives.Tgz(files))]));
        Folder.Write("outside.xsd", File.ReadAllBytes(TestPaths.Repository("schema", "2.10", "s1-object-types.xsd")));
        Run("check", Folder.Root).Exits(0);

        ProcessResult outcome = Run("check", Folder.Root, "--own-schema").Exits(1);
        Assert.StartsWith("3 files checked: 1 passed, 2 failed", outcome.Error);
        Assert.All(outcome.Output.TrimEnd().Split('\n'), line => Assert.Contains(expected, line));
    }

    [Fact]
    public void A_package_without_an_XSD_fails_the_own_schema_check()
    {
        Directory.Delete(Path.Join(WriteProduct(ProductA), "support"), recursive: true);
        Assert.Contains("carries no XSD", Run("check", Folder[ProductA], "--own-schema").Exits(1).Output);
    }

    [FactWith(Needs.Shared)]
    public void Published_products_pass_their_own_schemas_and_siblings_point_to_the_generator()
    {
        Assert.Contains("6 passed, 0 failed", Run("check", TestPaths.Real("cal"), "--own-schema", "--strict").Exits(0).Error);
        string sibling = Directory.GetDirectories(TestPaths.Real("siblings"), "*INS*").Single();
        Assert.All([sibling, Directory.GetFiles(Path.Join(sibling, "data")).Single()], path =>
            Assert.Matches("wrong-product.*AuxCalBinding.Generator", Run("check", path).Exits(1).Output)
        );
    }
}

using System.Reflection;
using System.Security.Cryptography;
using AuxCalBinding.Tests.Generator;
using AuxCalBinding.Tests.Runtime.FileSystem;
using AuxCalBinding.Tests.Sibling;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>Loading, saving and checking the packages of siblings, which are auxiliary products of types other than AUX_CAL.</summary>
public sealed class SiblingTests : FileTestBase
{
    private const string Name = "S1A_AUX_PP1_V20200102T030405_G20210607T080910.SAFE";
    private const string DataName = "data/s1a-aux-pp1.xml";

    private const string Xml = """
        <settings schemaVersion="3.1">
          <level>1.50</level> <!-- kept -->
          <gainList count="2">
            <gain count="3">1 2.0 -3e0</gain>
            <gain count="0"/>
          </gainList>
          <model count="2">1 0 0 1</model>
        </settings>
        """;

    private static readonly CheckOptions Siblings = new() { Siblings = true };
    private static readonly SaveOptions Strict = new() { Strict = true };
    private static readonly string Schema = File.ReadAllText(TestPaths.Tests("Library", "Packaging", "Sibling.xsd"));

    [Theory]
    [InlineData(Name)]
    [InlineData($"{Name}/manifest.safe")]
    [InlineData($"{Name}/{DataName}")]
    [InlineData("a.zip")]
    [InlineData("a.tgz")]
    [InlineData($"bulk.zip/{Name}")]
    public void An_edit_in_place_changes_the_value_and_the_checksum(string path)
    {
        WriteFiles(ProductFiles());
        Folder.Write("a.zip", Archives.Zip(ProductFiles()));
        Folder.Write("a.tgz", Archives.Tgz(ProductFiles()));
        Folder.Write("bulk.zip", Archives.Zip([.. ProductFiles(), .. GetProductFiles(ProductA)]));
        SafeDocument<Settings> document = Load(Folder[path]);
        Assert.Empty(document.Findings);
        Assert.Empty(Folder.ChangesBy(() => document.Save(Folder[path], Strict)));

        document.Root.Level = 2.25;
        document.Save(Folder[path], Strict);
        string top = Folder[path.Split('/')[0]];
        IEnumerable<(string Name, byte[] Bytes)> now = Directory.Exists(top)
            ? Archives.FilesOf(top, $"/{Name}/")
            : Archives.Unpack("", File.ReadAllBytes(top));
        Assert.Equal(
            Texts(ProductFiles(Xml.ReplaceFirst("1.50", "2.25")), ""),
            Texts(now.Where(file => file.Name.Contains(Name, StringComparison.Ordinal)), "/")
        );

        static string[] Texts(IEnumerable<(string Name, byte[] Bytes)> files, string prefix) =>
            [.. files.Select(file => file.Name[prefix.Length..] + Encoding.UTF8.GetString(file.Bytes)).Order(StringComparer.Ordinal)];
    }

    [Theory]
    [InlineData("copy.SAFE")]
    [InlineData("copy.zip")]
    [InlineData("copy.tgz")]
    public async Task Save_to_a_new_path_writes_a_complete_copy_of_the_package(string copy)
    {
        SafeDocument<Settings> document = await SafeDocument<Settings>.LoadAsync(new MemoryStream(Archives.Zip(ProductFiles())));
        document.Root.Level = 2.25;
        await document.SaveAsync(Folder[copy]);
        Assert.Empty(AuxCalChecker.Check(Folder[copy], Siblings));
        Assert.Equal(2.25, Load(Folder[copy]).Root.Level);
    }

    [Fact]
    public void Another_product_is_neither_loaded_nor_replaced()
    {
        WriteFiles(ProductFiles());
        WriteProduct(ProductA);
        Folder.Write("version.zip", Archives.Zip(ProductFiles(Xml.ReplaceFirst("3.1", "3.2"))));
        Folder.Write(
            "later.zip",
            Archives.Zip(WithEdit(ProductFiles(), "manifest.safe", "<s1auxsar:validity>2020", "<s1auxsar:validity>2021"))
        );
        Folder.Write("no-manifest.zip", Archives.Zip([("cal.xml", File.ReadAllBytes(CleanXmlPath))]));
        Folder.Write("emptied/manifest.safe", File.ReadAllBytes(Folder[$"{ProductA}/manifest.safe"]));
        Folder.Write("standalone.xml", Xml);
        Assert.Equal("wrong-product", Assert.Throws<DocumentFormatException>(() => Load(Folder[ProductA])).Cause.Rule);
        string[] targets =
        [
            ProductA,
            $"{ProductA}/{DataFile}",
            $"{Name}/support/s1-aux-pp1.xsd",
            "version.zip",
            "no-manifest.zip",
            "emptied",
        ];
        Assert.Empty(
            Folder.ChangesBy(() =>
            {
                Assert.All([.. targets, "later.zip", $"{ProductB}.zip"], target =>
                    Assert.Throws<IOException>(() => Load(Folder[Name]).Save(Folder[target]))
                );
                Assert.All([.. targets, "new.zip"], target =>
                    Assert.Throws<IOException>(() => Load(Folder["standalone.xml"]).Save(Folder[target]))
                );
                Assert.Throws<IOException>(() => Examples.Clean().Save(Folder[Name]));
            })
        );
    }

    [Fact]
    public void Data_that_changes_under_an_old_identity_gives_a_warning()
    {
        WriteFiles(ProductFiles());
        AssertRefused("data-replaced", Load(Folder.Write("standalone.xml", Xml.ReplaceFirst("1.50", "7"))).Save, Name);

        SafeDocument<Settings> stale = Load(Folder[Name]);
        Folder.Write($"{Name}/{DataName}", Xml.ReplaceFirst("1.50", "1.75"));
        AssertRefused("target-changed", stale.Save, Name);

        SafeDocument<Settings> damaged = Load(Folder[Name]);
        Assert.Equal(["checksum-mismatch"], damaged.Findings.Rules());
        AssertRefused("checksum-renewed", damaged.Save, Name);
    }

    [Fact]
    public void Doctype_does_not_prevent_recognising_the_root_and_version_of_a_target()
    {
        const string Doctype = "<!DOCTYPE settings>\n";
        Folder.Write("notes.zip", Archives.Zip([("notes.txt", "my notes"u8.ToArray())]));
        Folder.Write("version.zip", Archives.Zip(ProductFiles(Doctype + Xml.ReplaceFirst("3.1", "3.2"))));
        SafeDocument<Settings> document = Load(Folder.Write("standalone.xml", Doctype + Xml));
        Assert.Empty(
            Folder.ChangesBy(() =>
                Assert.All(["notes.zip/notes.txt", "version.zip"], target =>
                    Assert.Throws<IOException>(() => document.Save(Folder[target]))
                )
            )
        );

        WriteFiles(ProductFiles(Doctype + Xml));
        SafeDocument<Settings> own = Load(Folder[Name]);
        own.Root.Level = 2.25;
        own.Save(Folder[Name], Strict);
        Assert.Equal(Doctype + Xml.ReplaceFirst("1.50", "2.25"), File.ReadAllText(Folder[$"{Name}/{DataName}"]));
    }

    [Fact]
    public void Lenient_load_reports_which_properties_were_not_read()
    {
        WriteFiles(ProductFiles(Xml.ReplaceFirst("<level>1.50</level>", "")));
        Assert.Throws<DocumentFormatException>(() => Load(Folder[Name]));

        var document = SafeDocument<Settings>.Load(Folder[Name], new ReadOptions { Lenient = true });
        Assert.Equal(["missing-element"], document.Findings.Rules());
        Assert.False(document.WasRead(document.Root, "Level"));
        Assert.True(document.WasRead(document.Root, "Model"));
        Assert.Empty(Folder.ChangesBy(() => document.Save(Folder[Name], Strict)));
    }

    [Fact]
    public void A_strict_save_refuses_unknown_content_from_another_file()
    {
        WriteFiles(ProductFiles());
        SafeDocument<Settings> document = Load(Folder[Name]);
        string other = Folder.Write("other.xml", Xml.ReplaceFirst("<gain count=\"0\"/>", "<gain count=\"0\" note=\"x\"/>"));
        document.Root.GainList = Load(other).Root.GainList;
        var options = new SaveOptions { AllowErrors = true, Strict = true };
        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() => document.Save(Folder[Name], options));
        Assert.Equal(["content-imported"], refusal.Findings.Rules());
    }

    [Fact]
    public void Load_error_names_the_data_file_in_its_archive()
    {
        string zip = Folder.Write("a.zip", Archives.Zip(ProductFiles(Xml.ReplaceFirst("1.50", "high"))));
        DocumentFormatException error = Assert.Throws<DocumentFormatException>(() => Load(zip));
        Assert.Equal(($"{zip}/{Name}/{DataName}", 2), (error.Path, error.Line));
    }

    [Theory]
    [InlineData("manifest.safe")]
    [InlineData("support/a.xsd")]
    public void A_bound_document_replaces_no_other_part_of_a_package(string part)
    {
        WriteFiles(ProductFiles());
        Folder.Write($"{Name}/support/a.xsd", Schema);
        Folder.Write($"{Name}/manifest.safe", "<XFDU><metadataReference href='./support/a.xsd'/></XFDU>");
        var document = BoundDocument<Settings>.Load(Folder[$"{Name}/{DataName}"]);
        Assert.Empty(Folder.ChangesBy(() => Assert.ThrowsAny<IOException>(() => document.Save(Folder[$"{Name}/{part}"]))));
    }

    [Fact]
    public void A_bound_document_warns_of_the_manifest_that_it_leaves_stale()
    {
        WriteFiles(ProductFiles());
        var document = BoundDocument<Settings>.Load(Folder[$"{Name}/{DataName}"]);
        document.Save(Folder[$"{Name}/{DataName}"], Strict);
        document.Root.Level = 2.25;
        document.Save(Folder[$"{Name}/data/draft.xml"], Strict);
        AssertRefused("stale-manifest", document.Save, $"{Name}/{DataName}");

        Folder.Write($"{Name}/manifest.safe", "<cut");
        List<Finding> warnings = [];
        document.Save(Folder[$"{Name}/{DataName}"], new SaveOptions { OnWarning = warnings.Add });
        Assert.Equal(["stale-manifest"], warnings.Rules());
        Assert.Contains("2.25", File.ReadAllText(Folder[$"{Name}/{DataName}"]));
    }

    [Theory]
    [InlineData("List count=\"2\"", "List count=\"3\"", "count-mismatch", 3)]
    [InlineData("1 2.0 -3e0", "1 2.0", "count-mismatch", 4)]
    [InlineData("count=\"0\"", "count=\"1\"", "count-mismatch", 5)]
    [InlineData("model count=\"2\"", "model count=\"4\"", "count-mismatch", 7)]
    [InlineData("1 0 0 1", "1 0 0 1 0", "count-mismatch", 7)]
    [InlineData("2.0", "2,0", "invalid-number", 4)]
    [InlineData("2.0", "Infinity", "invalid-number", 4)]
    [InlineData("1.50", "high", "xsd", 2)]
    [InlineData("</settings>", "", "truncated", 7)]
    [InlineData("<settings", "<!DOCTYPE a [<!ENTITY b 'c'>]><settings", "doctype", 1)]
    public void Check_reports_a_data_error_with_its_rule_and_line(string old, string replacement, string rule, int line)
    {
        WriteFiles(ProductFiles(Xml.ReplaceFirst(old, replacement)));
        Finding found = Assert.Single(AuxCalChecker.Check(Folder[Name], Siblings));
        Assert.Equal((rule, line, Severity.Error), (found.Rule, found.Line, found.Severity));
    }

    [Theory]
    [InlineData("2.0", "NaN")]
    [InlineData("1 0 0 1", "1 0 1e999 1")]
    [InlineData("1.50", "-INF")]
    public void The_check_warns_of_a_number_that_is_not_finite(string old, string replacement)
    {
        WriteFiles(ProductFiles(Xml.ReplaceFirst(old, replacement)));
        Finding found = Assert.Single(AuxCalChecker.Check(Folder[Name], Siblings));
        Assert.Equal(("non-finite", Severity.Warning), (found.Rule, found.Severity));
    }

    [Theory]
    [InlineData(DataName, "1.50", "1.75", "checksum-mismatch")]
    [InlineData("manifest.safe", "<s1auxsar:validity>2020", "<s1auxsar:validity>2021", "name-mismatch")]
    [InlineData("manifest.safe", ">AUX_PP1<", ">AUX_INS<", "name-mismatch wrong-product")]
    [InlineData("manifest.safe", ">AUX_PP1<", ">AUX_/../x<", "wrong-product")]
    [InlineData("support/s1-aux-pp1.xsd", "xs:double", "xs:unknown", "xsd")]
    [InlineData("support/s1-aux-pp1.xsd", null, null, "missing-file xsd")]
    [InlineData("manifest.safe", null, null, "missing-file")]
    [InlineData(DataName, null, null, "missing-file")]
    public void Check_reports_a_package_error(string file, string old, string replacement, string rules)
    {
        WriteFiles(WithEdit(ProductFiles(), file, old, replacement));
        Assert.Equal(rules, string.Join(' ', AuxCalChecker.Check(Folder[Name], Siblings).Rules().Distinct()));
    }

    [Fact]
    public void Non_XML_data_passes_only_if_the_package_has_no_schema()
    {
        (string Name, byte[] Bytes)[] files =
        [
            .. WithEdit(ProductFiles("GRIB"), "manifest.safe", DataName, "data/wind")
                .Select(file => (file.Name.Replace(DataName, "data/wind"), file.Bytes)),
        ];
        Assert.Equal(["not-xml"], AuxCalChecker.Check(new MemoryStream(Archives.Zip(files)), Siblings).Rules());
        WriteFiles(WithEdit(files[..2], "manifest.safe", "<metadataReference href", "<other href"));
        Assert.Empty(AuxCalChecker.Check(Folder[Name], Siblings));
    }

    [Theory]
    [InlineData("intArray", "1 -2 2147483647", "1 -2 2147483648")]
    [InlineData("uint64Array", "1 2 18446744073709551615", "1 2 -3")]
    public void Integer_array_with_a_value_out_of_range_is_an_error(string type, string valid, string invalid)
    {
        Assert.Empty(Check(valid));
        Assert.Equal(["invalid-number"], Check(invalid).Rules());

        IReadOnlyList<Finding> Check(string values) =>
            AuxCalChecker.Check(
                new MemoryStream(
                    Archives.Zip(
                        WithEdit(
                            ProductFiles(Xml.ReplaceFirst("1 2.0 -3e0", values)),
                            "s1-aux-pp1.xsd",
                            Schema,
                            Schema.Replace("floatArray", type)
                        )
                    )
                ),
                Siblings
            );
    }

    [Fact]
    public void Calibration_data_with_a_manifest_of_another_type_is_the_wrong_product()
    {
        WriteFiles(WithEdit(GetProductFiles(ProductA, "p/"), "manifest.safe", ">AUX_CAL<", ">AUX_INS<"));
        Assert.Contains("wrong-product", AuxCalChecker.Check(Folder["p"], Siblings).Rules());
    }

    [Fact]
    public void Siblings_are_checked_only_on_request()
    {
        WriteProduct(ProductA);
        Folder.Write($"{Name}.zip", Archives.Zip(ProductFiles(Xml.ReplaceFirst("1 2.0", "1"))));
        Directory.CreateDirectory(Folder[TestPaths.Image2021]);
        Assert.Contains("1 passed, 0 failed; 2 passed over", Run("check", Folder.Root).Exits(0).Error);
        Assert.Contains("--siblings", Run("check", Folder[$"{Name}.zip"]).Exits(1).Output);
        Assert.Contains("1 passed, 1 failed (1 error, 0 warnings); 1 passed over", Run("check", Folder.Root, "--siblings").Exits(1).Error);
    }

    [Fact]
    public void Sibling_checked_against_a_calibration_product_gives_a_warning()
    {
        WriteFiles(ProductFiles());
        string[] gate = ["--siblings", "--strict", "--against", CleanXmlPath];
        Assert.Contains("warning wrong-product", Run(["check", Folder[Name], .. gate]).Exits(1).Output);
        Run(["check", CleanXmlPath, .. gate]).Exits(0);
        Run("check", Folder[Name], "--siblings", "--strict").Exits(0);
    }

    [Fact]
    public void Extra_schema_applies_only_to_products_whose_root_it_declares()
    {
        WriteFiles(ProductFiles());
        string narrower = Folder.Write("narrow.xsd", Schema.ReplaceFirst("xs:double", "xs:int"));
        Assert.Contains(" xsd: ", Run("check", Folder[Name], "--siblings", "--schema", narrower).Exits(1).Output);
        Run("check", Folder[Name], "--siblings", "--schema", TestPaths.OurSchema("2.10")).Exits(0);
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Compiles")]
    [Trait("Category", "Slow")]
    public void Every_published_sibling_passes_and_is_copied_under_its_own_name()
    {
        string[] products = Directory.GetDirectories(TestPaths.Real("siblings"));
        Assert.Equal(
            products.Length,
            AuxCalChecker.CheckAll([TestPaths.Real("siblings")], Siblings).Count(report => report is { IsCompliant: true, Findings: [] })
        );
        foreach (string product in products)
        {
            var binding = new CompiledBinding(Directory.GetFiles(Path.Join(product, "support"), "*aux*.xsd").Single());
            Type root = binding.Parse(File.ReadAllBytes(Directory.GetFiles(Path.Join(product, "data")).Single())).Root.GetType();
            string copy = Folder[Path.GetFileName(product) + ".zip"];
            LoadAs(root, product).Save(copy, Strict);
            Assert.Equal(Digests(Archives.FilesOf(product)), Digests(Archives.Unpack("", File.ReadAllBytes(copy))));

            string misnamed = Folder[Path.GetFileName(product).Replace("_G20", "_G19", StringComparison.Ordinal)];
            WriteFiles(Archives.FilesOf(product, Path.GetFileName(misnamed) + "/"));
            Assert.Equal(["name-mismatch"], AuxCalChecker.Check(misnamed, Siblings).Rules());
        }

        static string[] Digests(IEnumerable<(string Name, byte[] Bytes)> files) =>
            [.. files.Select(file => $"{file.Name.TrimStart('/')} {TempFolder.Digest(file.Bytes)}").Order(StringComparer.Ordinal)];
    }

    // The example in docs/generator.md.
    [FactWith(Needs.Shared)]
    [Trait("Category", "Compiles")]
    public void A_published_AUX_PP1_is_edited_in_its_zip()
    {
        string product = Directory.GetDirectories(TestPaths.Real("siblings"), "*PP1*").Single();
        Type root = new CompiledBinding(Path.Join(product, "support", "s1-aux-pp1.xsd")).Assembly.GetType(
            "Bound.L1AuxiliaryProcessorParameters"
        );
        string zip = Folder.Write("PP1.SAFE.zip", Archives.Zip(Archives.FilesOf(product)));
        dynamic pp1 = LoadAs(root, zip);
        pp1.Root.ProductList[0].CommonProcParams.CorrectIQBiasFlag = false;
        pp1.Save(zip, Strict);
        Assert.Empty(AuxCalChecker.Check(zip, Siblings));
        Assert.Equal(
            File.ReadAllText(Path.Join(product, "data", "s1b-aux-pp1.xml"))
                .ReplaceFirst("<correctIQBiasFlag>true", "<correctIQBiasFlag>false"),
            Encoding.UTF8.GetString(
                Archives.Unpack("", File.ReadAllBytes(zip)).Single(file => file.Name.EndsWith(".xml", StringComparison.Ordinal)).Bytes
            )
        );
    }

    [Theory]
    [InlineData("intArray", "1 -2 +3", "1 2 3.0")]
    [InlineData("uint64Array", "1 2 18446744073709551615", "1 2 -3")]
    [InlineData("wordArray", "a b c", "a b")]
    public void Array_values_are_validated_according_to_the_name_of_their_type(string type, string valid, string invalid)
    {
        Assert.Equal([0, 1], ((string[])[valid, invalid]).Select(CountFindings));

        int CountFindings(string words)
        {
            WriteFiles(ProductFiles(Xml.ReplaceFirst("1 2.0 -3e0", words)));
            Folder.Write($"{Name}/support/s1-aux-pp1.xsd", Schema.Replace("floatArray", type, StringComparison.Ordinal));
            return AuxCalChecker.Check(Folder[Name], Siblings).Count;
        }
    }

    [Fact]
    public void Sibling_in_a_bulk_archive_is_counted_as_skipped()
    {
        Folder.Write("all/bulk.zip", Archives.Zip([.. ProductFiles(), .. GetProductFiles(ProductA), .. GetProductFiles(ProductB)]));
        Assert.Contains("2 passed, 0 failed; 1 passed over", Run("check", Folder["all"]).Exits(0).Error);
    }

    [Fact]
    public void A_manifest_without_a_type_does_not_pass()
    {
        WriteFiles(WithEdit(ProductFiles(), "manifest.safe", "<s1auxsar:auxProductType>AUX_PP1</s1auxsar:auxProductType>", ""));
        Run("check", Folder[Name], "--siblings").Exits(1);
    }

    [Theory]
    [InlineData("1 2.0 -3e0", "x 2.0 -3e0", "value 0 of 3")]
    [InlineData("1 0 0 1", "1 0 0 x", "value 1 of 2")]
    public void Invalid_array_value_is_reported_with_its_index(string old, string replacement, string place)
    {
        WriteFiles(ProductFiles(Xml.ReplaceFirst(old, replacement)));
        Assert.Contains(place, Assert.Single(AuxCalChecker.Check(Folder[Name], Siblings)).Message);
    }

    private static dynamic LoadAs(Type root, string path) =>
        typeof(SafeDocument<>)
            .MakeGenericType(root)
            .GetMethod("Load", [typeof(string), typeof(ReadLimits)])
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [path, null], null);

    private static SafeDocument<Settings> Load(string path) => SafeDocument<Settings>.Load(path);

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
    private static (string Name, byte[] Bytes)[] ProductFiles(string xml = Xml)
    {
        byte[] data = Encoding.UTF8.GetBytes(xml);
        string manifest = $"""
            <XFDU xmlns:s1auxsar="urn:auxiliary">
              <platform><number>A</number></platform>
              <s1auxsar:auxProductType>AUX_PP1</s1auxsar:auxProductType>
              <s1auxsar:validity>2020-01-02T03:04:05</s1auxsar:validity>
              <s1auxsar:generation>2021-06-07T08:09:10</s1auxsar:generation>
              <s1auxsar:instrumentConfigurationId>7</s1auxsar:instrumentConfigurationId>
              <metadataReference href="./support/s1-aux-pp1.xsd"/>
              <byteStream size="{data.Length}">
                <fileLocation href="./{DataName}"/><checksum checksumName="MD5">{Convert.ToHexStringLower(MD5.HashData(data))}</checksum>
              </byteStream>
            </XFDU>
            """;
        return
        [
            ($"{Name}/manifest.safe", Encoding.UTF8.GetBytes(manifest)),
            ($"{Name}/{DataName}", data),
            ($"{Name}/support/s1-aux-pp1.xsd", Encoding.UTF8.GetBytes(Schema)),
        ];
    }

    /// <summary>Replaces text in one of the files. If <paramref name="old"/> is null, that file is left out instead.</summary>
    private static IEnumerable<(string Name, byte[] Bytes)> WithEdit(
        (string Name, byte[] Bytes)[] files,
        string name,
        string old,
        string replacement
    ) =>
        from file in files
        let isTarget = file.Name.EndsWith("/" + name, StringComparison.Ordinal)
        where !isTarget || old is not null
        select isTarget ? (file.Name, Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(file.Bytes).ReplaceFirst(old, replacement))) : file;

    private void WriteFiles(IEnumerable<(string Name, byte[] Bytes)> files) =>
        files.ToList().ForEach(file => Folder.Write(file.Name, file.Bytes));

    private void AssertRefused(string rule, Action<string, SaveOptions> save, string path)
    {
        SaveRefusedException refusal = null;
        Assert.Empty(Folder.ChangesBy(() => refusal = Assert.Throws<SaveRefusedException>(() => save(Folder[path], Strict))));
        Assert.Equal([rule], refusal.Findings.Rules());
    }
}

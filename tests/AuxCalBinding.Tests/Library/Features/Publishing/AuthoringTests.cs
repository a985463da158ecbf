using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Features.Publishing;

/// <summary>
/// Applying new values to an existing product, and the identity and description that a new product inherits from its source.
/// </summary>
public sealed class AuthoringTests : FileTestBase
{
    private static readonly AuxCalManifest Source = Examples.Identity with { ChangeDescription = "New beams." };

    [Theory]
    [InlineData("clean.xml")]
    [InlineData("comments.xml")]
    [InlineData("number-spellings.xml")]
    [InlineData("units.xml")]
    [InlineData("nan-at-ends.xml")]
    [InlineData("crlf.xml")]
    public void JSON_applied_to_its_source_changes_only_the_edited_value(string name)
    {
        string source = Examples.Case(name);
        Run("convert", source, Folder["a.json"]).Exits(0);
        Assert.Equal(File.ReadAllText(source), Run("convert", Folder["a.json"], "-", "--like", source).Exits(0).Output);

        EditJson(records => records[0]["noiseCalibrationFactor"] = 0.123);
        Assert.Equal(LoadAndEdit(source).Text(), Run("convert", Folder["a.json"], "-", "--like", source).Exits(0).Output);
    }

    [Fact]
    public void WithValuesOf_matches_records_by_name_and_otherwise_by_position()
    {
        Action<List<CalibrationParams>>[] edits =
        [
            records => records.Reverse(),
            records => records.RemoveAt(0),
            records => records[1].Polarisation = Polarisation.HV,
            records => records.Insert(1, Examples.Record(Swath.S1, Polarisation.HH)),
            records => records[0].AzimuthAntennaPattern.ValuesUnits = "dB",
        ];
        foreach (Action<List<CalibrationParams>> edit in edits)
        {
            var direct = AuxCalDocument.Load(Examples.Case("comments.xml"));
            var original = AuxCalDocument.Load(Examples.Case("comments.xml"));
            edit(direct.Calibration.CalibrationParamsList);
            Assert.Equal(direct.Text(), original.WithValuesOf(direct.Calibration.DeepCopy()).Text());
            Assert.Equal(File.ReadAllText(Examples.Case("comments.xml")), original.Text());
        }
    }

    [Fact]
    public void Applied_values_are_validated_and_warn_that_they_replace_the_data()
    {
        Run("convert", WriteProduct(ProductA), Folder["a.json"]).Exits(0);
        EditJson(records => records[0]["noiseCalibrationFactor"] = "NaN");
        Assert.Contains("non-finite", RunRefused(1, "convert", Folder["a.json"], Folder["b.zip"], "--like", Folder[ProductA]));
        EditJson(records => records[0]["noiseCalibrationFactor"] = 0.123);
        Assert.Contains("data-replaced", Run("convert", Folder["a.json"], Folder[ProductA], "--like", Folder[ProductA]).Exits(0).Error);
        Assert.Throws<ArgumentException>(() => Examples.Clean().WithValuesOf(Examples.InDecibels(Examples.Clean().Calibration)));
    }

    [Fact]
    public void Values_of_another_product_under_an_existing_identity_give_a_warning()
    {
        string ours = WriteProduct(ProductA);
        string theirs = WriteProduct(ProductB);
        Run("set", theirs, NoiseEdit, "-o", theirs).Exits(0);
        Assert.Contains("the data is of S1B", RunRefused(1, "pack", theirs, "--like", ours, "--strict", "-o", Folder["out"]));
        Assert.Contains(
            $"the values of {ProductB} would get",
            RunRefused(1, "convert", theirs, Folder["b.zip"], "--like", ours, "--strict")
        );

        Run("convert", theirs, Folder["b.json"]).Exits(0);
        Run("convert", Folder["b.json"], Folder["b.zip"], "--like", theirs, "--strict").Exits(0);
        Folder.Write("sample.xml", AuxCalSample.Load().Bytes());
        Assert.Contains("synthetic sample now have", Run("convert", Folder["sample.xml"], Folder["c.zip"], "--like", ours).Exits(0).Error);
    }

    [FactWith(Needs.Shared)]
    public void Published_products_round_trip_through_JSON_with_their_text_and_schemas()
    {
        string[] products = Directory.GetFileSystemEntries(TestPaths.Real("cal"), "*.SAFE*");
        foreach (string product in products.Order(StringComparer.Ordinal).TakeLast(TrialLength.Rounds(quick: 1, full: products.Length)))
        {
            Run("convert", product, Folder["a.json"]).Exits(0);
            EditJson(_ => { });
            ProcessResult packed = Run("pack", Folder["a.json"], "--like", product, "--strict", "-o", Folder["out"]).Exits(0);
            var before = AuxCalDocument.Load(product);
            var after = AuxCalDocument.Load(packed.Output.TrimEnd());
            Assert.Equal(before.Bytes(), after.Bytes());
            Assert.Equal(
                before.Package.OtherFiles.Select(file => file.Content.ToArray()),
                after.Package.OtherFiles.Select(file => file.Content.ToArray())
            );
            Assert.False(AuxCalSample.IsSourceOf(after));
        }
    }

    [Fact]
    public void Pack_inherits_the_identity_but_not_the_description()
    {
        string source = Examples.Pack(Folder["in"], Source);
        AuxCalManifest expected = Source with { Generation = new DateTime(2022, 1, 1), ChangeDescription = $"Derived from {ProductA}." };
        Assert.Equal(expected, Pack(source));
        Assert.Equal(expected, Pack(Examples.Case("units.xml"), "--like", source));
        Assert.Equal(
            expected with
            {
                ConfigurationId = 9,
                ChangeDescription = "Mine.",
            },
            Pack(source, "--configuration-id", "9", "--description", "Mine.")
        );
        Assert.Contains(
            "give --validity, --configuration-id",
            RunRefused(2, "pack", CleanXmlPath, "--mission", "S1A", "-o", Folder["out"])
        );

        Assert.Equal(
            expected,
            AuxCalManifest.Load(
                AuxCalPackage.Write(LoadAndEdit(source), Source with { Generation = expected.Generation }, Folder["library"])
            )
        );
        Assert.Equal(
            expected.ChangeDescription,
            AuxCalManifest.Load(AuxCalPackage.Write(LoadAndEdit(source), Source, Folder["library"])).ChangeDescription
        );
        Assert.Equal(Source, AuxCalManifest.Load(AuxCalPackage.Write(AuxCalDocument.Load(source), Source, Folder["same"])));
    }

    [Theory]
    [InlineData("--validity 2020-01-02", "from 2020-01-02T03:04:05 on, select will always choose")]
    [InlineData("--validity 2019-01-01", "from 2020-01-02T03:04:05 on")]
    [InlineData("--generation 2021-01-01", "same validity and a later generation")]
    [InlineData("--generation 2022-01-01", null)]
    [InlineData("--validity 2020-01-03 --generation 2021-01-01", null)]
    [InlineData("--validity 2020-01-02 --configuration-id 8", null)]
    public void Pack_warns_if_another_product_would_always_be_selected_instead(string options, string expected)
    {
        Examples.Pack(Folder["out/later"], Examples.Identity with { Validity = new DateTime(2023, 1, 1) });
        string error = Run(["pack", Examples.Pack(Folder["out/2020"], zip: true), "-o", Folder["out"], .. options.Split(' ')])
            .Exits(0)
            .Error;
        Assert.Equal(expected is not null, error.Contains("warning outranked", StringComparison.Ordinal));
        Assert.Contains(expected ?? "", error);
    }

    [Theory]
    [InlineData("--configuration-id 8", "other-configuration: the data is of the instrument configuration 7")]
    [InlineData("--validity 2009-02-28", "implausible-time: the validity 2009-02-28T00:00:00 is long before the launch of S1A")]
    [InlineData("--generation 2962-01-01", "implausible-time: the generation 2962-01-01T00:00:00 is in the future")]
    [InlineData("--generation 2021-06-07", "implausible-time: the generation 2021-06-07T00:00:00 is before that of its source")]
    [InlineData("--validity 2014-03-31", null)]
    [InlineData("--configuration-id 7", null)]
    public void Pack_warns_of_another_configuration_or_an_implausible_time(string options, string expected)
    {
        string error = Run(["pack", Examples.Pack(Folder["in"]), "-o", Folder["out"], .. options.Split(' ')]).Exits(0).Error;
        Assert.Equal(expected is null ? 0 : 1, Regex.Count(error, "other-configuration|implausible-time"));
        Assert.Contains(expected ?? "", error);
    }

    [Fact]
    public void Description_of_applied_values_names_the_product_that_they_came_from()
    {
        AuxCalManifest later = Examples.Identity with { Validity = new DateTime(2021, 1, 1), ConfigurationId = 8 };
        string[] call = [Examples.Pack(Folder["in"]), "--like", Examples.Pack(Folder["in"], later)];
        Assert.Equal($"Derived from {ProductA}.", Pack(call).ChangeDescription);
        Assert.Contains("other-configuration", RunRefused(1, ["pack", .. call, "--strict", "-o", Folder["out"]]));
    }

    [Fact]
    public void Pack_summarises_the_changes_and_checks_them_against_the_previous_product()
    {
        string sample = Run("sample", "-o", Folder["out"]).Exits(0).Output.TrimEnd();
        Run("set", sample, "--add-db", "1.5", "--swath", "IW2", "-o", Folder["a.zip"], "--strict").Exits(0);
        string[] call = ["pack", Folder["a.zip"], "--strict", "--overwrite", "--configuration-id", "7", "-o"];
        string line = $"auxcal: since {Path.GetFileName(sample)}: IW2: elevation 1.50 dB\n";
        Assert.Equal(line, Run([.. call, Folder["out"]]).Exits(0).Error);
        Assert.Equal(line, Run([.. call, Folder["b"], "--like", sample]).Exits(0).Error);
        Assert.Contains("same data as the input", Run([.. call, Folder["b"]]).Exits(0).Error);
        Assert.Contains("large-change: IW2 VV", RunRefused(1, [.. call, Folder["c"], "--against", sample]));
        Assert.Equal(line, Run([.. call, Folder["c"], "--against", sample, "--tolerance", "1.5"]).Exits(0).Error);
    }

    [Fact]
    public void Pack_warns_of_implausible_data_and_fails_only_if_strict()
    {
        AuxCalDocument sample = AuxCalSample.Load();
        sample.FirstRecord().NoiseCalibrationFactor = -1;
        sample.Save(Folder["in.zip"]);
        string[] call = ["pack", Folder["in.zip"], "--mission", "S1B", "-o", Folder["out"]];
        Assert.Contains("because of --strict and 2 warnings", RunRefused(1, [.. call, "--strict"]));
        Assert.Matches("warning .*S1 HH, noiseCalibrationFactor.*\n.*warning other-mission", Run(call).Exits(0).Error);
    }

    [Theory]
    [InlineData("a.zip")]
    [InlineData("a.xml")]
    [InlineData("a.json")]
    [Trait("Category", "Slow")]
    public void Product_derived_from_the_sample_stays_marked_as_synthetic(string intermediateFile)
    {
        string sample = Run("sample", "-o", Folder["in"]).Exits(0).Output.TrimEnd();
        Run("set", sample, NoiseEdit, "-o", Folder[intermediateFile]).Exits(0);
        Assert.Contains("\"isSynthetic\": true", Run("info", Folder[intermediateFile], "--json").Output);
        string[] identity = [Folder[intermediateFile], "--mission", "S1A", "--validity", "2020-01-01", "--configuration-id", "7"];
        Assert.EndsWith(AuxCalSample.Notice, Pack(identity).ChangeDescription);
        Assert.Equal($"Mine.\n{AuxCalSample.Notice}", Pack([.. identity, "--description", "Mine."]).ChangeDescription);
    }

    [Fact]
    public void Synthetic_mark_survives_replacing_the_values_and_the_description()
    {
        AuxCalDocument document = AuxCalSample.Load();
        document.Calibration.CalibrationParamsList = [Examples.Record(Swath.S1, Polarisation.HH)];
        var packed = AuxCalDocument.Load(AuxCalPackage.Write(document, Source, Folder.Root));
        Assert.Equal((Source, true), (packed.Manifest, AuxCalSample.IsSourceOf(packed)));
        Assert.False(AuxCalSample.IsSourceOf(new AuxCalDocument(packed.Calibration)));
    }

    private AuxCalManifest Pack(params string[] args) =>
        AuxCalManifest.Load(
            Run(["pack", .. args, "--generation", "2022-01-01", "--overwrite", "-o", Folder["out"]]).Exits(0).Output.TrimEnd()
        );

    private void EditJson(Action<JsonArray> edit)
    {
        JsonNode root = JsonNode.Parse(File.ReadAllText(Folder["a.json"]));
        edit(root["calibrationParamsList"].AsArray());
        Folder.Write("a.json", root.ToJsonString());
    }
}

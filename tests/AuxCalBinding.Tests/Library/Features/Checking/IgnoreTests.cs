using System.Text.Json;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Features.Checking;

/// <summary>An ignore entry accepts the findings that it names, and no others.</summary>
public sealed class IgnoreTests : FileTestBase
{
    [Theory]
    [InlineData("large-change", "IW1 VV,IW1 VV,IW2 VH,WV1 HH")]
    [InlineData("large-change:IW", "IW1 VV,IW1 VV,IW2 VH")]
    [InlineData("large-change:iw2", "IW2 VH")]
    [InlineData("large-change:WV1 HH", "WV1 HH")]
    [InlineData("large-change:noiseCalibrationFactor", "IW1 VV,IW2 VH,WV1 HH")]
    [InlineData("large-change:elevationAntennaPattern", "IW1 VV")]
    [InlineData("large-change:elevationAntennaPattern/beamNominalNearRange", "IW1 VV")]
    [InlineData("large-change:azimuthAntennaPattern", "")]
    [InlineData("large-change:calibrationParamsList", "")]
    [InlineData("large-change:WV1 VV", "")]
    [InlineData("large-change:IW VV", "")]
    [InlineData("large-change:SM", "")]
    [InlineData("likely-slip", "")]
    public void An_entry_accepts_only_its_rule_within_its_scope(string entry, string ignoredRecords)
    {
        AuxCalDocument changed = RaiseNoiseFactors(Examples.Clean());
        changed.FirstRecord().ElevationAntennaPattern.BeamNominalNearRange += 0.5;
        List<Finding> ignored = [];
        List<string> notes = [];
        var options = new CheckOptions
        {
            Against = Examples.Clean(),
            Ignore = [entry],
            OnIgnored = ignored.Add,
            OnNote = notes.Add,
        };

        IReadOnlyList<Finding> findings = AuxCalChecker.Check(changed, options);

        Assert.Equal(ignoredRecords, string.Join(',', ignored.Select(finding => finding.Record)));
        Assert.Equal(AuxCalChecker.Check(changed, options with { Ignore = [], OnNote = null }).Except(ignored), findings);
        Assert.Equal(ignored.Count == 0 ? [$"the ignore entry {entry} matches no finding"] : [], notes);
    }

    [Theory]
    [InlineData("large-chnage", "did you mean 'large-change'?")]
    [InlineData("large-change:noiseCalibrationFacter", "did you mean 'noiseCalibrationFactor'?")]
    [InlineData("large-change:noise", "did you mean 'noiseCalibrationFactor'?")]
    [InlineData("large-change:WV2HH", "did you mean 'WV2 HH'?")]
    [InlineData("large-change:IW4", "did you mean 'IW")]
    [InlineData("large-change:", "expected a mode")]
    [InlineData("large-change:7", "expected a mode")]
    [InlineData("large-change:WV2,IW1", "expected a mode")]
    [InlineData("", "expected a rule")]
    public void An_unknown_rule_or_scope_is_a_wrong_call(string entry, string advice)
    {
        Assert.Contains(advice, Assert.Throws<ArgumentException>(() => new CheckOptions { Ignore = [entry] }).Message);
        Assert.Contains(advice, Assert.Throws<ArgumentException>(() => new PackageOptions { Ignore = [entry] }).Message);
        Assert.Contains(advice, RunRefused(2, "check", CleanXmlPath, "--ignore", entry));
        Assert.Contains(advice, RunRefused(2, "pack", WriteProduct(ProductA), "--ignore", entry, "-o", Folder["out"]));
    }

    [Fact]
    public void With_every_rule_ignored_exactly_the_files_that_load_pass()
    {
        var options = new CheckOptions { Ignore = [.. Compatibility.PublicApiTests.RuleNames()] };
        Assert.All(Directory.GetFiles(TestPaths.Tests("Cases"), "*.xml"), path =>
            Assert.Equal(Record.Exception(() => AuxCalDocument.Load(path)) is null, AuxCalChecker.Check(path, options).Count == 0)
        );
    }

    [Fact]
    public void An_entry_for_an_unreadable_file_gets_a_note() =>
        Assert.Contains(
            "--ignore truncated matches only findings that cannot be ignored",
            Run("check", Examples.Case("truncated.xml"), "--ignore", "truncated").Exits(1).Error
        );

    [Fact]
    public void An_ignored_error_does_not_excuse_the_XSD_validation_that_it_stops()
    {
        var options = new CheckOptions { Schema = ExternalSchema.Load(TestPaths.OurSchema("2.10")), Ignore = ["xml-declaration"] };
        Assert.Equal("xsd", Assert.Single(AuxCalChecker.Check(Examples.Case("blank-first-line.xml"), options)).Rule);
    }

    [Fact]
    public void A_finding_behind_a_hundred_ignored_ones_is_still_named()
    {
        string attributes = string.Concat(Enumerable.Range(0, 150).Select(index => $" a{index}='1'"));
        string xml = Examples.CleanText.Replace("<swath>IW1", $"<swath{attributes}>IW1").Replace("<swath>WV1", "<swath b='1'>WV1");
        var options = new CheckOptions { Ignore = ["unknown-attribute:IW"] };

        CheckReport report = AuxCalChecker.CheckAll([Folder.Write("a.xml", xml)], options).Single();

        Assert.Equal("WV1 HH", Assert.Single(report.Findings).Record);
        Assert.Equal(150, report.Ignored.Count);
        Assert.Equal(report.Ignored, JsonSerializer.Deserialize<CheckReport>(JsonSerializer.Serialize(report)).Ignored);
    }

    [Theory]
    [InlineData(true, "lost-record:IW1")]
    [InlineData(true, "lost-record:IW")]
    [InlineData(true, "lost-record:IW1 VV", "lost-record:IW1 VH")]
    [InlineData(false, "lost-record:IW1 VV")]
    [InlineData(false, "lost-record:IW1 VV", "missing-record:IW1 VH")]
    [InlineData(false, "lost-record:IW2")]
    public void Each_lost_record_must_be_named(bool passes, params string[] entries)
    {
        AuxCalDocument previous = Examples.Clean();
        previous.Calibration[Swath.IW2, Polarisation.VH].Swath = Swath.IW1;
        AuxCalDocument current = Examples.Clean();
        current.Calibration.CalibrationParamsList.RemoveRange(0, 2);
        Assert.Equal(passes, AuxCalChecker.Check(current, new CheckOptions { Against = previous, Ignore = entries }).Count == 0);
    }

    [Theory]
    [InlineData("the EW mode", "missing-record:EW")]
    [InlineData("IW1 HH/HV/VH", "missing-record:IW1 HH", "missing-record:IW1 HV", "missing-record:IW1 VH")]
    [InlineData(null, "missing-record:IW1 HH", "missing-record:IW1 HV", "lost-record:IW1 VH")]
    [InlineData(null, "missing-record:EW1")]
    public void A_finding_of_several_missing_records_needs_all_to_be_named(string ignoredRecords, params string[] entries)
    {
        List<Finding> ignored = [];
        AuxCalChecker.Check(
            CleanXmlPath,
            new CheckOptions
            {
                Plausibility = true,
                Ignore = entries,
                OnIgnored = ignored.Add,
            }
        );
        Assert.Equal(ignoredRecords is null ? 0 : 1, ignored.Count);
        Assert.All(ignored, finding => Assert.Contains(ignoredRecords, finding.Message));
    }

    [Fact]
    public void The_command_advises_an_entry_and_counts_what_it_ignores()
    {
        RaiseNoiseFactors(Examples.Clean()).Save(Folder["new.xml"]);
        string[] call = ["check", Folder["new.xml"], "--strict", "--against", CleanXmlPath];
        Assert.Contains("--ignore large-change:noiseCalibrationFactor", Run(call).Exits(1).Output);

        ProcessResult text = Run([.. call, "--ignore", "large-change:IW", "--ignore", "large-change:WV1", "--ignore", "units"]).Exits(0);
        Assert.Equal(
            "auxcal: note: --ignore units matches no finding\n1 file checked: 1 passed, 0 failed; 3 findings ignored\n",
            text.Error
        );

        JsonElement json = JsonDocument.Parse(Run([.. call, "--ignore", "large-change:IW", "--json"]).Exits(1).Output).RootElement;
        Assert.Equal(1, json.GetProperty("files")[0].GetProperty("findings").GetArrayLength());
        Assert.Equal(2, json.GetProperty("files")[0].GetProperty("ignored").GetArrayLength());
        Assert.Equal(2, json.GetProperty("summary").GetProperty("ignored").GetInt32());
    }

    [Fact]
    public void An_entry_that_matches_in_any_input_gets_no_note()
    {
        byte[] piped = File.ReadAllBytes(Examples.Case("even-count.xml"));
        ProcessResult result = ProcessResult.OfAuxcal(piped, ["check", "--ignore", "even-count", "-", CleanXmlPath]).Exits(0);
        Assert.Equal("2 files checked: 2 passed, 0 failed; 1 finding ignored\n", result.Error);
    }

    [Fact]
    public void Pack_ignores_warnings_but_no_errors()
    {
        string[] entries = ["missing-record", "implausible-gain", "implausible-angles", "even-count"];
        string[] options = ["--like", WriteProduct(ProductA), "--strict", "-o", Folder["out"]];
        string[] ignoring = [.. options, .. entries.SelectMany(entry => new[] { "--ignore", entry })];

        RunRefused(1, ["pack", CleanXmlPath, .. options]);
        Assert.Contains("error even-count", RunRefused(1, ["pack", Examples.Case("even-count.xml"), .. ignoring]));
        Assert.Contains("warnings ignored", Run(["pack", CleanXmlPath, .. ignoring]).Exits(0).Error);
    }

    private static AuxCalDocument RaiseNoiseFactors(AuxCalDocument document)
    {
        document.Calibration.CalibrationParamsList.ForEach(record => record.NoiseCalibrationFactor *= 4);
        return document;
    }
}

using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Bound;
using AuxCalBinding.Fuzz.Plain;
using static AuxCalBinding.Tests.Support.BoundFiles;
using Mast = AuxCalBinding.Fuzz.Plain.Mast;
using Site = AuxCalBinding.Fuzz.Plain.Site;

namespace AuxCalBinding.Tests.Runtime.Output;

/// <summary><c>Check()</c> reports old and new errors of the model as it is now. It does not throw, and changes nothing.</summary>
public class CheckTests
{
    private const string GaugeXml = "<gauge scale='2'><state>open</state><level>1</level><steps>3</steps><title>t</title><mast/></gauge>";

    [Fact]
    public void Error_of_the_loaded_file_is_reported_until_its_element_is_removed()
    {
        BoundDocument<Site> document = Parse<Site>("<site><mast/><mast><extra/></mast></site>");
        Assert.Equal([document.Findings.Single() with { Line = 0, Column = 0 }], document.Check());

        document.Root.Mast.RemoveAt(1);
        Assert.Empty(document.Check());
        Assert.Single(document.Findings);
    }

    [Fact]
    public void Placeholder_of_a_lenient_load_is_reported_until_it_gets_a_value()
    {
        BoundDocument<Gauge> document = Parse<Gauge>(GaugeXml.Replace("<steps>3</steps>", ""), Lenient);
        Assert.Equal(["missing-element"], document.Check().Rules());

        document.Root.Steps = 4;
        Assert.Empty(document.Check());
    }

    [Fact]
    public void Null_that_cannot_be_written_is_reported_once_beside_the_old_errors()
    {
        string xml = "<?xml version='1.0' encoding='utf-16'?>" + GaugeXml.Replace("<mast/>", "<mast><extra/></mast>");
        BoundDocument<Gauge> document = Parse<Gauge>(xml);
        document.Root.Title = null;
        Assert.Equal(["encoding", "missing-element", "unknown-element"], document.Check().Rules().Order());
    }

    [Fact]
    public void Model_that_contains_itself_or_is_too_deep_gives_a_finding()
    {
        var mast = new Mast();
        mast.Top = mast;
        Assert.Equal(["limit-exceeded"], new BoundDocument<Site>(new Site { Spare = mast }).Check().Rules());

        BoundDocument<Site> document = Parse<Site>("<site><spare/></site>");
        document.Root.Spare = Enumerable.Range(0, 100_000).Aggregate(new Mast(), (top, _) => new Mast { Top = top });
        IReadOnlyList<Finding> findings = null;
        var thread = new Thread(() => findings = document.Check(), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal(["limit-exceeded"], findings.Rules());
    }

    [Fact]
    public void Limits_of_the_load_do_not_apply()
    {
        BoundDocument<Site> document = Parse<Site>("<site/>", new() { MaxBytes = 10, MaxDepth = 1 });
        document.Root.Spare = new Mast { Top = new Mast() };
        Assert.Empty(document.Check());
    }

    [Fact]
    public void Warning_of_a_save_is_reported()
    {
        Site loaded = Parse<Site>("<site><mast><extra/></mast></site>").Root;
        Assert.Equal(["content-dropped"], new BoundDocument<Site>(loaded).Check().Rules());
    }

    [Fact]
    public void Calibration_gets_the_rules_of_AUX_CAL_as_the_checker_applies_them()
    {
        AuxCalDocument document = AuxCalDocument.Parse(Examples.CleanText.ReplaceFirst("-6.250", "NaN"));
        document.Calibration.CalibrationParamsList[1].AzimuthAntennaPattern.Values = [-1, 0];
        Assert.Equal(["non-finite", "even-count"], document.Check().Rules());
        Assert.Equal(AuxCalChecker.Check(document), document.Check());

        document.Calibration.CalibrationParamsList[2].AzimuthAntennaPattern = null;
        Assert.Equal(["even-count", "missing-element", "non-finite"], document.Check().Rules().Order());
    }

    [Fact]
    public void Calibration_that_is_empty_or_mixes_versions_gives_findings()
    {
        Assert.NotEmpty(new AuxCalDocument(new AuxiliaryCalibration { CalibrationParamsList = null }).Check());
        Assert.NotEmpty(new AuxCalDocument(new AuxiliaryCalibration { CalibrationParamsList = [null] }).Check());

        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().ElevationAntennaPattern.ValuesDb = [-1, 0, -1];
        Assert.Equal(["pattern-version"], document.Check().Rules());
    }

    [Fact]
    public void Every_case_file_that_loads_is_checked_as_it_was_loaded()
    {
        int loadedCount = 0;
        foreach (string path in Directory.GetFiles(TestPaths.Tests("Cases"), "*.xml"))
        {
            AuxCalDocument document = null;
            if (Record.Exception(() => document = AuxCalDocument.Load(path)) is null)
            {
                Assert.Equal(document.Findings.Select(finding => finding with { Path = null, Line = 0, Column = 0 }), document.Check());
                loadedCount++;
            }
        }

        Assert.True(loadedCount > 20);
    }

    [Fact]
    public void After_random_edits_there_is_an_error_exactly_when_a_save_is_refused()
    {
        for (int seed = 0; seed < TrialLength.Rounds(quick: 40, full: 3000); seed++)
        {
            var random = new Random(seed);
            var document = BoundDocument<Campaign>.Parse(CampaignFuzzer.PickFile(random));
            for (int edit = 0; edit < 3; edit++)
            {
                RandomModelEditor.Edit(document.Root, BoundDocument<Campaign>.Parse(CampaignFuzzer.PickFile(random)).Root, random);
            }

            IReadOnlyList<Finding> findings = document.Check();
            bool isRefused = Record.Exception(() => document.Text()) is SaveRefusedException;
            Assert.True(isRefused == findings.Any(finding => finding.Severity == Severity.Error), $"seed {seed}");
            Assert.Equal(findings, document.Check());
        }
    }
}

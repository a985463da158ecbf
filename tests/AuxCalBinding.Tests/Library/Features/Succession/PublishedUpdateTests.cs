namespace AuxCalBinding.Tests.Library.Features.Succession;

/// <summary>Runs the optional rules on ESA's published history: the 53 products of the archive, and S1B's product of 2021.</summary>
[Trait("Category", "Slow")]
public sealed class PublishedUpdateTests : IDisposable
{
    private const Needs History = Needs.Shared | Needs.Unix | Needs.Xz;

    private static readonly string[] SuccessionRuleNames = ["large-change", "likely-slip", "lost-record", "reordered-records"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactWith(History)]
    public void No_update_is_taken_for_a_mistake_and_S1A_passes_except_for_WV2_and_noise_factors()
    {
        HistoryEntry[] updates = [.. UnpackHistory().Where(entry => entry.Superseded is not null)];
        Assert.Equal(52, updates.Length);
        Finding[] findings = [.. updates.SelectMany(update => Compare(update, toleranceDb: 1))];
        Assert.All(findings, AssertNamesNoMistake);

        Finding[] ofS1A = Array.FindAll(findings, finding => finding.Path.Contains("S1A_AUX_CAL", StringComparison.Ordinal));
        Assert.Contains(ofS1A, finding => finding.Field == "noiseCalibrationFactor");
        Assert.Equal(
            ["WV2 HH", "WV2 VV"],
            ofS1A.Where(finding => finding.Field != "noiseCalibrationFactor").Select(finding => finding.Record).Distinct()
        );
    }

    // A tolerance of zero reports every change, so each one is offered to the search for approximate matches.
    [FactWith(History)]
    public void No_update_is_taken_for_a_mistake_under_a_tolerance_of_zero()
    {
        IEnumerable<HistoryEntry> updates = UnpackHistory()
            .Where(entry => entry.Superseded is not null)
            .DistinctBy(entry => (entry.Superseded.DataSet, entry.DataSet));
        Finding[] findings = [.. updates.SelectMany(update => Compare(update, toleranceDb: 0))];
        Assert.NotEmpty(findings);
        Assert.All(findings, AssertNamesNoMistake);
    }

    [FactWith(History)]
    public void Only_the_first_two_products_of_S1B_are_implausible()
    {
        IEnumerable<string> implausible =
            from entry in UnpackHistory()
            from finding in AuxCalChecker.Check(entry.Product.Path, new() { Plausibility = true })
            where finding.Rule.StartsWith("implausible", StringComparison.Ordinal) || finding.Rule == "missing-record"
            select $"{entry.Product.Manifest.Mission} {entry.Product.Manifest.Generation:yyyyMMdd} {finding.Record.Split(' ')[0]}";
        Assert.Equal(["S1B 20160420 WV2", "S1B 20160615 WV2"], implausible.Distinct());
    }

    // Some old products have findings of other rules, which are left out.
    private static IEnumerable<Finding> Compare(HistoryEntry update, double toleranceDb)
    {
        var options = new CheckOptions { Against = AuxCalDocument.Load(update.Superseded.Product.Path), ToleranceDb = toleranceDb };
        return AuxCalChecker.Check(update.Product.Path, options).Where(finding => SuccessionRuleNames.Contains(finding.Rule));
    }

    // A message that names a mistake says that it "seems" to be the cause.
    private static void AssertNamesNoMistake(Finding finding)
    {
        Assert.Equal("large-change", finding.Rule);
        Assert.DoesNotContain("seem", finding.Message);
    }

    private IReadOnlyList<HistoryEntry> UnpackHistory()
    {
        ProcessResult.In(_folder.Root, "tar", "xf", TestPaths.Real("history.tar.xz")).Exits(0);
        string latestOfS1B = Directory.GetFiles(TestPaths.Real("cal"), "S1B*").Single();
        File.Copy(latestOfS1B, _folder[Path.GetFileName(latestOfS1B)]);
        return ProductHistory.Of(AuxCalCatalogue.Scan(_folder.Root)).Entries;
    }
}

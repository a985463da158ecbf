using System.Text.RegularExpressions;

namespace AuxCalBinding.Tests.Library.Features.Repair;

/// <summary>Repairing count attributes without hiding lost records or values.</summary>
public sealed class CountRepairTests : IDisposable
{
    private static readonly string Sample = AuxCalSample.Load().Text();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_lost_record_is_named_and_stops_a_strict_repair()
    {
        var record = new Regex(
            @"<calibrationParams>\s*<swath>IW2</swath>\s*<polarisation>VV.*?</calibrationParams>",
            RegexOptions.Singleline
        );
        string path = _folder.Write("a.xml", record.Replace(Sample, "", 1));
        Assert.Matches("lost-record.*lacks IW2 VV;", $"{Assert.Single(AuxCalRepairer.LoadAndRepair(path).Warnings)}");
        Assert.Empty(
            _folder.ChangesBy(() =>
                Assert.Contains("IW2 VV", ProcessResult.OfAuxcal("repair", path, "--strict", "-o", path).Exits(1).Error)
            )
        );
        Assert.Contains("IW2 VV", ProcessResult.OfAuxcal("repair", path, "-o", path).Exits(0).Error);
    }

    [Theory]
    [InlineData(@"count=""601"">(\S+ ){4}", @"count="""">", "count-mismatch")]
    [InlineData(@" count=""601"">(\S+ ){4}", ">", "count-mismatch")]
    [InlineData(@" count=""601"">", ">", null)]
    [InlineData(@"List count=""88"">.*?</calibrationParams>", "List>", "lost-record")]
    [InlineData(@"List count=""88"">", "List>", null)]
    public void Adding_a_missing_count_warns_only_if_data_was_lost(string old, string replacement, string rule)
    {
        string damaged = new Regex(old, RegexOptions.Singleline).Replace(Sample, replacement, 1);
        Assert.NotEqual(Sample, damaged);
        Assert.Equal(rule, AuxCalRepairer.Repair(Examples.Parse(damaged)).Warnings.SingleOrDefault()?.Rule);
    }

    [Fact]
    public void Strict_conversion_to_JSON_refuses_a_count_that_suggests_a_lost_record() =>
        Assert.Contains(
            "lost record",
            ProcessResult
                .OfAuxcal(
                    "convert",
                    _folder.Write("a.xml", Sample.ReplaceFirst("List count=\"88", "List count=\"89")),
                    _folder["a.json"],
                    "--strict"
                )
                .Exits(1)
                .Error
        );

    [Theory]
    [InlineData("87")]
    [InlineData("92")]
    public void Wrong_count_of_a_complete_list_gives_no_warning(string count) =>
        Assert.Empty(AuxCalRepairer.Repair(Examples.Parse(Sample.ReplaceFirst("List count=\"88", $"List count=\"{count}"))).Warnings);

    [Fact]
    public void Counts_of_floats_are_halved_in_place_with_the_other_repairs()
    {
        string product = AuxCalPackage.Write(AuxCalSample.Load(), Examples.Identity, _folder.Root);
        string data = Path.Join(product, "data", "s1a-aux-cal.xml");
        File.WriteAllText(data, Sample.Replace("count=\"601\"", "count=\"1202\"", StringComparison.Ordinal).ReplaceFirst(">IW1<", ">iw1<"));
        Assert.Contains("made 89 changes; no error remains", ProcessResult.OfAuxcal("repair", product, "-o", product).Exits(0).Error);
        Assert.Equal(Sample, File.ReadAllText(data));
    }

    [Theory]
    [InlineData("count=\"4\">1e9 0 5e13 1e12")]
    [InlineData("count=\"6\">140 141 142 142 141 140")]
    [InlineData("count=\"10\">1e9 0 5e13 1e12 2e9 -1e9")]
    [InlineData("count=\"6\">1e9 0 5e13 1e12 2e9 x")]
    public void Count_that_is_not_certainly_a_count_of_floats_is_refused(string values) =>
        Assert.Throws<DocumentFormatException>(() =>
            AuxCalRepairer.LoadAndRepair(
                new MemoryStream(Encoding.UTF8.GetBytes(Examples.CleanText.ReplaceFirst("count=\"3\">1e9 0 5e13 1e12 2e9 -1e9", values)))
            )
        );
}

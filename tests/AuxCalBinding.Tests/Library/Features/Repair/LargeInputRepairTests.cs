using AuxCalBinding.Features.Repair;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Tests.Library.Features.Repair;

/// <summary>Repairing files that load, but have far more markup or errors than any real product.</summary>
public sealed class LargeInputRepairTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<calibrationParamsList", "<a/>")]
    [InlineData("<calibrationParams>", "<swath/> ")]
    [InlineData("<polarisation>", "<a b='c'><d><e/></d></a><!-- f -->")]
    public void Unknown_elements_are_kept_in_the_file_but_not_in_the_tree(string before, string unknown)
    {
        string xml = Examples.CleanText.ReplaceFirst(before, Repeat(unknown, 1000) + before);

        Assert.Equal(CountElements(Examples.CleanText), CountElements(xml));
        RepairResult result = AuxCalRepairer.Repair(Examples.Parse(xml.ReplaceFirst("<swath>IW1", "<swath>iw1")));
        Assert.Equal(xml, result.Document.Text());
    }

    [Theory]
    [InlineData("<a/>\u00A0")]
    [InlineData("<?xml?>")]
    [Trait("Category", "Slow")]
    public void A_file_that_needs_too_many_changes_is_refused(string mistake)
    {
        string input = _folder.Write(
            "in.xml",
            Examples.CleanText.ReplaceFirst("<swath>", Repeat(mistake, TextPatch.MaxChanges + 1) + "<swath>")
        );

        ProcessResult outcome = ProcessResult.OfAuxcal("repair", input, "-o", _folder["out.xml"]).Exits(1);
        Assert.Contains("limit-exceeded: the file needs more than 250000 changes", outcome.Error);
        Assert.DoesNotContain("value is missing", outcome.Error);
        Assert.Equal(["in.xml"], _folder.Entries());
    }

    [Fact]
    public void Patch_refuses_the_first_edit_beyond_its_limit()
    {
        var patch = new TextPatch(SourceText.Decode("<a/>"u8.ToArray()));
        for (int count = 0; count < TextPatch.MaxChanges; count++)
        {
            patch.Insert(0, " ");
        }

        Assert.Equal("limit-exceeded", Assert.Throws<DocumentFormatException>(() => patch.Insert(0, " ")).Cause.Rule);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static int CountElements(string xml) =>
        CountElements(SchemaElements.Parse(SourceText.Decode(Encoding.UTF8.GetBytes(xml)), ReadLimits.Default));

    private static int CountElements(SourceElement element) => 1 + element.Children.Sum(CountElements);
}

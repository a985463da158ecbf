using AuxCalBinding.Suites;

namespace AuxCalBinding.ReleaseTests;

/// <summary>Every nth schema of the public XSD test suites. tools/AuxCalBinding.Suites runs all of them.</summary>
public class SuiteTests
{
    [TheoryWith(Needs.Shared | Needs.Unix | Needs.Xz)]
    [InlineData("faults", 1, 16)]
    [InlineData("w3c", 16, 196)]
    [InlineData("eo", 16, 6)]
    [InlineData("xscgen", 50, 2)]
    public void Each_selected_schema_binds_and_validates_as_expected(string suite, int step, int count)
    {
        using var folder = new SuiteFolder(TestPaths.Repository("..", "shared"));
        List<SuiteCaseResult> results = [.. folder.Read(suite).Where((_, index) => index % step == 0).Select(SuiteCaseRunner.Run)];
        Assert.Empty(results.Where(result => result.Error is not null).Select(result => $"{result.Case.Name}: {result.Error}"));
        Assert.Equal(count, results.Count);
    }
}

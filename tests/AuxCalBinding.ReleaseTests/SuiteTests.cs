using AuxCalBinding.Suites;

namespace AuxCalBinding.ReleaseTests;

/// <summary>A fixed slice of the public suites. tools/AuxCalBinding.Suites runs them whole.</summary>
[Trait("Category", "Slow")]
public class SuiteTests
{
    [TheoryWith(Needs.Shared | Needs.Unix | Needs.Xz)]
    [InlineData("faults", 1, 16)]
    [InlineData("w3c", 16, 196)]
    [InlineData("eo", 16, 6)]
    [InlineData("xscgen", 50, 2)]
    public void Every_schema_of_the_slice_is_right(string suite, int step, int count)
    {
        using var folder = new SuiteFolder(Places.Repository("..", "shared"));
        List<Verdict> verdicts = [.. folder.Read(suite).Where((_, index) => index % step == 0).Select(Trial.Run)];
        Assert.Empty(verdicts.Where(verdict => verdict.Fault is not null).Select(verdict => $"{verdict.Case.Name}: {verdict.Fault}"));
        Assert.Equal(count, verdicts.Count);
    }
}

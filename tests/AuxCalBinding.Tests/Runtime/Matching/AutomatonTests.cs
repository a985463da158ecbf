using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Runtime.Matching;

/// <summary>Tests the automaton that matches pattern facets and content models.</summary>
public class AutomatonTests
{
    [Fact]
    public void Random_patterns_match_the_same_text_as_Regex()
    {
        var random = new Random(1);
        int matches = 0;
        int rounds = TrialLength.Rounds(quick: 80, full: 400);
        for (int trial = 0; trial < rounds; trial++)
        {
            string pattern = RandomPattern(3);
            var ours = new XsdPattern(pattern);
            var theirs = new Regex($"^({pattern})$", RegexOptions.NonBacktracking);
            for (int length = 0; length < 30; length++)
            {
                string text = new(random.GetItems(['a', 'a', 'b'], length / 3));
                Assert.True(theirs.IsMatch(text) == ours.IsMatch(text), $"{pattern} on '{text}'");
                matches += ours.IsMatch(text) ? 1 : 0;
            }
        }

        // Both matches and mismatches must be common, or the comparison would prove little.
        Assert.InRange(matches, 2.5 * rounds, 27.5 * rounds);

        string RandomPattern(int depth) =>
            (depth == 0 ? random.Next(2) : random.Next(5)) switch
            {
                0 => "a",
                1 => "b",
                2 => $"({RandomPattern(depth - 1)}|{RandomPattern(depth - 1)})",
                _ => $"({RandomPattern(depth - 1)}{RandomPattern(depth - 1)})",
            } + random.GetItems(["", "", "?", "*", "{2}", "{2,3}", "{0,2}", "{2,}"], 1)[0];
    }

    [Theory]
    [InlineData("(a*)*b")]
    [InlineData("(a|aa)+b")]
    [InlineData("(a{1,1000}){1,1000}b")]
    [InlineData("(a?){100000}b")]
    public void Ambiguous_pattern_takes_work_linear_in_the_text(string pattern) =>
        AssertLinear(size => Assert.False(new XsdPattern(pattern).IsMatch(new string('a', size))));

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("<choice maxOccurs='100000'><element name='a' type='xs:int'/><element name='b'/></choice>")]
    [InlineData(
        "<sequence maxOccurs='100000'><sequence minOccurs='0' maxOccurs='100'><element name='a' type='xs:int' minOccurs='0' maxOccurs='100'/><element name='b' minOccurs='0'/></sequence></sequence>"
    )]
    public void Content_model_with_large_counts_takes_work_linear_in_the_children(string content)
    {
        CompiledBinding binding = Bind(ComplexRoot(content));
        AssertLinear(size =>
        {
            dynamic document = binding.Parse($"<r>{string.Concat(Enumerable.Repeat("<a>1</a><a>2</a><b/>", size / 3))}</r>");
            Assert.Empty(document.Findings);
            document.Root.Items.RemoveAt(0);
            Assert.StartsWith("<r><a>2</a><b/><a>1</a>", (string)CompiledBinding.SaveToString(document));
        });
    }

    // Each step allocates, so allocated bytes measure the work, and unlike time they do not depend on the machine.
    private static void AssertLinear(Action<int> work)
    {
        // A much smaller input would fit the automaton's cache of states and cost almost nothing, which would distort the ratio.
        const int SmallSize = 3_000;

        // The first run fills the caches, and is not compared.
        MeasureAllocation(SmallSize);
        long small = MeasureAllocation(SmallSize);
        long eightTimesLarger = MeasureAllocation(8 * SmallSize);
        Assert.InRange(eightTimesLarger, 0, 16 * small);

        long MeasureAllocation(int size)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            work(size);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}

using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Tests.Generator;
using static AuxCalBinding.Tests.Generator.Schemas;

namespace AuxCalBinding.Tests.Runtime.Matching;

/// <summary>The automaton behind patterns and content models.</summary>
public class MatchingTests
{
    [Fact]
    public void It_agrees_with_Regex_on_random_expressions()
    {
        var random = new Random(1);
        int matches = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            string pattern = Expression(3);
            var ours = new XsdPattern(pattern);
            var theirs = new Regex($"^({pattern})$", RegexOptions.NonBacktracking);
            for (int length = 0; length < 30; length++)
            {
                string text = new(random.GetItems(['a', 'a', 'b'], length / 3));
                Assert.True(theirs.IsMatch(text) == ours.IsMatch(text), $"{pattern} on '{text}'");
                matches += ours.IsMatch(text) ? 1 : 0;
            }
        }

        Assert.InRange(matches, 1000, 11000);

        string Expression(int depth) =>
            (depth == 0 ? random.Next(2) : random.Next(5)) switch
            {
                0 => "a",
                1 => "b",
                2 => $"({Expression(depth - 1)}|{Expression(depth - 1)})",
                _ => $"({Expression(depth - 1)}{Expression(depth - 1)})",
            } + random.GetItems(["", "", "?", "*", "{2}", "{2,3}", "{0,2}", "{2,}"], 1)[0];
    }

    [Theory]
    [InlineData("(a*)*b")]
    [InlineData("(a|aa)+b")]
    [InlineData("(a{1,1000}){1,1000}b")]
    [InlineData("(a?){100000}b")]
    public void Work_grows_in_line_with_the_text(string pattern) =>
        AssertLinear(size => Assert.False(new XsdPattern(pattern).IsMatch(new string('a', size))));

    [Theory]
    [InlineData("<choice maxOccurs='100000'><element name='a' type='xs:int'/><element name='b'/></choice>")]
    [InlineData(
        "<sequence maxOccurs='100000'><sequence minOccurs='0' maxOccurs='100'><element name='a' type='xs:int' minOccurs='0' maxOccurs='100'/><element name='b' minOccurs='0'/></sequence></sequence>"
    )]
    public void Work_grows_in_line_with_the_children(string content)
    {
        CompiledBinding binding = Bind(Root(content));
        AssertLinear(size =>
        {
            dynamic document = binding.Parse($"<r>{string.Concat(Enumerable.Repeat("<a>1</a><a>2</a><b/>", size / 3))}</r>");
            Assert.Empty(document.Findings);
            document.Root.Items.RemoveAt(0);
            Assert.StartsWith("<r><a>2</a><b/><a>1</a>", (string)CompiledBinding.Text(document));
        });
    }

    // Every step allocates, so the bytes measure the work, and unlike the time they do not depend on the machine.
    private static void AssertLinear(Action<int> work)
    {
        long[] bytes = Array.ConvertAll(
            [3_000, 3_000, 24_000],
            size =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                work(size);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }
        );
        Assert.InRange(bytes[2], 0, 16 * bytes[1]);
    }
}

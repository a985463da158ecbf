namespace AuxCalBinding.Tests.Cli;

/// <summary>The library advises its options, and the command advises its flags.</summary>
public class OptionNameTests
{
    private static readonly string Clean = Examples.Case("clean.xml");

    [Fact]
    public void The_library_names_the_limit_to_raise()
    {
        Assert.EndsWith("ReadLimits.MaxBytes", LoadFailure(new ReadLimits { MaxBytes = 100 }));
        Assert.EndsWith("ReadLimits.MaxDepth", LoadFailure(new ReadLimits { MaxDepth = 3 }));
    }

    [Theory]
    [InlineData("--max-bytes", "100")]
    [InlineData("--max-depth", "3")]
    public void The_command_names_the_flag_to_raise(string flag, string limit)
    {
        string advice = $"raise the limit with {flag}";
        Assert.Contains(advice, Outcome.OfAuxcal("check", Clean, flag, limit).Output);
        Assert.Contains(advice, Outcome.OfAuxcal("check", Clean, flag, limit, "--json").Output);
        Assert.Contains(advice, Outcome.OfAuxcal("info", Clean, flag, limit).Error);
    }

    [Theory]
    [InlineData("AuxCalBinding")]
    [InlineData("AuxCalBinding.Runtime")]
    public void No_string_in_a_library_names_a_flag(string project)
    {
        string[] files = Directory.GetFiles(Places.Repository("src", project), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch("\".*[ (\"]--[a-z]{3}", File.ReadAllText(file)));
    }

    private static string LoadFailure(ReadLimits limits) =>
        Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(Clean, limits)).Message;
}

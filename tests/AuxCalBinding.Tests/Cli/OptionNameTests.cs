namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests that the library's messages name its own options, while the command's messages name flags.</summary>
public class OptionNameTests
{
    private static readonly string CleanFile = Examples.Case("clean.xml");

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
        Assert.Contains(advice, ProcessResult.OfAuxcal("check", CleanFile, flag, limit).Output);
        Assert.Contains(advice, ProcessResult.OfAuxcal("check", CleanFile, flag, limit, "--json").Output);
        Assert.Contains(advice, ProcessResult.OfAuxcal("info", CleanFile, flag, limit).Error);
    }

    [Theory]
    [InlineData("AuxCalBinding")]
    [InlineData("AuxCalBinding.Runtime")]
    public void No_string_in_a_library_names_a_flag(string project)
    {
        string[] files = Directory.GetFiles(TestPaths.Repository("src", project), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch("\".*[ (\"]--[a-z]{3}", File.ReadAllText(file)));
    }

    private static string LoadFailure(ReadLimits limits) =>
        Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(CleanFile, limits)).Message;
}

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>A checksum mismatch names converted line ends as its cause only if they are the sole difference.</summary>
public sealed class ConvertedLineEndTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\n", "\r\n", "from LF to CRLF")]
    [InlineData("\r\n", "\n", "from CRLF to LF")]
    public void Converted_line_ends_are_named_in_a_folder_and_a_zip(string packed, string converted, string direction)
    {
        string product = PackAndChange(packed, text => text.ReplaceLineEndings(converted));
        string zip = _folder.Write("a.zip", Archives.Zip(Archives.FilesOf(product)));

        foreach (IReadOnlyList<Finding> findings in new[] { AuxCalChecker.Check(product), AuxCalDocument.Load(zip).Findings })
        {
            Assert.Equal(["size-mismatch", "checksum-mismatch"], findings.Rules());
            Assert.All(findings, finding => Assert.Contains($"line ends differ: they were converted {direction}", finding.Message));
        }
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\r\n", "\n")]
    public void Single_converted_line_end_is_named_as_the_cause(string packed, string converted)
    {
        string product = PackAndChange(packed, text => text.ReplaceFirst(packed, converted));
        Assert.Contains("line ends", AuxCalChecker.Check(product)[0].Message);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\r\n", "\n")]
    [InlineData("\r\n", "\r\n")]
    public void Line_ends_are_not_blamed_if_a_digit_changed_as_well(string packed, string converted)
    {
        string product = PackAndChange(packed, text => text.ReplaceFirst("-21.500", "-21.600").ReplaceLineEndings(converted));

        IReadOnlyList<Finding> findings = AuxCalChecker.Check(product);
        Assert.Contains("checksum-mismatch", findings.Rules());
        Assert.All(findings, finding => Assert.Contains("edited or damaged", finding.Message));
    }

    private string PackAndChange(string lineEnd, Func<string, string> change)
    {
        string text = Examples.CleanText.ReplaceLineEndings(lineEnd);
        string product = AuxCalPackage.Write(Examples.Parse(text), Examples.Identity, _folder.Root);
        File.WriteAllText(Path.Join(product, "data", "s1a-aux-cal.xml"), change(text));
        return product;
    }
}

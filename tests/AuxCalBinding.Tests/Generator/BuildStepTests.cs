using AuxCalBinding.Generator;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests the generator as the build runs it: with a request file, an output folder and a log.</summary>
public sealed class BuildStepTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public BuildStepTests() => _folder.Write("a.xsd", TestSchemas.SchemaWith(TestSchemas.ComplexRoot("")));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Stale_generated_file_is_deleted_and_a_hand_written_one_is_kept()
    {
        _folder.Write("out/Mine.g.cs", "// Mine.");
        Assert.True(Run(out _, ItemLine("A")));
        File.Copy(_folder["out/R.g.cs"], _folder["out/Stale.g.cs"]);
        Assert.True(Run(out _, ItemLine("A")));
        Assert.False(File.Exists(_folder["out/Stale.g.cs"]));
        Assert.Equal("// Mine.", File.ReadAllText(_folder["out/Mine.g.cs"]));
    }

    [Fact]
    public void Two_namespaces_cannot_share_an_output_folder() => AssertFails("XSDB006", ItemLine("A"), ItemLine("B"));

    [Fact]
    public void Invalid_CSharp_namespace_is_an_error() => AssertFails("XSDB006", ItemLine("1 A"));

    [Fact]
    public void Missing_or_malformed_configuration_is_an_error()
    {
        AssertFails("XSDB002", ItemLine("A", "binding.xml"));
        _folder.Write("binding.xml", "<binding>\n<cut");
        AssertFails("XSDB005", ItemLine("A", "binding.xml"));
    }

    [Theory]
    [InlineData("", "<type name='t' adapter='Acme.Adapter' valueType='System.Version'/>", "XSDB003")]
    [InlineData("", "<type name='r' rename='SchemaTypes'/>", "XSDB005")]
    [InlineData("", "<member type='r' name='a' rename='DeepCopy'/>", "XSDB005")]
    [InlineData("<pattern value='(?:[\\I])'/>", "", "XSDB001")]
    public void Setting_or_pattern_that_cannot_be_applied_is_an_error(string facet, string setting, string code)
    {
        string type = $"<simpleType name='t'><restriction base='xs:int'><maxInclusive value='5'/>{facet}</restriction></simpleType>";
        _folder.Write("a.xsd", TestSchemas.SchemaWith(type + TestSchemas.ComplexRoot("<attribute name='a' type='t'/>")));
        _folder.Write("binding.xml", $"<binding>{setting}</binding>");
        AssertFails(code, ItemLine("A", "binding.xml"));
    }

    [Fact]
    public void File_at_the_path_of_the_output_folder_is_an_error_and_is_kept()
    {
        _folder.Write("out", "Mine.");
        AssertFails("XSDB006", ItemLine("A"));
        Assert.Equal("Mine.", File.ReadAllText(_folder["out"]));
    }

    private string ItemLine(string namespaceName, string configuration = "") =>
        $"{_folder["a.xsd"]}\t{namespaceName}\t{configuration}\t{_folder["out"]}";

    private bool Run(out string messages, params string[] items)
    {
        using var log = new StringWriter();
        string request = _folder.Write("obj/request.txt", string.Join('\n', [_folder["App.csproj"], .. items, "generator"]));
        bool succeeded = BuildStep.Run(request, log);
        messages = log.ToString();
        return succeeded;
    }

    private void AssertFails(string code, params string[] items)
    {
        Assert.False(Run(out string messages, items));
        Assert.Contains($"error {code}", messages);
        Assert.False(Directory.Exists(_folder["out"]));
    }
}

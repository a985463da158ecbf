using AuxCalBinding.Generator;

namespace AuxCalBinding.Tests.Generator;

public sealed class BuildStepTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public BuildStepTests() => _folder.Write("a.xsd", Schemas.Of(Schemas.Root("")));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Only_a_generated_file_is_removed_as_stale()
    {
        _folder.Write("out/Mine.g.cs", "// Mine.");
        Assert.True(Run(out _, Item("A")));
        File.Copy(_folder["out/R.g.cs"], _folder["out/Stale.g.cs"]);
        Assert.True(Run(out _, Item("A")));
        Assert.False(File.Exists(_folder["out/Stale.g.cs"]));
        Assert.Equal("// Mine.", File.ReadAllText(_folder["out/Mine.g.cs"]));
    }

    [Fact]
    public void Two_namespaces_cannot_share_an_output_folder() => AssertFails("XSDB006", Item("A"), Item("B"));

    [Fact]
    public void A_namespace_must_be_one_of_CSharp() => AssertFails("XSDB006", Item("1 A"));

    [Fact]
    public void A_configuration_must_exist_and_be_XML()
    {
        AssertFails("XSDB002", Item("A", "binding.xml"));
        _folder.Write("binding.xml", "<binding>\n<cut");
        AssertFails("XSDB005", Item("A", "binding.xml"));
    }

    [Theory]
    [InlineData("", "<type name='t' adapter='Acme.Adapter' valueType='System.Version'/>", "XSDB003")]
    [InlineData("", "<type name='r' rename='SchemaTypes'/>", "XSDB005")]
    [InlineData("", "<member type='r' name='a' rename='DeepCopy'/>", "XSDB005")]
    [InlineData("<pattern value='(?:[\\I])'/>", "", "XSDB001")]
    public void What_cannot_be_honoured_stops_the_build(string facet, string setting, string code)
    {
        string type = $"<simpleType name='t'><restriction base='xs:int'><maxInclusive value='5'/>{facet}</restriction></simpleType>";
        _folder.Write("a.xsd", Schemas.Of(type + Schemas.Root("<attribute name='a' type='t'/>")));
        _folder.Write("binding.xml", $"<binding>{setting}</binding>");
        AssertFails(code, Item("A", "binding.xml"));
    }

    [Fact]
    public void A_file_in_place_of_the_output_folder_is_left_alone()
    {
        _folder.Write("out", "Mine.");
        AssertFails("XSDB006", Item("A"));
        Assert.Equal("Mine.", File.ReadAllText(_folder["out"]));
    }

    private string Item(string name, string configuration = "") => $"{_folder["a.xsd"]}\t{name}\t{configuration}\t{_folder["out"]}";

    private bool Run(out string messages, params string[] items)
    {
        using var log = new StringWriter();
        string request = _folder.Write("obj/request.txt", string.Join('\n', [_folder["App.csproj"], .. items, "generator"]));
        bool worked = BuildStep.Run(request, log);
        messages = log.ToString();
        return worked;
    }

    private void AssertFails(string code, params string[] items)
    {
        Assert.False(Run(out string messages, items));
        Assert.Contains($"error {code}", messages);
        Assert.False(Directory.Exists(_folder["out"]));
    }
}

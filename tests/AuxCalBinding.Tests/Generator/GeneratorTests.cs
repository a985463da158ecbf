using System.Numerics;
using System.Text.RegularExpressions;
using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Emit;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests the generator from an XSD to its sources: the committed output, errors, renames and adapters.</summary>
public sealed class GeneratorTests : IDisposable
{
    private readonly TempFolder _folder = new("auxcal #tést% ");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("2.10", "AuxCalBinding")]
    [InlineData("2.9", "AuxCalBinding.Version29")]
    public void Output_in_the_Turkish_culture_equals_the_committed_sources(string version, string name)
    {
        GeneratorResult result = Culture.Under("tr-TR", () =>
            BindingGenerator.Generate(
                new BindingRequest(TestPaths.OurSchema(version), name, TestPaths.Repository("schema", version, "binding.xml"))
            )
        );
        Assert.Equal(
            Directory
                .GetFiles(TestPaths.Repository("generated", version))
                .Order(StringComparer.Ordinal)
                .Select(file => new GeneratedSource(Path.GetFileName(file), File.ReadAllText(file))),
            result.Sources
        );
    }

    [Fact]
    public void An_element_added_to_the_schema_is_read_and_written()
    {
        _folder.Write("s1-object-types.xsd", File.ReadAllText(TestPaths.Repository("schema", "2.10", "s1-object-types.xsd")));
        string schema = new Regex("<(\\w+):element name=\"noiseCalibrationFactor\"").Replace(
            File.ReadAllText(TestPaths.OurSchema("2.10")),
            "<$1:element name=\"crossTalk\" type=\"complexArray\" minOccurs=\"0\"/>$0"
        );
        var binding = new CompiledBinding(_folder.Write("changed.xsd", schema));
        string xml = Examples.CleanText.ReplaceFirst("<noiseCal", "<crossTalk count=\"1\">1.50 -2.00</crossTalk><noiseCal");
        dynamic document = binding.Parse(xml);
        Complex[] crossTalk = document.Root.CalibrationParamsList[0].CrossTalk;
        Assert.Equal([new Complex(1.5, -2)], crossTalk);
        Assert.Null(document.Root.CalibrationParamsList[1].CrossTalk);

        crossTalk[0] = new Complex(1.5, 3);
        Assert.Equal(xml.ReplaceFirst("-2.00<", "3.00<"), Encoding.UTF8.GetString(CompiledBinding.Save(document)));
    }

    [Theory]
    [InlineData("<xs:complexType id=''/>", 1)]
    [InlineData("<xs:simpleType><xs:restriction base='xs:int'><xs:minInclusive value='12000-01-01'/></xs:restriction></xs:simpleType>", 1)]
    [InlineData("<xs:simpleType><xs:restriction base='xs:string'><xs:minInclusive value='24:00:00'/></xs:restriction></xs:simpleType>", 1)]
    [InlineData("<xs:simpleType><xs:restriction base='xs:string'><xs:pattern value='a{2,1}'/></xs:restriction></xs:simpleType>", 1)]
    [InlineData("<xs:complexType><xs:attribute name='a' type='unknown'/></xs:complexType>", 1)]
    [InlineData("<xs:complexType></xs:sequence>", 1)]
    public void Invalid_included_schema_is_an_error_with_its_file_and_line(string content, int code)
    {
        string included = _folder.Write("included.xsd", Schema($"<xs:element name='root'>\n{content}\n</xs:element>"));
        AssertFails(
            new BindingRequest(_folder.Write("main.xsd", Schema("<xs:include schemaLocation='included.xsd'/>")), "Bound"),
            included,
            line: 3,
            code
        );
    }

    [Theory]
    [InlineData("<xs:include schemaLocation='absent.xsd'/>", 2, 2)]
    [InlineData("<xs:include schemaLocation='http://example.invalid/a.xsd'/>", 2, 2)]
    [InlineData("<xs:complexType name='unused'/>", 1, 4)]
    public void Missing_include_or_missing_global_element_is_an_error(string content, int line, int code) =>
        AssertFails(new BindingRequest(_folder.Write("main.xsd", Schema(content)), "Bound"), _folder["main.xsd"], line, code);

    [Theory]
    [InlineData("<type name='absent' rename='X'/>")]
    [InlineData("<type name='swathType' rename='not a name'/>")]
    [InlineData("<type name='swathType' adapter='unknown'/>")]
    [InlineData("<member type='calibrationParamsType' name='absent' rename='X'/>")]
    public void Invalid_or_unused_setting_is_an_error(string setting) =>
        AssertFails(
            new BindingRequest(TestPaths.OurSchema("2.10"), "Bound", _folder.Write("binding.xml", $"<binding>\n{setting}</binding>")),
            _folder["binding.xml"],
            line: 2,
            code: 5
        );

    [Fact]
    public void Types_can_be_renamed_and_mapped_to_adapters()
    {
        string schema = _folder.Write(
            "main.xsd",
            Schema(
                """
                <xs:element name="root"><xs:complexType><xs:sequence>
                  <xs:element name="release" type="release"/><xs:element name="row" type="row"/><xs:element name="part" type="part"/>
                </xs:sequence></xs:complexType></xs:element>
                <xs:simpleType name="release"><xs:restriction base="xs:string"/></xs:simpleType>
                <xs:simpleType name="row"><xs:restriction base="xs:string"/></xs:simpleType>
                <xs:complexType name="part"><xs:attribute name="n" type="xs:int"/></xs:complexType>
                """
            )
        );
        string configuration = _folder.Write(
            "binding.xml",
            """
            <binding>
              <type name="release" adapter="Own.VersionAdapter" valueType="System.Version"/><type name="row" adapter="int64Array"/>
              <type name="part" rename="Piece"/><member type="part" name="n" rename="Number"/>
            </binding>
            """
        );
        var binding = new CompiledBinding(
            schema,
            configuration,
            """
            namespace Own;
            class VersionAdapter : AuxCalBinding.Runtime.ITextAdapter<System.Version>
            {
                public System.Version Parse(string text) =>
                    System.Version.TryParse(text, out var version) ? version : throw new System.FormatException("no version");
                public string Format(System.Version value) => value.ToString();
            }
            """
        );
        dynamic document = binding.Parse("<root><release>1.2</release><row>3 4</row><part n='5'/></root>");
        Assert.Equal(
            (new Version(1, 2), 4L, "Piece", 5),
            (
                (Version)document.Root.Release,
                (long)document.Root.Row[1],
                (string)document.Root.Part.GetType().Name,
                (int)document.Root.Part.Number
            )
        );

        document.Root.Release = new Version(2, 0);
        Assert.StartsWith("<root><release>2.0</release><row>3 4<", Encoding.UTF8.GetString((byte[])CompiledBinding.Save(document)));
        Assert.Contains(
            "no version",
            Assert.Throws<DocumentFormatException>(() => (object)binding.Parse("<root><release>x</release><row/><part/></root>")).Message
        );
    }

    [Fact]
    public void Neither_the_runtime_nor_the_generator_names_an_AUX_CAL_element() =>
        Assert.All(
            ((string[])["src/AuxCalBinding.Runtime", "tools/AuxCalBinding.Generator"]).SelectMany(project =>
                Directory.GetFiles(TestPaths.Repository(project), "*.cs", SearchOption.AllDirectories)
            ),
            file => Assert.DoesNotMatch("(?i)swath|polarisation|antenna|calibrationParams|auxiliaryCalibration", File.ReadAllText(file))
        );

    private static string Schema(string content) => $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>\n{content}\n</xs:schema>";

    private static void AssertFails(BindingRequest request, string file, int line, int code)
    {
        GeneratorResult result = BindingGenerator.Generate(request);
        Assert.Empty(result.Sources);
        Assert.Matches($@"^{Regex.Escape(file)}\({line},\d+\): error XSDB00{code}: \S", Assert.Single(result.Diagnostics).ToString());
    }
}

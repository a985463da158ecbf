using AuxCalBinding.Generator;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests how several XSDs with one C# namespace are merged into one binding.</summary>
public sealed class SchemaMergingTests : IDisposable
{
    private const string Include = "<include schemaLocation='types.xsd'/>";
    private const string Types = """
        <simpleType name='colour'><restriction base='xs:string'><enumeration value='red'/></restriction></simpleType>
        <simpleType name='size'><restriction base='xs:int'><maxInclusive value='5'/></restriction></simpleType>
        <attributeGroup name='sized'><attribute name='size' type='size'/></attributeGroup>
        <complexType name='part'>
          <sequence><element name='part' type='part' minOccurs='0'/></sequence>
          <attribute name='colour' type='colour'/><attributeGroup ref='sized'/>
        </complexType>
        """;

    private readonly TempFolder _folder = new("auxcal #tést% ");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("types.xsd", "")]
    [InlineData("../a/types.xsd", "")]
    [InlineData("types.xsd", "xmlns='urn:t' targetNamespace='urn:t'")]
    public void Common_types_are_bound_once(string include, string attributes)
    {
        string documented = Types.ReplaceFirst(
            "<restriction",
            "<annotation><documentation>Later.</documentation></annotation>\n<restriction"
        );
        CompiledBinding binding = Bind(
            WriteSchema("a", Types, attributes),
            WriteSchema("b", documented, attributes, $"<include schemaLocation='{include}'/>"),
            _folder["a/types.xsd"]
        );
        Assert.Equal(["A", "B", "Colour", "Part"], GetPublicTypeNames(binding));

        string xmlns = attributes.Length == 0 ? "" : " xmlns='urn:t'";
        dynamic b = binding.Parse($"<b{xmlns}><part xmlns=''/></b>");
        b.Root.Part = binding.Parse($"<a{xmlns}><part xmlns='' colour='red'/></a>").Root.Part;
        Assert.Equal("Red", (string)binding.Parse(CompiledBinding.SaveToString(b)).Root.Part.Colour.ToString());
    }

    [Theory]
    [InlineData("<import namespace='urn:t' schemaLocation='types.xsd'/>")]
    [InlineData("<import namespace='urn:t'/>")]
    public void Schemas_of_different_namespaces_share_an_import(string import)
    {
        CompiledBinding binding = Bind(
            WriteImportingSchema("a", "<import namespace='urn:t' schemaLocation='types.xsd'/>"),
            WriteImportingSchema("b", import),
            WriteSchema("c", Types.Replace("'part'", "'piece'"), "", Include, "piece")
        );
        Assert.Equal(
            (Type)binding.Parse("<x:a xmlns:x='urn:a'><part/></x:a>").Root.Part.GetType(),
            (Type)binding.Parse("<x:b xmlns:x='urn:b'><part/></x:b>").Root.Part.GetType()
        );
        Assert.Empty(binding.GetFindings("<c><part size='5'/></c>"));

        string WriteImportingSchema(string name, string reference)
        {
            _folder.Write($"{name}/types.xsd", TestSchemas.SchemaWith(Types, "xmlns='urn:t' targetNamespace='urn:t'"));
            string main = TestSchemas.SchemaWith(reference + Root(name, "part"), $"xmlns='urn:t' targetNamespace='urn:{name}'");
            return _folder.Write($"{name}/main.xsd", main);
        }
    }

    // The two types 'part' have the same text, and differ only three references away.
    [Fact]
    public void Types_that_differ_get_separate_classes_and_each_file_is_validated_by_its_own()
    {
        string wider = Types.ReplaceFirst("'5'", "'9'");
        CompiledBinding binding = Bind(WriteSchema("a", Types), WriteSchema("b", wider), WriteSchema("c", wider), WriteSchema("d", Types));
        Assert.Equal(["A", "B", "C", "Colour", "D", "Part", "Part2"], GetPublicTypeNames(binding));
        Assert.Equal([1, 0, 0, 1], "abcd".Select(root => binding.GetFindings($"<{root}><part><part size='7'/></part></{root}>").Count));
    }

    [Fact]
    public void Types_that_differ_only_in_elementFormDefault_get_separate_classes()
    {
        const string TargetNamespace = "xmlns='urn:t' targetNamespace='urn:t'";
        CompiledBinding binding = Bind(
            WriteSchema("a", Types, TargetNamespace),
            WriteSchema("b", Types, TargetNamespace + " elementFormDefault='qualified'")
        );
        Assert.Equal(["A", "B", "Colour", "Part", "Part2"], GetPublicTypeNames(binding));
        Assert.Empty(binding.GetFindings("<t:a xmlns:t='urn:t'><part><part/></part></t:a>"));
        Assert.Empty(binding.GetFindings("<b xmlns='urn:t'><part><part/></part></b>"));
    }

    [Fact]
    public void Array_type_that_is_renamed_with_a_number_keeps_its_adapter()
    {
        const string Array = """
            <complexType name='floatArray'>
              <simpleContent><extension base='xs:string'><attribute name='count' type='xs:int'/></extension></simpleContent>
            </complexType>
            """;
        CompiledBinding binding = Bind(
            WriteSchema("a", Array, type: "floatArray"),
            WriteSchema("b", Array.ReplaceFirst("xs:int", "xs:long"), type: "floatArray")
        );
        Assert.Equal([1.5, 2], (double[])binding.Parse("<b><part count='2'>1.5 2</part></b>").Root.Part);
    }

    [Theory]
    [InlineData("<element name='note' type='size'/>", "element 'note'")]
    [InlineData("<attribute name='note' type='size'/>", "attribute 'note'")]
    [InlineData("<complexType name='bolt'><complexContent><extension base='part'/></complexContent></complexType>", "type 'bolt'")]
    public void Conflicting_definitions_of_a_name_that_documents_contain_are_an_error(string declaration, string named)
    {
        string types = declaration + Types;
        GeneratorResult result = BindingGenerator.Generate(
            Request(WriteSchema("a", types), WriteSchema("b", types.ReplaceFirst("'5'", "'9'")))
        );
        GeneratorDiagnostic conflict = Assert.Single(result.Diagnostics);
        Assert.Equal((GeneratorErrorCode.ConflictingSchemas, _folder["b/types.xsd"], 2), (conflict.Code, conflict.Path, conflict.Line));
        Assert.Contains($"{named} differs from the one at {_folder["a/types.xsd"]}(2)", conflict.Message);
    }

    [Fact]
    public void Error_in_one_of_several_schemas_has_the_path_of_that_schema()
    {
        Assert.Equal(
            _folder["none.xsd"],
            Assert.Single(BindingGenerator.Generate(Request(WriteSchema("a", Types), _folder["none.xsd"])).Diagnostics).Path
        );
        Assert.Equal(
            _folder["b/main.xsd"],
            Assert
                .Single(BindingGenerator.Generate(Request(WriteSchema("a", Types), WriteSchema("b", Types, type: "absent"))).Diagnostics)
                .Path
        );
    }

    [Theory]
    [InlineData("\t\t", "\tone.xml\tOut", null)]
    [InlineData("\tone.xml\tOut/", "\t./one.xml\tOut", null)]
    [InlineData("\tone.xml\t", "\ttwo.xml\t", "XSDB006")]
    [InlineData("\t\tOut", "\t\tOther", "XSDB006")]
    public void The_build_joins_the_items_of_a_namespace(string first, string second, string error)
    {
        _folder.Write("one.xml", "<binding><type name='part' rename='Piece'/></binding>");
        _folder.Write("two.xml", "<binding/>");
        string[] lines =
        [
            _folder["App.csproj"],
            $"{WriteSchema("a", Types)}\tAcme{first}",
            $"{WriteSchema("b", Types)}\tAcme{second}",
            "generator",
        ];
        var log = new StringWriter();
        Assert.Equal(error is null, BuildStep.Run(_folder.Write("obj/request.txt", string.Join('\n', lines)), log));
        Assert.Contains(error ?? "Generated 8 files", log.ToString());
        if (error is null)
        {
            Assert.Contains(_folder["Out/Piece.g.cs"], File.ReadAllLines(_folder["obj/sources.txt"]));
            Assert.Equal(
                [_folder["a/main.xsd"], _folder["a/types.xsd"], _folder["b/main.xsd"], _folder["b/types.xsd"], _folder["one.xml"]],
                File.ReadAllLines(_folder["obj/inputs.txt"])
            );
        }
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Slow")]
    public void Published_products_of_different_years_share_one_set_of_types()
    {
        string[] products =
        [
            TestPaths.Real("level1", TestPaths.Image2021),
            TestPaths.Real("cal", TestPaths.ProductOf2019),
            .. Directory.GetDirectories(TestPaths.Real("siblings")).Order(StringComparer.Ordinal),
        ];
        CompiledBinding binding = Bind([.. products.SelectMany(product => Directory.GetFiles(Path.Join(product, "support"), "*.xsd"))]);
        Assert.Single(binding.Assembly.GetTypes(), type => type.IsEnum && Enum.GetNames(type).Contains("IW1"));

        string[] files = [.. products.SelectMany(product => Directory.GetFiles(product, "*.xml", SearchOption.AllDirectories))];
        Assert.InRange(files.Length, 7, 100);
        Assert.All(files.Select(File.ReadAllBytes), xml => Assert.Equal(xml, (byte[])CompiledBinding.Save(binding.Parse(xml))));
    }

    // In each case, both schemas have the same text for the type 'holder', and only a type that it refers to differs.
    [Theory]
    [InlineData("<group ref='g'/>", "<group name='g'><sequence><element name='v' type='size'/></sequence></group>")]
    [InlineData(
        "<sequence><element name='v' type='either'/></sequence>",
        "<simpleType name='either'><union memberTypes='colour size'/></simpleType>"
    )]
    [InlineData("<sequence><element name='v' type='many'/></sequence>", "<simpleType name='many'><list itemType='size'/></simpleType>")]
    [InlineData(
        "<sequence><element name='v'><complexType><simpleContent><extension base='size'/></simpleContent></complexType>"
            + "</element></sequence>",
        ""
    )]
    public void Types_that_differ_only_through_a_reference_are_not_shared(string content, string referred)
    {
        string types = $"{Types}{referred}<complexType name='holder'>{content}</complexType>";
        CompiledBinding binding = Bind(
            WriteSchema("a", types, type: "holder"),
            WriteSchema("b", types.ReplaceFirst("'5'", "'9'"), type: "holder")
        );
        Assert.Equal([1, 0], "ab".Select(root => binding.GetFindings($"<{root}><part><v>7</v></part></{root}>").Count));
    }

    [Fact]
    public void Global_elements_and_attributes_that_are_the_same_are_shared()
    {
        const string Globals = """
            <element name='v' type='xs:int'/><element name='w' type='xs:int' substitutionGroup='v'/><attribute name='n' type='xs:int'/>
            <complexType name='holder'><sequence><element ref='v'/></sequence><attribute ref='n'/></complexType>
            """;
        CompiledBinding binding = Bind(WriteSchema("a", Globals, type: "holder"), WriteSchema("b", Globals, type: "holder"));
        Assert.DoesNotContain("Holder2", GetPublicTypeNames(binding));
        Assert.Empty(binding.GetFindings("<b><part n='1'><w>2</w></part></b>"));
    }

    [Fact]
    public void Types_whose_fixed_QName_has_different_namespaces_are_not_shared()
    {
        string[] items =
        [
            .. "ab".Select(name =>
                WriteSchema(
                    $"{name}",
                    $"<complexType name='part'><attribute name='q' type='xs:QName' fixed='p:x' xmlns:p='urn:{name}'/></complexType>"
                )
            ),
        ];
        CompiledBinding binding = Bind(items);
        Assert.Equal([1, 0], "ab".Select(root => binding.GetFindings($"<{root}><part q='z:x' xmlns:z='urn:b'/></{root}>").Count));
    }

    private static string Root(string name, string type) =>
        $"<element name='{name}'><complexType><sequence><element name='part' type='{type}'/></sequence></complexType></element>";

    private static BindingRequest Request(params string[] schemas) => new(schemas[0], "Bound") { AdditionalSchemaPaths = schemas[1..] };

    private static CompiledBinding Bind(params string[] schemas) => new(Request(schemas));

    private static IEnumerable<string> GetPublicTypeNames(CompiledBinding binding) =>
        binding.Assembly.GetExportedTypes().Select(type => type.Name).Order(StringComparer.Ordinal);

    /// <summary>
    /// Writes a folder with a schema that has one root element, and with its own copy of types.xsd. Returns the schema's path.
    /// </summary>
    private string WriteSchema(string name, string types, string attributes = "", string include = Include, string type = "part")
    {
        _folder.Write($"{name}/types.xsd", TestSchemas.SchemaWith(types, attributes.Contains("Form") ? attributes : ""));
        return _folder.Write($"{name}/main.xsd", TestSchemas.SchemaWith(include + Root(name, type), attributes));
    }
}

using System.Collections;
using System.Text.Json;
using System.Xml;
using System.Xml.Serialization;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests that generated classes work with XmlSerializer and JsonSerializer as an ordinary class with attributes does.</summary>
public class SerializerTests
{
    private const string Schema = """
        <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
          <xs:element name="log"><xs:complexType>
            <xs:sequence>
              <xs:element name="line" type="xs:string" maxOccurs="unbounded"/>
              <xs:element name="rate" type="rate"/>
              <xs:element name="total" type="xs:integer" minOccurs="0"/>
              <xs:element name="gain" type="xs:double" minOccurs="0" maxOccurs="9"/>
            </xs:sequence>
            <xs:attribute name="title" type="xs:string"/>
          </xs:complexType></xs:element>
          <xs:simpleType name="rate">
            <xs:restriction base="xs:string"><xs:enumeration value="1/2 rate"/><xs:enumeration value="full"/></xs:restriction>
          </xs:simpleType>
        </xs:schema>
        """;

    private const string HandWrittenCode = """
        using System.Collections.Generic;
        using System.Xml.Serialization;
        namespace Own;
        [XmlRoot("log")]
        public class Plain
        {
            [XmlAttribute("title")] public string? Title { get; set; }
            [XmlElement("line")] public List<string> Line { get; set; } = [];
            [XmlElement("rate")] public Bound.Rate Rate { get; set; }
        }
        [XmlRoot("parent", Namespace = "urn:parent")]
        public class Parent<T> { [XmlArrayItem("log")] public List<T> Logs { get; set; } = []; }
        """;

    private static readonly Lazy<CompiledBinding> Binding = new(() =>
    {
        using var folder = new TempFolder();
        return new CompiledBinding(folder.Write("log.xsd", Schema), handWrittenCode: HandWrittenCode);
    });

    private static Type GeneratedLogType => Binding.Value.Assembly.GetType("Bound.Log");

    private static Type AttributedLogType => Binding.Value.Assembly.GetType("Own.Plain");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void XmlSerializer_exchanges_XML_with_an_attributed_class_in_both_directions(bool isInParent)
    {
        for (int seed = 0; seed < TrialLength.Rounds(quick: 10, full: 40); seed++)
        {
            foreach (
                (Type from, Type to) in ((Type, Type)[])
                    [(GeneratedLogType, AttributedLogType), (AttributedLogType, GeneratedLogType), (GeneratedLogType, GeneratedLogType)]
            )
            {
                dynamic written = CreateRandomLog(from, seed);
                dynamic read = isInParent
                    ? ((dynamic)Deserialise(GetParentType(to), Serialise(CreateParent(from, (object)written)))).Logs[0]
                    : Deserialise(to, Serialise((object)written));
                Assert.Equal((string)written.Title, (string)read.Title);
                Assert.Equal((List<string>)written.Line, (List<string>)read.Line);
                Assert.Equal((object)written.Rate, (object)read.Rate);
            }
        }
    }

    [Fact]
    public void Null_in_a_list_round_trips_through_XmlSerializer()
    {
        string xml = Serialise(
            CreateParent(GeneratedLogType, CreateRandomLog(GeneratedLogType, 1), null, CreateRandomLog(GeneratedLogType, 2))
        );
        dynamic again = Deserialise(GetParentType(GeneratedLogType), xml);
        Assert.Equal([false, true, false], ((IEnumerable<object>)again.Logs).Select(SerializedNulls.StandsForNull));
        Assert.Equal(xml, Serialise((object)again));
    }

    [Fact]
    public void Enum_serialised_by_itself_has_its_XML_spelling() =>
        Assert.Contains(">1/2 rate<", Serialise(Enum.ToObject(Binding.Value.Assembly.GetType("Bound.Rate"), 0)));

    [Fact]
    public void JsonSerializer_keeps_big_integers_NaN_and_negative_zero()
    {
        dynamic document = Binding.Value.Parse(
            "<log><line/><rate>full</rate><total>123456789012345678901234567890</total><gain>NaN</gain><gain>-0</gain></log>"
        );
        dynamic again = JsonSerializer.Deserialize(JsonSerializer.Serialize((object)document.Root), GeneratedLogType);
        Assert.Equal(
            (byte[])CompiledBinding.SaveCopyAsNewDocument(document),
            (byte[])CompiledBinding.SaveCopyAsNewDocument(new { Root = again })
        );
    }

    [Fact]
    public void JsonSerializer_keeps_infinities_QNames_and_wildcard_content_and_refuses_malformed_ones()
    {
        CompiledBinding binding = TestSchemas.Bind(
            TestSchemas.ComplexRoot(
                """
                <sequence>
                  <element name='one' type='xs:double'/>
                  <element name='many'><simpleType><list itemType='xs:double'/></simpleType></element>
                  <element name='names'><simpleType><list itemType='xs:QName'/></simpleType></element>
                  <any namespace='##other' processContents='skip'/>
                </sequence>
                """
            )
        );
        dynamic document = binding.Parse("<r xmlns:p='urn:p'><one>-INF</one><many>1 INF</many><names>p:a b</names><p:e>x</p:e></r>");
        Type root = document.Root.GetType();
        string json = JsonSerializer.Serialize((object)document.Root);
        dynamic again = JsonSerializer.Deserialize(json, root);
        Assert.Equal(json, JsonSerializer.Serialize((object)again));
        Assert.Equal([double.NegativeInfinity, 1, double.PositiveInfinity], (double[])[again.One, .. (double[])again.Many]);
        Assert.Equal(["{urn:p}a", "b"], ((IEnumerable<object>)again.Names).Select(name => $"{name}"));
        Assert.ThrowsAny<JsonException>(() => JsonSerializer.Deserialize(json.ReplaceFirst("-Infinity", "low"), root));
        Assert.ThrowsAny<JsonException>(() => JsonSerializer.Deserialize(json.ReplaceFirst("\\u003Ex", "x"), root));
    }

    private static object CreateRandomLog(Type type, int seed)
    {
        var random = new Random(seed);
        dynamic log = Activator.CreateInstance(type);
        log.Title = Text();
        log.Line = Enumerable.Range(0, random.Next(1, 4)).Select(_ => Text()).ToList();
        log.Rate = (dynamic)Enum.ToObject(log.Rate.GetType(), random.Next(2));
        return log;

        string Text() => string.Concat(random.GetItems(["a", " ", "\t", "\r", "\n", "<", "&", "\"", "é", "😀"], random.Next(8))) + "z";
    }

    private static Type GetParentType(Type item) => Binding.Value.Assembly.GetType("Own.Parent`1").MakeGenericType(item);

    private static object CreateParent(Type item, params object[] items)
    {
        dynamic parent = Activator.CreateInstance(GetParentType(item));
        Array.ForEach(items, log => ((IList)parent.Logs).Add(log));
        return parent;
    }

    private static string Serialise(object value)
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize }))
        {
            new XmlSerializer(value.GetType()).Serialize(writer, value);
        }

        return text.ToString();
    }

    private static object Deserialise(Type type, string xml) =>
        new XmlSerializer(type).Deserialize(XmlReader.Create(new StringReader(xml)));
}

using System.Text.RegularExpressions;

namespace AuxCalBinding.Tests.Generator;

/// <summary>
/// Tests the generated aids for reading choices: extension methods for item lists, and comments on duplicate properties.
/// </summary>
public class ItemReadingTests
{
    [Fact]
    public void First_and_All_methods_return_the_values_of_one_kind_of_item()
    {
        const string Content = """
            <element name='r'><complexType mixed='true'><choice maxOccurs='unbounded'>
              <element name='count' type='xs:int'/><element name='orDefault' type='xs:date' nillable='true'/>
              <element name='kinds' type='rItemKinds'/><any namespace='##other' processContents='skip'/>
            </choice></complexType></element>
            <complexType name='rItemKinds'><attribute name='id'/></complexType>
            """;
        const string Program = """
            using System.Linq;
            namespace Bound;
            public static class Own
            {
                public static string Read(R root) =>
                    string.Join('|', root.Items.AllCount().Sum(), root.Items.FirstCount(), root.Items.FirstOrDefault2()?.Year,
                        root.Items.AllOrDefault().Count(), root.Items.FirstKinds()?.Id, root.Items.FirstAny()?.Name.LocalName,
                        string.Concat(root.Items.AllText()));
            }
            """;
        using var folder = new TempFolder();
        var binding = new CompiledBinding(folder.Write("main.xsd", TestSchemas.SchemaWith(Content)), handWrittenCode: Program);
        const string EveryKind = "a<count>3</count><orDefault xsi:nil='true'/><kinds id='k'/>b<x xmlns='urn:x'/><count>4</count>";
        Assert.Equal("7|3||1|k|x|ab", Read($"<r {TestSchemas.XsiDeclaration}>{EveryKind}</r>"));
        Assert.Equal("0||2020|1|||", Read("<r><orDefault>2020-01-01</orDefault></r>"));

        object Read(string xml) => binding.Assembly.GetType("Bound.Own").GetMethod("Read").Invoke(null, [binding.Parse(xml).Root]);
    }

    [Fact]
    public void Element_with_two_properties_has_comments_that_say_when_each_is_used()
    {
        CompiledBinding binding = TestSchemas.Bind(
            TestSchemas.ComplexRoot(
                """
                <sequence>
                  <choice>
                    <sequence>
                      <element name='grace' type='xs:int'/><element name='tie' type='xs:int'/><element name='pitch' type='xs:int'/>
                    </sequence>
                    <sequence><element name='pitch' type='xs:int'/><element name='tie' type='xs:int' minOccurs='0'/></sequence>
                  </choice>
                  <element name='voice' type='xs:int' minOccurs='0'/>
                </sequence>
                """
            )
        );
        string source = Regex.Replace(binding.Sources.Single(file => file.Name == "R.g.cs").Text, @"\s*///\s*", " ").Replace(" </", "</");
        Assert.Contains("can also be stored in Tie2. Tie is used when the children are: Grace, Tie, Pitch, Voice?</", source);
        Assert.Contains("can also be stored in Tie. Tie2 is used when the children are: Pitch, Tie2?, Voice?</", source);
        Assert.Equal(2, Regex.Count(source, "can also be"));
        Assert.Equal(1, (int)binding.Parse("<r><grace>0</grace><tie>1</tie><pitch>0</pitch></r>").Root.Tie);
        Assert.Equal(2, (int)binding.Parse("<r><pitch>0</pitch><tie>2</tie></r>").Root.Tie2);
    }
}

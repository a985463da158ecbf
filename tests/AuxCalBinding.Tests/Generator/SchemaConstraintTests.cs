using static AuxCalBinding.Tests.Generator.TestSchemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests each schema constraint with a file that just meets it and with files that just violate it.</summary>
public class SchemaConstraintTests
{
    [Theory]
    [InlineData("int", "<maxExclusive value='10'/>", "9", "10")]
    [InlineData("int", "<minExclusive value='10'/>", "11", "10")]
    [InlineData("double", "<maxExclusive value='10'/>", "9.99", "10")]
    [InlineData("decimal", "<totalDigits value='3'/>", "012.30", "12.34")]
    [InlineData("hexBinary", "<length value='2'/>", "0aFF", "0a")]
    [InlineData("string", "<whiteSpace value='collapse'/><maxLength value='3'/>", " a  b ", "a bc")]
    [InlineData("string", "<whiteSpace value='replace'/><pattern value='a b'/>", "a\tb", "a\t\tb")]
    [InlineData("string", @"<pattern value='\i\c\w\t\n'/>", "_-9\t\n", "_--\t\n")]
    [InlineData("string", @"<pattern value='\p{IsGreek}\p{IsDeseret}\p{IsPrivateUse}'/>", "\u03B1\U00010400\uE000", "a\U00010400\uE000")]
    [InlineData("string", @"<pattern value='(?:\i\c\s\w\W).$'/>", "_- 9!a$", "_- 9!a")]
    public void Facet_accepts_a_value_at_its_limit_and_rejects_one_beyond(string type, string facets, string valid, string invalid) =>
        AssertValidAndInvalid(SimpleRoot(type, facets), $"<r>{valid}</r>", $"<r>{invalid}</r>");

    [Fact]
    public void Facet_of_a_derived_type_overrides_that_of_its_base() =>
        AssertValidAndInvalid(
            """
            <simpleType name='wide'><restriction base='xs:string'><maxLength value='4'/></restriction></simpleType>
            <element name='r'><simpleType><restriction base='wide'><maxLength value='2'/></restriction></simpleType></element>
            """,
            "<r>ab</r>",
            "<r>abc</r>"
        );

    [Fact]
    public void A_fixed_value_cannot_be_nil() =>
        AssertValidAndInvalid(
            ComplexRoot("<sequence><element name='a' type='xs:int' fixed='1' nillable='true'/></sequence>"),
            "<r><a>1</a></r>",
            $"<r {XsiDeclaration}><a xsi:nil='true'/></r>"
        );

    // The last two keys would be equal if a key were built by concatenating the type name and the value of each field.
    [Fact]
    public void Keys_with_several_fields_are_compared_field_by_field() =>
        AssertValidAndInvalid(
            """
            <element name='r'>
              <complexType><sequence><element name='p' maxOccurs='9'><complexType>
                <attribute name='a' type='xs:string'/><attribute name='b' type='xs:string'/>
              </complexType></element></sequence></complexType>
              <unique name='u'><selector xpath='.//p'/><field xpath='@a'/><field xpath='@b'/></unique>
            </element>
            """,
            "<r><p a='x' b='yz'/><p a='xy' b='z'/><p a='xstring y' b='z'/><p a='x' b='ystring z'/></r>",
            "<r><p a='x' b='yz'/><p b='yz' a='x'/></r>"
        );

    [Fact]
    public void Key_field_that_selects_two_values_is_invalid() =>
        AssertValidAndInvalid(
            """
            <element name='r'>
              <complexType><sequence><element name='a' type='xs:int' maxOccurs='2'/></sequence></complexType>
              <key name='k'><selector xpath='.'/><field xpath='.//a'/></key>
            </element>
            """,
            "<r><a>1</a></r>",
            "<r><a>1</a><a>2</a></r>"
        );

    [Fact]
    public void Reference_to_a_key_value_that_two_inner_scopes_have_is_invalid() =>
        AssertValidAndInvalid(
            """
            <element name='r'>
              <complexType>
                <sequence><element name='g' maxOccurs='9'>
                  <complexType><attribute name='id' type='xs:int'/></complexType>
                  <key name='k'><selector xpath='.'/><field xpath='@id'/></key>
                </element></sequence>
                <attribute name='to' type='xs:int'/>
              </complexType>
              <keyref name='f' refer='k'><selector xpath='.'/><field xpath='@to'/></keyref>
            </element>
            """,
            "<r to='2'><g id='1'/><g id='1'/><g id='2'/></r>",
            "<r to='1'><g id='1'/><g id='1'/><g id='2'/></r>"
        );

    [Fact]
    public void Attribute_wildcards_of_a_type_and_its_groups_are_intersected() =>
        AssertValidAndInvalid(
            "<attributeGroup name='g'><anyAttribute namespace='urn:a urn:b' processContents='skip'/></attributeGroup>"
                + ComplexRoot("<attributeGroup ref='g'/><anyAttribute namespace='urn:b ##local' processContents='skip'/>"),
            "<r xmlns:n='urn:b' n:x='1'/>",
            "<r xmlns:n='urn:a' n:x='1'/>",
            "<r x='1'/>"
        );

    [Fact]
    public void Attribute_wildcards_of_an_extension_and_its_base_are_united() =>
        AssertValidAndInvalid(
            "<complexType name='b'><anyAttribute namespace='##local' processContents='skip'/></complexType>"
                + ComplexRoot(
                    """
                    <complexContent><extension base='b'>
                      <anyAttribute namespace='urn:a' processContents='skip'/>
                    </extension></complexContent>
                    """
                ),
            "<r xmlns:n='urn:a' n:x='1' y='2'/>",
            "<r xmlns:n='urn:b' n:x='1'/>"
        );

    [Fact]
    public void Strict_wildcard_accepts_only_valid_declared_elements() =>
        AssertValidAndInvalid(
            "<element name='a' type='xs:int'/>" + ComplexRoot("<sequence><any/></sequence>"),
            "<r><a>1</a></r>",
            "<r><a>x</a></r>",
            "<r><b>1</b></r>"
        );

    [Fact]
    public void A_type_between_a_head_and_a_member_can_block_the_member() =>
        AssertValidAndInvalid(
            """
            <complexType name='top'/>
            <complexType name='middle' block='extension'><complexContent><restriction base='top'/></complexContent></complexType>
            <complexType name='low'><complexContent><extension base='middle'/></complexContent></complexType>
            <element name='h' type='top'/>
            <element name='m' type='middle' substitutionGroup='h'/>
            <element name='l' type='low' substitutionGroup='h'/>
            """ + ComplexRoot("<sequence><element ref='h'/></sequence>"),
            "<r><m/></r>",
            "<r><l/></r>"
        );

    [Fact]
    public void A_restriction_narrows_the_text_that_it_inherits() =>
        AssertValidAndInvalid(
            "<complexType name='b'><simpleContent><extension base='xs:int'><attribute name='u'/></extension></simpleContent></complexType>"
                + ComplexRoot("<simpleContent><restriction base='b'><maxInclusive value='5'/></restriction></simpleContent>"),
            "<r u='m'>5</r>",
            "<r u='m'>6</r>"
        );

    [Fact]
    public void Simple_value_is_validated_against_its_xsi_type() =>
        AssertValidAndInvalid(
            "<simpleType name='small'><restriction base='xs:int'><maxInclusive value='5'/></restriction></simpleType>"
                + ComplexRoot("<sequence><element name='a' type='xs:int'/></sequence>"),
            $"<r {XsiDeclaration}><a xsi:type='small'>5</a></r>",
            $"<r {XsiDeclaration}><a xsi:type='small'>6</a></r>"
        );

    [Theory]
    [InlineData("OldItalic", 0x10300, 0x1032F)]
    [InlineData("ByzantineMusicalSymbols", 0x1D000, 0x1D0FF)]
    [InlineData("MusicalSymbols", 0x1D100, 0x1D1FF)]
    [InlineData("MathematicalAlphanumericSymbols", 0x1D400, 0x1D7FF)]
    [InlineData("CJKUnifiedIdeographsExtensionB", 0x20000, 0x2A6D6)]
    [InlineData("CJKCompatibilityIdeographsSupplement", 0x2F800, 0x2FA1F)]
    [InlineData("Tags", 0xE0000, 0xE007F)]
    public void Unicode_block_beyond_the_basic_plane_matches_exactly_its_range(string block, int first, int last)
    {
        SimpleType<string> type = XsdTypes.String.WithPattern($@"\p{{Is{block}}}");
        int[] codes = [first - 1, first, last, last + 1];
        Assert.Equal(
            [false, true, true, false],
            codes.Select(code => type.Parse(Encoding.UTF8.GetBytes(char.ConvertFromUtf32(code)), out _) is null)
        );
    }

    [Fact]
    public void Key_field_on_a_nillable_element_is_invalid() =>
        AssertValidAndInvalid(
            """
            <element name='r'>
              <complexType><sequence><element name='a' type='xs:int' nillable='true' minOccurs='0'/></sequence></complexType>
              <key name='k'><selector xpath='a'/><field xpath='.'/></key>
            </element>
            """,
            "<r/>",
            "<r><a>1</a></r>"
        );

    [Fact]
    public void Enumeration_in_a_key_is_compared_by_value_and_not_by_spelling() =>
        AssertValidAndInvalid(
            """
            <simpleType name='e'><restriction base='xs:token'><enumeration value='x'/><enumeration value='y'/></restriction></simpleType>
            <element name='r'>
              <complexType><sequence><element name='a' type='e' maxOccurs='9'/></sequence></complexType>
              <unique name='u'><selector xpath='a'/><field xpath='.'/></unique>
            </element>
            """,
            "<r><a>x</a><a>y</a></r>",
            "<r><a>x</a><a> x </a></r>"
        );

    [Theory]
    [InlineData("IDREF", "a", "b")]
    [InlineData("IDREFS", "a a", "a b")]
    public void IDREF_given_by_xsi_type_must_match_an_ID(string type, string valid, string invalid)
    {
        AssertValidAndInvalid(
            ComplexRoot("<sequence><element name='v'/></sequence><attribute name='id' type='xs:ID'/>"),
            File(valid),
            File(invalid)
        );

        string File(string text) =>
            $"<r id='a' {XsiDeclaration} xmlns:xs='http://www.w3.org/2001/XMLSchema'><v xsi:type='xs:{type}'>{text}</v></r>";
    }

    [Theory]
    [InlineData("<element name='a'/>", "<element name='a' type='xs:int'/>", "<a>1</a>", "<a>x</a>")]
    [InlineData("<element name='a' type='wide'/>", "<element name='a' type='narrow'/>", "<a/>", "<a n='1'/>")]
    [InlineData(
        "<element name='a' type='wide' maxOccurs='9'/>",
        "<element name='a' type='narrow' maxOccurs='9'/>",
        "<a/><a/>",
        "<a/><a n='1'/>"
    )]
    [InlineData("<element name='a' type='xs:decimal'/>", "<element name='a' type='xs:byte'/>", "<a>127</a>", "<a>128</a>")]
    [InlineData("<any processContents='skip'/>", "<element name='a' type='xs:int'/>", "<a>1</a>", "<a>x</a>")]
    [InlineData("<any processContents='skip'/>", "<any namespace='##local' processContents='skip'/>", "<a/>", "<a xmlns='urn:x'/>")]
    [InlineData("<element ref='head'/>", "<element ref='member'/>", "<member/>", "<head/>")]
    public void A_restriction_narrows_an_inherited_child(string inherited, string narrowed, string valid, string invalid)
    {
        AssertValidAndInvalid(
            $"""
            <complexType name='wide'><attribute name='n' type='xs:int'/></complexType>
            <complexType name='narrow'><complexContent>
              <restriction base='wide'><attribute name='n' use='prohibited'/></restriction>
            </complexContent></complexType>
            <element name='head' type='wide'/><element name='member' type='narrow' substitutionGroup='head'/>
            <complexType name='b'><sequence>{inherited}</sequence></complexType>
            <complexType name='d'><complexContent>
              <restriction base='b'><sequence>{narrowed}</sequence></restriction>
            </complexContent></complexType>
            {ComplexRoot("<sequence><element name='p' type='b'/></sequence>")}
            """,
            File(valid),
            File(invalid)
        );

        static string File(string child) => $"<r {XsiDeclaration}><p xsi:type='d'>{child}</p></r>";
    }

    private static void AssertValidAndInvalid(string declarations, string valid, params string[] invalid)
    {
        CompiledBinding binding = Bind(declarations);
        Assert.Empty(binding.GetFindings(valid));
        Assert.Equal(valid, (string)CompiledBinding.SaveToString(binding.Parse(valid)));
        Assert.All(invalid, xml => Assert.Contains(binding.GetFindings(xml), finding => finding.Severity == Severity.Error));
    }
}

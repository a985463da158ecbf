using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: what the schema says of an element. Here and in all tables, a name in a namespace has the prefix that
/// <see cref="SchemaInfo"/> gives it, whichever prefix a file uses.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ElementInfo
{
    /// <summary>The key of the text between the elements of mixed content.</summary>
    internal const string TextKey = "#text";

    internal const string AnyTypeName = "xs:anyType";

    /// <summary>An element whose type has no name.</summary>
    public ElementInfo(string name)
        : this(name, null) { }

    /// <summary>An element of a named type.</summary>
    /// <param name="name">Its name, and then <c>#2</c> if the table has that name already. A wildcard is <c>#any</c>.</param>
    /// <param name="type">The name of its type, from which an xsi:type must derive.</param>
    public ElementInfo(string name, string? type)
    {
        Key = name;
        TypeName = type;
        Name = NameOf(name);
        int colon = Name.IndexOf(':');
        Prefix = colon < 0 ? "" : string.Intern(Name[..colon]);
        Utf8Local = Encoding.UTF8.GetBytes(Name[(colon + 1)..]);
    }

    /// <summary>The least number of occurrences.</summary>
    public int MinOccurs { get; init; } = 1;

    /// <summary>The greatest number of occurrences; <see cref="int.MaxValue"/> is unbounded.</summary>
    public int MaxOccurs { get; init; } = 1;

    /// <summary>The text that the element has when it is empty.</summary>
    public string? Default { get; init; }

    /// <summary>The attributes, if the element is bound to a plain value rather than to a class.</summary>
    public AttributeInfo[] Attributes { get; init; } = [];

    /// <summary>What else the schema allows or forbids.</summary>
    public ElementTraits Traits { get; init; }

    /// <summary>For a wildcard, which elements it takes.</summary>
    public Wildcard? Wildcard { get; init; }

    /// <summary>The names of its keys, key references and uniqueness constraints.</summary>
    public string[]? Constraints { get; init; }

    /// <summary>The list of items that holds it, in document order with other elements.</summary>
    public string? List { get; init; }

    /// <summary>In a restriction, the key of the wildcard or the head in the base type whose property holds it.</summary>
    public string? Replaces { get; init; }

    /// <summary>What the generated reader and the content model call it.</summary>
    internal string Key { get; }

    internal string Name { get; }

    internal string Prefix { get; }

    internal byte[] Utf8Local { get; }

    internal string? TypeName { get; }

    internal bool Repeats => MaxOccurs > 1;

    /// <summary>What the generated writer calls it.</summary>
    internal string Member => Replaces ?? Key;

    /// <summary>The same for all elements whose occurrences are written together.</summary>
    internal string Run => List ?? Member;

    /// <summary>Whether reading it takes more than its type.</summary>
    internal bool NeedsCare => Traits > ElementTraits.BlocksAll || Wildcard is not null || Constraints is not null;

    /// <summary>Whether its property holds other rows too.</summary>
    internal bool SharesProperty => List is not null || Replaces is not null;

    /// <summary>Whether a plain value of it is no more than its text and its attributes.</summary>
    internal bool IsOrdinary => !NeedsCare && Default is null;

    /// <summary>The text of mixed content, as an item of a list.</summary>
    public static ElementInfo Text(string list) =>
        new(TextKey)
        {
            MinOccurs = 0,
            MaxOccurs = int.MaxValue,
            List = list,
        };

    /// <summary>An element in a wildcard that the schema does not declare, by its name in the file.</summary>
    internal static ElementInfo Undeclared(string name) => new(name, AnyTypeName);

    /// <summary>Stands for the element of an object that is serialised on its own.</summary>
    internal static ElementInfo Fragment(ElementInfo? root, NamedType? type) =>
        new("fragment", root?.TypeName ?? type?.Name) { Traits = ElementTraits.Nillable, Constraints = root?.Constraints };

    /// <summary>Finds the row that a generated writer means, or gives -1. It mostly asks for the one after the latest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int FindMember(ElementInfo[] rows, string member, int latest)
    {
        // Equal literals are one object, so nearly every search ends in the first loop.
        for (int step = 0, row = latest; step < rows.Length; step++, row = row + 1 == rows.Length ? 0 : row + 1)
        {
            if (ReferenceEquals(rows[row].Member, member))
            {
                return row;
            }
        }

        return SearchMember(rows, member);
    }

    internal bool Is(ElementTraits trait) => (Traits & trait) != 0;

    /// <summary>The text of an element whose content is <paramref name="text"/>.</summary>
    internal ReadOnlySpan<byte> OrDefault(ReadOnlySpan<byte> text) =>
        text.IsEmpty && Default is not null ? Encoding.UTF8.GetBytes(Default) : text;

    /// <summary>Compares text with the fixed value, if there is one.</summary>
    internal Fault? CheckFixed(ILexicalType type, ReadOnlySpan<byte> text) =>
        !Is(ElementTraits.Fixed) || text.IsEmpty || type.KeyOf(text) == type.KeyOfConstant(Default!)
            ? null
            : new Fault(XmlRules.FixedValue, $"found {Wording.Quote(text)}, expected {Wording.Quote(Default!)}");

    internal Fault? CheckOccurrences(int count) => count >= MinOccurs && count <= MaxOccurs ? null : WrongOccurrences(count);

    /// <summary>What a message calls it.</summary>
    internal string Describe() => Wildcard?.Describe("element") ?? $"<{Name}>";

    /// <summary>A key without the number that tells it from its namesake.</summary>
    internal static string NameOf(string key) => key.LastIndexOf('#') is > 0 and int number ? key[..number] : key;

    private static int SearchMember(ElementInfo[] rows, string member) => Array.FindIndex(rows, row => row.Member == member);

    private Fault WrongOccurrences(int count)
    {
        string expected =
            MinOccurs == MaxOccurs ? $"{MinOccurs}"
            : MaxOccurs == int.MaxValue ? $"at least {MinOccurs}"
            : $"{MinOccurs} to {MaxOccurs}";
        string found = Wording.Count(count, Wildcard is null ? $"<{Name}> element" : "other element");
        return Repeats
            ? new Fault(XmlRules.Occurrence, $"found {found}, expected {expected}")
            : new Fault(XmlRules.MissingElement, $"{(Wildcard is null ? "the required element " : "")}{Describe()} is missing")
            {
                IsFatal = true,
            };
    }
}

using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: the declaration of an element. In all generated metadata, a name in a namespace is written with the
/// prefix that <see cref="SchemaInfo"/> assigns to the namespace, whichever prefix a file uses.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ElementInfo
{
    /// <summary>The key of the text between the elements of mixed content.</summary>
    internal const string TextKey = "#text";

    internal const string AnyTypeName = "xs:anyType";

    /// <summary>Declares an element of an anonymous type.</summary>
    public ElementInfo(string name)
        : this(name, null) { }

    /// <summary>Declares an element of a named type.</summary>
    /// <param name="name">
    /// The element's name, with a suffix such as <c>#2</c> if its class declares that name more than once. A wildcard is <c>#any</c>.
    /// </param>
    /// <param name="type">The name of the element's type, from which an xsi:type must derive.</param>
    public ElementInfo(string name, string? type)
    {
        Key = name;
        TypeName = type;
        Name = GetNameFromKey(name);
        int colon = Name.IndexOf(':');
        Prefix = colon < 0 ? "" : string.Intern(Name[..colon]);
        Utf8LocalName = Encoding.UTF8.GetBytes(Name[(colon + 1)..]);
    }

    /// <summary>The minimum number of occurrences.</summary>
    public int MinOccurs { get; init; } = 1;

    /// <summary>The maximum number of occurrences; <see cref="int.MaxValue"/> is unbounded.</summary>
    public int MaxOccurs { get; init; } = 1;

    /// <summary>The text that the element has when it is empty.</summary>
    public string? Default { get; init; }

    /// <summary>The attributes, if the element is bound to a simple value rather than to a class.</summary>
    public AttributeInfo[] Attributes { get; init; } = [];

    /// <summary>What else the schema allows or forbids.</summary>
    public ElementTraits Traits { get; init; }

    /// <summary>For an xs:any, the wildcard that says which elements match.</summary>
    public Wildcard? Wildcard { get; init; }

    /// <summary>The names of the element's xs:key, xs:keyref and xs:unique constraints.</summary>
    public string[]? Constraints { get; init; }

    /// <summary>The name of the list that holds this element together with others, in document order, or null.</summary>
    public string? List { get; init; }

    /// <summary>
    /// In a restriction, the key of the base type's wildcard or substitution group head that this element replaces. The element is
    /// stored in the property of that declaration.
    /// </summary>
    public string? Replaces { get; init; }

    /// <summary>
    /// Identifies the declaration within its class, for the generated reader and the content model. It is the name, with a suffix such
    /// as <c>#2</c> if the name is not unique.
    /// </summary>
    internal string Key { get; }

    /// <summary>The qualified name, with the schema's prefix.</summary>
    internal string Name { get; }

    internal string Prefix { get; }

    internal byte[] Utf8LocalName { get; }

    internal string? TypeName { get; }

    internal bool Repeats => MaxOccurs > 1;

    /// <summary>Whether this stands for an xs:any or for the text of mixed content, and so has no element name.</summary>
    internal bool IsWildcardOrText => Key.StartsWith('#');

    /// <summary>The key under which the generated writer writes the element.</summary>
    internal string WriterKey => Replaces ?? Key;

    /// <summary>A key that is the same for all declarations whose occurrences are written together, from one property.</summary>
    internal string WriteGroup => List ?? WriterKey;

    /// <summary>
    /// Whether reading the element takes more than reading its type: it is fixed, nillable, abstract, substitutable or a wildcard, or
    /// it has identity constraints.
    /// </summary>
    internal bool NeedsExtraChecks => Traits > ElementTraits.BlocksAll || Wildcard is not null || Constraints is not null;

    /// <summary>Whether the element's property also holds the elements of other declarations.</summary>
    internal bool SharesProperty => List is not null || Replaces is not null;

    /// <summary>Whether a simple value of this element depends only on its text and its attributes.</summary>
    internal bool IsTextAndAttributesOnly => !NeedsExtraChecks && Default is null;

    /// <summary>Declares the text of mixed content, as an item of the named list.</summary>
    public static ElementInfo Text(string list) =>
        new(TextKey)
        {
            MinOccurs = 0,
            MaxOccurs = int.MaxValue,
            List = list,
        };

    /// <summary>Creates a declaration for an element that a wildcard matches and the schema does not declare.</summary>
    internal static ElementInfo CreateUndeclared(string name) => new(name, AnyTypeName);

    /// <summary>Creates a declaration for the element of an object that is serialized on its own, outside a document.</summary>
    internal static ElementInfo CreateFragment(ElementInfo? root, NamedType? type) =>
        new("fragment", root?.TypeName ?? type?.Name) { Traits = ElementTraits.Nillable, Constraints = root?.Constraints };

    /// <summary>
    /// Returns the index of the declaration with a given <see cref="WriterKey"/>, or -1. The search starts at
    /// <paramref name="latestSlot"/>, because a generated writer nearly always asks in order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int FindSlot(ElementInfo[] declarations, string writerKey, int latestSlot)
    {
        // String literals are interned, so comparing references nearly always finds the declaration.
        int slot = latestSlot;
        for (int step = 0; step < declarations.Length; step++)
        {
            if (ReferenceEquals(declarations[slot].WriterKey, writerKey))
            {
                return slot;
            }

            slot = slot + 1 == declarations.Length ? 0 : slot + 1;
        }

        return FindSlotByValue(declarations, writerKey);
    }

    internal bool HasTrait(ElementTraits trait) => (Traits & trait) != 0;

    /// <summary>
    /// Returns the default value if <paramref name="text"/> is empty and there is a default, and otherwise the text itself.
    /// </summary>
    internal ReadOnlySpan<byte> ApplyDefault(ReadOnlySpan<byte> text) =>
        text.IsEmpty && Default is not null ? Encoding.UTF8.GetBytes(Default) : text;

    /// <summary>Returns an error if the element has a fixed value and the text is another value.</summary>
    internal Diagnostic? ValidateFixedValue(ILexicalType type, ReadOnlySpan<byte> text) =>
        !HasTrait(ElementTraits.Fixed) || text.IsEmpty || type.GetValueKey(text) == type.GetValueKeyOfConstant(Default!)
            ? null
            : new Diagnostic(XmlRules.FixedValue, $"found {MessageText.Quote(text)}, expected {MessageText.Quote(Default!)}");

    /// <summary>Returns an error if a number of occurrences is outside minOccurs and maxOccurs.</summary>
    internal Diagnostic? ValidateOccurrences(int count) => count >= MinOccurs && count <= MaxOccurs ? null : CreateOccurrenceError(count);

    /// <summary>Names the element for a message.</summary>
    internal string Describe() => Wildcard?.Describe("element") ?? $"<{Name}>";

    /// <summary>Returns the name in a <see cref="Key"/>, without a suffix such as <c>#2</c>.</summary>
    internal static string GetNameFromKey(string key)
    {
        int suffixStart = key.LastIndexOf('#');
        return suffixStart > 0 ? key[..suffixStart] : key;
    }

    private static int FindSlotByValue(ElementInfo[] declarations, string writerKey) =>
        Array.FindIndex(declarations, declaration => declaration.WriterKey == writerKey);

    private Diagnostic CreateOccurrenceError(int count)
    {
        string expected =
            MinOccurs == MaxOccurs ? $"{MinOccurs}"
            : MaxOccurs == int.MaxValue ? $"at least {MinOccurs}"
            : $"{MinOccurs} to {MaxOccurs}";
        if (Repeats)
        {
            string found = MessageText.FormatCount(count, Wildcard is null ? $"<{Name}> element" : "other element");
            return new Diagnostic(XmlRules.Occurrence, $"found {found}, expected {expected}") { Member = Key };
        }

        string subject = Wildcard is null ? $"the required element {Describe()}" : Describe();
        return new Diagnostic(XmlRules.MissingElement, $"{subject} is missing") { IsFatal = true, Member = Key };
    }
}

using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: what the schema says of a child element, apart from its type.</summary>
/// <param name="name">The element's name.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ElementInfo(string name)
{
    /// <summary>The least number of occurrences.</summary>
    public int MinOccurs { get; init; } = 1;

    /// <summary>The greatest number of occurrences; <see cref="int.MaxValue"/> is unbounded.</summary>
    public int MaxOccurs { get; init; } = 1;

    /// <summary>The text that the element has when it is empty.</summary>
    public string? Default { get; init; }

    /// <summary>The attributes, if the element is bound to a plain value rather than to a class.</summary>
    public AttributeInfo[] Attributes { get; init; } = [];

    internal string Name { get; } = name;

    internal byte[] Utf8Name { get; } = Encoding.UTF8.GetBytes(name);

    internal bool Repeats => MaxOccurs > 1;

    /// <summary>The text of an element whose content is <paramref name="text"/>.</summary>
    internal ReadOnlySpan<byte> OrDefault(ReadOnlySpan<byte> text) =>
        text.IsEmpty && Default is not null ? Encoding.UTF8.GetBytes(Default) : text;

    internal Fault? CheckOccurrences(int count)
    {
        if (count >= MinOccurs && count <= MaxOccurs)
        {
            return null;
        }

        string expected =
            MinOccurs == MaxOccurs ? $"{MinOccurs}"
            : MaxOccurs == int.MaxValue ? $"at least {MinOccurs}"
            : $"{MinOccurs} to {MaxOccurs}";
        return Repeats
            ? new Fault(XmlRules.Occurrence, $"found {Wording.Count(count, $"<{Name}> element")}, expected {expected}")
            : new Fault(XmlRules.MissingElement, $"the required element <{Name}> is missing") { IsFatal = true };
    }
}

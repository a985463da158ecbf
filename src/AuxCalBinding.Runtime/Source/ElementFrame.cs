using System.Collections;

namespace AuxCalBinding.Runtime;

/// <summary>What the reader and the writer both know of an open element. One frame serves every element at its depth in turn.</summary>
internal abstract class ElementFrame(ElementFrame? outer)
{
    private readonly ElementFrame? _outer = outer;

    /// <summary>Its row in its parent's table.</summary>
    public ElementInfo Element { get; protected set; } = null!;

    /// <summary>The row, or the global element that stands in the row's place.</summary>
    public ElementInfo Declaration { get; set; } = null!;

    public int Ordinal { get; protected set; }

    public object? Instance { get; protected set; }

    public ElementInfo[] Children { get; protected set; } = [];

    public bool IsNil { get; set; }

    /// <summary>Whether text may stand between its children. The row for that text is the last.</summary>
    public bool IsMixed => Children is [.., { Key: ElementInfo.TextKey }];

    public Place? Place => _outer is null ? null : new Place(_outer.Place, Declaration.Name, Element.Repeats ? Ordinal : 0, Instance);

    public void Keep(string? attribute, KeptValue value)
    {
        if (Owner() is { } owner)
        {
            KeptText.Add(owner, PlaceIn(owner, attribute), value);
        }
    }

    public KeptValue? FindKept(string? attribute) =>
        !KeptText.IsUnused && Owner() is { } owner ? KeptText.Find(owner, PlaceIn(owner, attribute)) : null;

    // A bare list is no generated class, so its copy could not be told.
    private object? Owner() => Instance is null or IList ? _outer?.Owner() : Instance;

    private ValuePlace PlaceIn(object owner, string? attribute) =>
        owner == Instance ? new(null, 0, attribute) : new(Element.Key, Ordinal, attribute);
}

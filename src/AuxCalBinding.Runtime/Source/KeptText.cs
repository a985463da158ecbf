using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>Which value of an object is meant: its own text, a child's, or an attribute of either.</summary>
internal sealed record ValuePlace(string? Element, int Ordinal, string? Attribute);

/// <summary>What a file said of a value beyond what its property holds.</summary>
/// <param name="Text">Its text, which may have a zone or more digits.</param>
/// <param name="TypeName">The type that an xsi:type gave it.</param>
/// <param name="Attributes">The attributes that only that type has.</param>
internal sealed record KeptValue(byte[] Text, string? TypeName = null, List<XAttribute>? Attributes = null)
{
    /// <summary>Stands for an optional count that the file left out.</summary>
    public static KeptValue Absent { get; } = new([]);

    /// <summary>Whether the element was nil, and so had no text.</summary>
    public bool IsNil { get; init; }
}

/// <summary>
/// For generated code: keeps, beside an object, the text that its properties cannot hold in full. That text is then written wherever
/// the object or a copy of it is saved, for as long as it still gives the property's value.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KeptText
{
    // Null until a file has such text, which few do.
    private static ConditionalWeakTable<object, Dictionary<ValuePlace, KeptValue>>? _byOwner;

    internal static bool IsUnused => _byOwner is null;

    /// <summary>Lets a copy share what is kept for its original. Nothing is added once an object is loaded.</summary>
    public static void Copy(object original, object copy)
    {
        if (_byOwner is not null && _byOwner.TryGetValue(original, out Dictionary<ValuePlace, KeptValue>? kept))
        {
            _byOwner.AddOrUpdate(copy, kept);
        }
    }

    internal static void Add(object owner, ValuePlace place, KeptValue value) =>
        LazyInitializer.EnsureInitialized(ref _byOwner, () => []).GetOrAdd(owner, _ => [])[place] = value;

    internal static KeptValue? Find(object owner, ValuePlace place) =>
        _byOwner is not null && _byOwner.TryGetValue(owner, out Dictionary<ValuePlace, KeptValue>? kept)
            ? kept.GetValueOrDefault(place)
            : null;
}

using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// Exists only for classes that release 1.1.0 generated, which have no field for the place in a file that an object was loaded from. This
/// table holds that place for the few objects whose text has more detail than their properties, such as the time zone of a date. Without
/// it, a copy of such an object, or a new document made from it, would lose that detail.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KeptText
{
    // The table is static because the generated DeepCopy calls Copy without a document. It stays null unless such a file is loaded.
    private static ConditionalWeakTable<object, object>? _origins;

    /// <summary>Gives a copy the same place in the file as its original.</summary>
    public static void Copy(object original, object copy)
    {
        if (Find(original) is { } origin)
        {
            Add(copy, origin);
        }
    }

    /// <summary>Stores the boxed <see cref="TextOrigin"/> of an object.</summary>
    internal static void Add(object owner, object origin) =>
        LazyInitializer.EnsureInitialized(ref _origins, () => []).AddOrUpdate(owner, origin);

    /// <summary>Returns the origin that was added for this object, or null.</summary>
    internal static object? Find(object owner) => _origins is not null && _origins.TryGetValue(owner, out object? origin) ? origin : null;
}

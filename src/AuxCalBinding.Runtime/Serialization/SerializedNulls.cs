using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime;

/// <summary>
/// XmlSerializer writes a null in a list as a nil element, but always makes an object when it reads one for a class that reads
/// itself. Such an object is empty, and is written as nil again.
/// </summary>
public static class SerializedNulls
{
    private static readonly ConditionalWeakTable<object, object?> StandIns = [];

    /// <summary>Whether XmlSerializer made this object where the XML had a null.</summary>
    public static bool StandsForNull(object? item) => item is not null && StandIns.TryGetValue(item, out _);

    internal static void Add(object standIn) => StandIns.AddOrUpdate(standIn, null);
}

using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime;

/// <summary>
/// Recognises the objects that XmlSerializer creates in place of nulls. XmlSerializer writes a null in a list as a nil element, but for
/// a class that implements IXmlSerializable it always creates an object when it reads that element back. Such an object is empty, and
/// is written as nil again.
/// </summary>
public static class SerializedNulls
{
    private static readonly ConditionalWeakTable<object, object?> Placeholders = [];

    /// <summary>Whether XmlSerializer created this object where the XML had a nil element.</summary>
    public static bool StandsForNull(object? item) => item is not null && Placeholders.TryGetValue(item, out _);

    internal static void Add(object placeholder) => Placeholders.AddOrUpdate(placeholder, null);
}

using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime;

/// <summary>Remembers which file an object came from, if that uses namespaces, so that the object can take its prefixes to another.</summary>
internal static class Homes
{
    // Null until such a file is loaded.
    private static ConditionalWeakTable<object, SourceMap>? _byObject;

    public static void Add(SourceMap map)
    {
        ConditionalWeakTable<object, SourceMap> table = LazyInitializer.EnsureInitialized(ref _byObject, () => []);
        for (int node = 0; node < map[0].Next; node++)
        {
            if (map[node].Instance is { } instance)
            {
                table.TryAdd(instance, map);
            }
        }
    }

    public static SourceMap? Of(object instance) =>
        _byObject is not null && _byObject.TryGetValue(instance, out SourceMap? map) ? map : null;
}

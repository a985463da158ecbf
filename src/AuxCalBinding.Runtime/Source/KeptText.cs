using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For code from release 1.1.0, whose classes have no field for an origin: keeps one beside those few objects whose text says more than
/// their properties can, such as the zone of a date. Without it, a copy or a new document would lose that.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KeptText
{
    // Null unless such code loads such a file.
    private static ConditionalWeakTable<object, object>? _origins;

    /// <summary>Lets a copy share the origin of its original.</summary>
    public static void Copy(object original, object copy)
    {
        if (_origins is not null && _origins.TryGetValue(original, out object? origin))
        {
            _origins.AddOrUpdate(copy, origin);
        }
    }

    internal static void Add(object owner, TextOrigin origin) =>
        LazyInitializer.EnsureInitialized(ref _origins, () => []).AddOrUpdate(owner, origin);

    /// <summary>The origin of an object that has no field for it. An <see cref="XElement"/> has it as an annotation.</summary>
    internal static TextOrigin OriginOf(object value) =>
        value is XElement element ? (TextOrigin?)element.Annotation(typeof(TextOrigin)) ?? default
        : _origins is not null && _origins.TryGetValue(value, out object? origin) ? (TextOrigin)origin
        : default;
}

using System.Xml.Linq;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: the place in a source text that an object was loaded from. The default value means that it was not loaded.
/// </summary>
/// <param name="Text">The text of the file that the object was loaded from.</param>
/// <param name="Start">The offset of the object's element in that text, in bytes.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct TextOrigin(object? Text, int Start)
{
    /// <summary><see cref="Text"/> as its real type, which is internal.</summary>
    internal LoadedText? Loaded => Text as LoadedText;

    /// <summary>Returns the origin that an object carries, or the default value if it carries none.</summary>
    public static TextOrigin Of(object? value) => value is IHasOrigin carrier ? carrier.Origin : default;

    /// <summary>
    /// Returns the origin of an <see cref="XElement"/>. That class has no field for an origin, so it carries one as an annotation.
    /// </summary>
    internal static TextOrigin OfElement(XElement element) =>
        element.Annotation(typeof(TextOrigin)) is TextOrigin origin ? origin : default;
}

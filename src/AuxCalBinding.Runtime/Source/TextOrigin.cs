using System.Xml.Linq;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: where an object was loaded from. The default is nowhere.</summary>
/// <param name="Text">Its file's text.</param>
/// <param name="Start">The offset of its element there, in bytes.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct TextOrigin(object? Text, int Start)
{
    internal LoadedText? Loaded => Text as LoadedText;

    /// <summary>The origin that an object carries, if it does.</summary>
    public static TextOrigin Of(object? value) => value is IHasOrigin carrier ? carrier.Origin : default;

    /// <summary>An <see cref="XElement"/> has no field for an origin, so it carries one as an annotation.</summary>
    internal static TextOrigin OfElement(XElement element) => element.Annotation(typeof(TextOrigin)) is TextOrigin origin ? origin : default;
}

/// <summary>For generated code: an object that carries its own text. A copy shares it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IHasOrigin
{
    /// <summary>Where it was loaded from.</summary>
    TextOrigin Origin { get; set; }
}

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
}

/// <summary>For generated code: an object that carries its own text. A copy shares it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IHasOrigin
{
    /// <summary>Where it was loaded from.</summary>
    TextOrigin Origin { get; set; }
}

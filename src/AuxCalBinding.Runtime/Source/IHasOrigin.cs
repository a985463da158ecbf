namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: an object that remembers its source text, so that saving can reuse it. A copy has the same origin.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IHasOrigin
{
    /// <summary>The place in a source text that the object was loaded from.</summary>
    TextOrigin Origin { get; set; }
}

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: an object that can name the binding of its class.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IHasBinding
{
    /// <summary>That binding.</summary>
    XsdType Binding { get; }
}

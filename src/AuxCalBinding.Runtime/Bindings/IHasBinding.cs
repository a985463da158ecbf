namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: an object that gives access to the binding of its class.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IHasBinding
{
    /// <summary>The reader and writer of the object's class.</summary>
    XsdType Binding { get; }
}

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: an XSD type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class XsdType
{
    private protected XsdType() { }
}

/// <summary>For generated code: an XSD type whose values are <typeparamref name="T"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class XsdType<T> : XsdType
{
    // A field, since the reader asks it of every element, and a cast in shared generic code is slow.
    internal readonly bool IsSimple;

    private protected XsdType(bool isSimple) => IsSimple = isSimple;

    /// <summary>The number that a count attribute must state for the value, or -1 if values are not counted.</summary>
    public virtual int CountOf(T value) => -1;
}

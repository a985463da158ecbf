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
    // This is a field because the reader checks it for every element, and a type test is slow in shared generic code.
    internal readonly bool IsSimple;

    private protected XsdType(bool isSimple) => IsSimple = isSimple;

    /// <summary>Returns the number that a count attribute must state for a value, or -1 if values of this type are not counted.</summary>
    public virtual int CountOf(T value) => -1;
}

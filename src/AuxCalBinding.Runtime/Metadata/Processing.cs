namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: XSD's processContents.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Processing
{
    /// <summary>The schema must declare whatever matches the wildcard.</summary>
    Strict,

    /// <summary>Whatever matches the wildcard is validated if the schema declares it.</summary>
    Lax,

    /// <summary>Nothing is validated.</summary>
    Skip,
}

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>What an error belongs to. Some errors are reported at one element, but move to another after a harmless edit.</summary>
internal enum ErrorOwner : byte
{
    /// <summary>The innermost element at the error's offset.</summary>
    Element,

    /// <summary>The parent of that element. A wrong order is reported at whichever child shows it first.</summary>
    Parent,

    /// <summary>The whole document. A duplicate key is reported at whichever of the equal values comes later.</summary>
    Document,
}

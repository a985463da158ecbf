using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>What the writer needs from the generated binding of a class. Every object passed in must be of that class.</summary>
internal interface IWritableClass
{
    ClassInfo Info { get; }

    /// <summary>Creates an object of the class with no values set.</summary>
    object CreateEmpty();

    /// <summary>The number that the element's count attribute must state, or -1 if it counts nothing.</summary>
    int CountOf(object source);

    /// <summary>Gives the writer the attributes for the element's start tag.</summary>
    void WriteAttributes(BindingWriter writer, object source);

    /// <summary>Gives the writer the element's children or text.</summary>
    void WriteContent(BindingWriter writer, object source);
}

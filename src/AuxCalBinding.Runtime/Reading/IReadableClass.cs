using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>What the reader needs from the generated binding of a class.</summary>
internal interface IReadableClass
{
    ClassInfo Info { get; }

    /// <summary>Reads the current element into a new object of exactly this class.</summary>
    object ReadNew(BindingReader reader);

    /// <summary>Reads the current element into an object that the caller has made, such as the root of a document.</summary>
    void ReadInto(BindingReader reader, object target);
}

using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Reading;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The binding of a class that a document, or a fragment of one, starts with. A save also reads with it, to validate.</summary>
internal interface IWritableRoot<T> : IWritableType<T>, IWritableClass, IReadableClass
{
    new ClassInfo Info { get; }
}

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The binding of a class that a document, or a fragment of one, starts with.</summary>
internal interface IWritableRoot<T> : IWritableType<T>, IWritableClass;

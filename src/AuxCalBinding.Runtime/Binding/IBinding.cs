namespace AuxCalBinding.Runtime;

/// <summary>The binding of a class that only the document or the object at hand determines.</summary>
internal interface IBinding
{
    Type Class { get; }

    SchemaInfo? Schema { get; }

    /// <summary>Reads the current element into a new object.</summary>
    object ReadNew(BindingReader reader);

    void WriteAs(BindingWriter writer, OutgoingElement occurrence, object value);
}

namespace AuxCalBinding.Runtime;

/// <summary>The binding of a class that only the document or the object at hand determines.</summary>
internal interface IBinding
{
    Type Class { get; }

    SchemaInfo? Schema { get; }

    ElementInfo[] Rows { get; }

    ContentModel? Model { get; }

    /// <inheritdoc cref="TypeBinding{T}.XsdMembers"/>
    string Members { get; }

    /// <summary>Reads the current element into a new object.</summary>
    object ReadNew(ElementReader reader);

    void WriteAs(ObjectWriter writer, in OutgoingElement occurrence, object value);
}

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: binds an element that only wraps and counts a repeated child to a <see cref="List{T}"/> of those children.
/// </summary>
/// <param name="count">The wrapper's count attribute.</param>
/// <param name="item">The repeated child.</param>
/// <param name="itemType">The child's type.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CountedList<T>(AttributeInfo count, ElementInfo item, XsdType<T> itemType) : TypeBinding<List<T>>([count], [item])
{
    /// <inheritdoc/>
    public override List<T> Create() => [];

    /// <inheritdoc/>
    public override int CountOf(List<T> value) => value.Count;

    /// <inheritdoc/>
    public override void Read(BindingReader reader, List<T> target)
    {
        while (reader.NextElement())
        {
            target.Add(reader.Read(itemType));
        }
    }

    /// <inheritdoc/>
    public override void Write(BindingWriter writer, List<T> source) => writer.WriteEach(Elements[0].Key, itemType, source);
}

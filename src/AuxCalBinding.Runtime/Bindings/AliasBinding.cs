using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: binds the class of a global element that derives from the class of the element's type and adds nothing to it. All
/// work is passed on to the binding of that type.
/// </summary>
/// <param name="type">The binding of the element's type.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class AliasBinding<T, TBase>(TypeBinding<TBase> type) : TypeBinding<T>(type.Attributes, type.Elements)
    where T : class, TBase
    where TBase : class
{
    /// <inheritdoc/>
    public sealed override SchemaInfo XsdSchema => type.XsdSchema!;

    /// <inheritdoc/>
    public sealed override string XsdMembers => type.XsdMembers;

    internal sealed override ContentModel? Model => type.Model;

    /// <inheritdoc/>
    public sealed override int CountOf(T value) => type.CountOf(value);

    /// <inheritdoc/>
    public sealed override void Read(BindingReader reader, T target) => type.Read(reader, target);

    /// <inheritdoc/>
    public sealed override void WriteAttributes(BindingWriter writer, T source) => type.WriteAttributes(writer, source);

    /// <inheritdoc/>
    public sealed override void Write(BindingWriter writer, T source) => type.Write(writer, source);
}

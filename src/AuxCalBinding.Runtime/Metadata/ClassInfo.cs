namespace AuxCalBinding.Runtime.Metadata;

/// <summary>What the schema declares for one generated class. The reader and the writer both work from it.</summary>
internal sealed class ClassInfo
{
    /// <summary>The generated class.</summary>
    public required Type Class { get; init; }

    /// <summary>The schema that the class belongs to. It is null for classes that release 1.0.0 generated.</summary>
    public required SchemaInfo? Schema { get; init; }

    /// <summary>The declaration of the root element, if this is a root class and its element declares more than a name.</summary>
    public required ElementInfo? Root { get; init; }

    public required AttributeInfo[] Attributes { get; init; }

    /// <summary>The child elements, in the order in which they are written.</summary>
    public required ElementInfo[] Elements { get; init; }

    /// <summary>How the child elements may be combined. It is null if they form a simple sequence.</summary>
    public required ContentModel? Model { get; init; }

    /// <summary>Whether the class implements <see cref="INillable"/>.</summary>
    public required bool IsNillable { get; init; }

    /// <summary>Whether the element is always empty, so that its start tag is all there is to write.</summary>
    public required bool HasOnlyAttributes { get; init; }

    /// <summary>Maps each property to its element or attribute, such as <c>Title=title Id=@id Unit=length@unit</c>.</summary>
    public required string Members { get; init; }

    /// <summary>Declares an element of this class whose name the surrounding document decides, as under XmlSerializer.</summary>
    public ElementInfo DeclareFragment() => ElementInfo.CreateFragment(Root, Schema?.FindTypeOfClass(Class));
}

namespace AuxCalBinding.Generator.Model;

/// <summary>A generated class.</summary>
internal sealed class ClassModel(string name, string documentation, ClassModel? parent, MemberSet members)
{
    public string Name { get; } = name;

    public string Documentation { get; } = documentation;

    public ClassModel? Base { get; } = parent;

    public MemberSet Members { get; } = members;

    public string BindingName => Name + "Binding";

    public RootModel? Root { get; init; }

    public bool IsAbstract { get; init; }

    /// <summary>Whether another class derives from it.</summary>
    public bool IsBase { get; init; }

    /// <summary>The classes below it, if a property can hold them in its place.</summary>
    public IReadOnlyList<string> StandIns { get; init; } = [];

    /// <summary>For the class of a root that only holds its content, the property that does.</summary>
    public PropertyModel? Held { get; init; }

    /// <summary>Whether it only gives the type of its base the name of an element.</summary>
    public bool IsAlias { get; init; }

    public IEnumerable<ClassModel> Ancestors => Base is null ? [] : Base.Ancestors.Prepend(Base);

    public IEnumerable<PropertyModel> AllProperties => Ancestors.Reverse().Append(this).SelectMany(type => type.Members.Properties);
}

/// <summary>The element of a root class.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Namespace">Its namespace, or nothing.</param>
/// <param name="TableName">What the runtime's tables call it.</param>
/// <param name="IsOrdinary">Whether its declaration has nothing but a name and a type.</param>
internal sealed record RootModel(string Name, string Namespace, string TableName, bool IsOrdinary);

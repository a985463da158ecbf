using System.Diagnostics.CodeAnalysis;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: the types, elements, attributes and constraints that a document can refer to by name. Each lookup table is built
/// when a document first needs it, so loading a file of simple sequences builds none.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1819", Justification = "Each table is asked for once.")]
public abstract class SchemaInfo
{
    private const string BuiltInPrefix = "xs:";

    /// <summary>
    /// Whether the schema has no namespace and only simple sequences, so that the declarations in each class describe it fully.
    /// </summary>
    public virtual bool IsPlain => false;

    /// <summary>The namespace that a new document declares as its default, if its root is in it.</summary>
    public virtual string? DefaultNamespace => null;

    /// <summary>
    /// The prefix that generated metadata uses for each namespace, apart from xs and xml. A new document uses them too.
    /// </summary>
    protected virtual (string Prefix, string Uri)[] Namespaces => [];

    /// <summary>The types that an xsi:type can name. A type has one entry for each of its classes.</summary>
    protected virtual NamedType[] Types => [];

    /// <summary>The global elements.</summary>
    protected virtual GlobalElement[] Elements => [];

    /// <summary>The global attributes, if the schema has a wildcard that can match them.</summary>
    protected virtual (string Name, XsdType Type)[] Attributes => [];

    /// <summary>The keys, key references and uniqueness constraints.</summary>
    protected virtual IdentityConstraint[] Constraints => [];

    internal bool HasNamespaces => Namespaces.Length > 0;

    private Dictionary<string, string> UriByPrefix =>
        field ??= Namespaces
            .Concat([("", ""), ("xs", "http://www.w3.org/2001/XMLSchema"), ("xml", PrefixScope.XmlNamespace)])
            .ToDictionary(pair => pair.Item1, pair => pair.Item2);

    private Dictionary<string, string> PrefixByUri => field ??= UriByPrefix.ToDictionary(pair => pair.Value, pair => pair.Key);

    private ILookup<string, NamedType> TypesByName => field ??= Types.ToLookup(type => type.Name);

    private ILookup<Type?, NamedType> TypesByClass => field ??= TypesByName.SelectMany(types => types).ToLookup(type => type.Class);

    private Dictionary<string, GlobalElement> ElementByName => field ??= Elements.ToDictionary(element => element.Info.Name);

    private ILookup<Type?, GlobalElement> ElementsByClass => field ??= ElementByName.Values.ToLookup(element => element.Class);

    private Dictionary<string, XsdType> AttributeByName => field ??= Attributes.ToDictionary(pair => pair.Name, pair => pair.Type);

    private Dictionary<string, IdentityConstraint> ConstraintByName => field ??= Constraints.ToDictionary(constraint => constraint.Name);

    /// <summary>Returns the declaration of a global element.</summary>
    public ElementInfo Declaration(string name) => ElementByName[name].Info;

    internal string GetUri(string prefix) => UriByPrefix[prefix];

    internal string? FindPrefix(string uri) => PrefixByUri.GetValueOrDefault(uri);

    /// <summary>
    /// Returns the schema's prefix for a namespace. For an unknown namespace it returns <c>{uri}</c>, which matches no declared name.
    /// </summary>
    internal string GetPrefix(string uri) => FindPrefix(uri) ?? $"{{{uri}}}";

    internal GlobalElement? FindElement(string name) => ElementByName.GetValueOrDefault(name);

    /// <summary>Whether any namespace of the schema has a global element with this local name.</summary>
    internal bool HasElementWithLocalName(string local) =>
        UriByPrefix.Keys.Any(prefix => ElementByName.ContainsKey(PrefixScope.JoinName(prefix, local)));

    internal GlobalElement? FindElementOfClass(Type type) => ElementsByClass[type].FirstOrDefault();

    internal ILexicalType? FindAttribute(string name) => (ILexicalType?)AttributeByName.GetValueOrDefault(name);

    internal IdentityConstraint GetConstraint(string name) => ConstraintByName[name];

    internal NamedType? FindTypeOfClass(Type type) => TypesByClass[type].FirstOrDefault();

    /// <summary>
    /// Finds a type by name. If the type has several classes, one that derives from <paramref name="baseClass"/> is preferred.
    /// </summary>
    internal NamedType? FindType(string name, Type? baseClass = null)
    {
        if (name == ElementInfo.AnyTypeName)
        {
            return new NamedType(name, baseName: null, type: null);
        }

        if (
            name.StartsWith(BuiltInPrefix, StringComparison.Ordinal)
            && BuiltInTypes.Find(name[BuiltInPrefix.Length..]) is var (parent, type)
        )
        {
            return new NamedType(name, BuiltInPrefix + parent, () => type);
        }

        return TypesByName[name].FirstOrDefault(named => baseClass?.IsAssignableFrom(named.Class) == true)
            ?? TypesByName[name].FirstOrDefault();
    }

    /// <summary>
    /// Whether an xsi:type may name <paramref name="type"/> on an element of the <paramref name="declared"/> type. It must derive from
    /// the declared type, or from a member if that is a union, by steps that <paramref name="traits"/> do not block.
    /// </summary>
    internal bool IsValidInstanceType(NamedType type, string? declared, ElementTraits traits)
    {
        for (NamedType? step = type; step is not null; step = step.BaseName is null ? null : FindType(step.BaseName))
        {
            if (step.Name == declared)
            {
                return true;
            }

            if (traits.HasFlag(step.IsExtension ? ElementTraits.BlocksExtension : ElementTraits.BlocksRestriction))
            {
                break;
            }
        }

        return declared is not null
            && !traits.HasFlag(ElementTraits.BlocksRestriction)
            && FindType(declared)?.Members.Any(member => IsValidInstanceType(type, member, traits)) == true;
    }
}

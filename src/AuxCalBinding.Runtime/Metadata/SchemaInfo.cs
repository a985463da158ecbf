using System.Diagnostics.CodeAnalysis;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: what a document can refer to by name. Each table is made when a document first needs it, so a file of plain
/// sequences touches none.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1819", Justification = "Each table is asked for once.")]
public abstract class SchemaInfo
{
    private const string BuiltInPrefix = "xs:";

    /// <summary>Whether the schema has no namespace and only plain sequences, so that the tables of its types say everything.</summary>
    public virtual bool IsPlain => false;

    /// <summary>The namespace that a new document declares as its default, if its root is in it.</summary>
    public virtual string? DefaultNamespace => null;

    /// <summary>The prefix that the tables give each namespace, apart from xs and xml. A new document uses them too.</summary>
    protected virtual (string Prefix, string Uri)[] Namespaces => [];

    /// <summary>The types that an xsi:type can name. A type has one entry for each of its classes.</summary>
    protected virtual NamedType[] Types => [];

    /// <summary>The global elements.</summary>
    protected virtual GlobalElement[] Elements => [];

    /// <summary>The global attributes, if a wildcard can reach them.</summary>
    protected virtual (string Name, XsdType Type)[] Attributes => [];

    /// <summary>The keys, key references and uniqueness constraints.</summary>
    protected virtual IdentityConstraint[] Constraints => [];

    internal bool HasNamespaces => Namespaces.Length > 0;

    private Dictionary<string, string> UriByPrefix =>
        field ??= Namespaces
            .Concat([("", ""), ("xs", "http://www.w3.org/2001/XMLSchema"), ("xml", Prefixes.XmlNamespace)])
            .ToDictionary(pair => pair.Item1, pair => pair.Item2);

    private Dictionary<string, string> PrefixByUri => field ??= UriByPrefix.ToDictionary(pair => pair.Value, pair => pair.Key);

    private ILookup<string, NamedType> TypesByName => field ??= Types.ToLookup(type => type.Name);

    private ILookup<Type?, NamedType> TypesByClass => field ??= TypesByName.SelectMany(types => types).ToLookup(type => type.Class);

    private Dictionary<string, GlobalElement> ElementByName => field ??= Elements.ToDictionary(element => element.Info.Name);

    private ILookup<Type?, GlobalElement> ElementsByClass => field ??= ElementByName.Values.ToLookup(element => element.Class);

    private Dictionary<string, XsdType> AttributeByName => field ??= Attributes.ToDictionary(pair => pair.Name, pair => pair.Type);

    private Dictionary<string, IdentityConstraint> ConstraintByName => field ??= Constraints.ToDictionary(constraint => constraint.Name);

    /// <summary>The declaration of a global element.</summary>
    public ElementInfo Declaration(string name) => ElementByName[name].Info;

    internal string UriOf(string prefix) => UriByPrefix[prefix];

    internal string? FindPrefix(string uri) => PrefixByUri.GetValueOrDefault(uri);

    /// <summary>The prefix in the tables. A namespace that they do not know gets one that matches nothing.</summary>
    internal string PrefixOf(string uri) => FindPrefix(uri) ?? $"{{{uri}}}";

    internal GlobalElement? FindElement(string name) => ElementByName.GetValueOrDefault(name);

    internal bool HasElementCalled(string local) => UriByPrefix.Keys.Any(prefix => ElementByName.ContainsKey(Prefixes.Join(prefix, local)));

    internal GlobalElement? ElementOfClass(Type type) => ElementsByClass[type].FirstOrDefault();

    internal ILexicalType? FindAttribute(string name) => (ILexicalType?)AttributeByName.GetValueOrDefault(name);

    internal IdentityConstraint Constraint(string name) => ConstraintByName[name];

    internal NamedType? TypeOfClass(Type type) => TypesByClass[type].FirstOrDefault();

    /// <summary>Finds a type, and of its classes one that derives from <paramref name="baseClass"/> if there is one.</summary>
    internal NamedType? FindType(string name, Type? baseClass = null)
    {
        if (name == ElementInfo.AnyTypeName)
        {
            return new NamedType(name, null, null);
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

    /// <summary>Whether an element of the declared type may say that it has another, by a derivation that it does not block.</summary>
    internal bool MayReplace(NamedType type, string? declared, ElementTraits traits)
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
            && FindType(declared)?.Members.Any(member => MayReplace(type, member, traits)) == true;
    }
}

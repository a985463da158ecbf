using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>
/// Assigns unique names to the generated classes and enums. During the first pass, names are only requested, and each caller gets its
/// first choice as a provisional name. <see cref="Settle"/> then assigns them by priority and in alphabetical order, so that a clash
/// is resolved the same way wherever in the schema the types are used. A later request gets a name that is still free.
/// </summary>
internal sealed class TypeNames(BindingContext context)
{
    private readonly Dictionary<object, Wish> _wishes = [];
    private readonly Dictionary<object, string> _granted = [];

    // Case is ignored because each type gets a file, and file names on Windows and macOS ignore case.
    private readonly HashSet<string> _taken = new(
        ReservedNames.NeverATypeName.Concat(context.IsReleased ? [] : ReservedNames.Markers),
        StringComparer.OrdinalIgnoreCase
    );
    private bool _isSettled;

    /// <summary>The order in which names are assigned. Where two requests clash, the earlier one gets the name.</summary>
    private enum Rank
    {
        /// <summary>A name that the configuration gives.</summary>
        Renamed,

        /// <summary>The class of an element that documents probably begin with.</summary>
        Root,

        /// <summary>The class of any other global element with a complex type.</summary>
        Element,

        /// <summary>The class or enum of a named type.</summary>
        Named,

        /// <summary>The class or enum of an anonymous type.</summary>
        Anonymous,

        /// <summary>An auxiliary class, or the class of a global element with a simple type.</summary>
        Extra,
    }

    /// <summary>Returns the name for the class or enum of a type.</summary>
    /// <param name="type">The type.</param>
    /// <param name="key">Identifies the class, if the type has more than one.</param>
    public string Of(XmlSchemaType type, object? key = null) => Ask(key ?? type, type, () => WishOf(type));

    /// <summary>
    /// Returns the name for the enum of a type's values. If a complex type has a class too, the class has the first claim on the name
    /// and on a configured rename.
    /// </summary>
    public string OfEnum(XmlSchemaType type) =>
        type is XmlSchemaSimpleType ? Of(type) : Ask(new TextOf(type), _wishes.ContainsKey(type) ? null : type, () => WishOf(type));

    /// <summary>Returns the name for a root class.</summary>
    /// <param name="element">The global element.</param>
    /// <param name="standsForType">Whether the class also represents the element's type, so that the type's settings apply to it.</param>
    public string OfRoot(XmlSchemaElement element, bool standsForType) =>
        Ask(element, standsForType ? element.ElementSchemaType : null, () => WishOf(element));

    /// <summary>
    /// Returns the name for an auxiliary class, such as an item class. It is made from the names of other classes, so it is requested
    /// only once those have been assigned.
    /// </summary>
    public string OfExtra(object key, params string[] candidates) =>
        _isSettled ? Ask(key, null, () => new Wish(Rank.Extra, candidates, null)) : candidates[0];

    /// <summary>Assigns every name that has been requested so far. From then on, each request is assigned at once.</summary>
    public void Settle()
    {
        var pending = _wishes
            .Where(pair => !_granted.ContainsKey(pair.Key))
            .OrderBy(pair => pair.Value.Rank)
            .ThenBy(pair => IsImported(pair.Value.Source!))
            .ThenBy(pair => string.Join('/', Ancestry(pair.Value.Source!)), StringComparer.Ordinal)
            .ThenBy(pair => pair.Key is TextOf)
            .ToList();
        foreach ((object key, Wish wish) in pending)
        {
            Grant(key, wish);
        }

        _isSettled = true;
    }

    private static IEnumerable<string> Ancestry(XmlSchemaObject item) => Scope.NamesAround(item).Select(name => name.Name);

    private bool IsImported(XmlSchemaObject item) =>
        Scope.NamesAround(item).LastOrDefault()?.Namespace is { Length: > 0 } uri && uri != context.Schema.MainNamespace;

    /// <summary>For an item of an imported namespace, gives the name with that namespace's prefix, such as GmlPoint.</summary>
    private string[] WithPrefix(XmlSchemaObject item, string name) =>
        IsImported(item) ? [Identifiers.Pascal(context.Tables.PrefixOf(Scope.NamesAround(item).Last().Namespace)) + name] : [];

    private Wish WishOf(XmlSchemaType type)
    {
        // The padding supplies a name where the type has no enclosing declaration.
        string[] ancestry = [.. Ancestry(type), "value", "value"];
        string own = Identifiers.Pascal(ancestry[0]);
        string qualified = Identifiers.OfType(ancestry[1]) + own;
        string stem = Identifiers.OfType(ancestry[0]);
        if (type.Name is not null)
        {
            return new Wish(Rank.Named, [stem, stem + "Type", .. WithPrefix(type, stem), .. WithPrefix(type, stem + "Type")], type);
        }

        string[] candidates = type.Parent is XmlSchemaAttribute ? [qualified, qualified + "Type"] : [own, qualified, own + "Type"];
        return new Wish(Rank.Anonymous, candidates, type);
    }

    private Wish WishOf(XmlSchemaElement element)
    {
        string name = Identifiers.Pascal(element.Name!);
        if (context.Schema.IsTop(element) && !IsImported(element) && !_isSettled)
        {
            return new Wish(Rank.Root, [name, name + "Type"], element);
        }

        // The root class of a simple value that other elements refer to is rarely used, so it leaves the short name to the value's type.
        Rank rank = element.ElementSchemaType is XmlSchemaSimpleType ? Rank.Extra : Rank.Element;
        return new Wish(rank, [name, .. WithPrefix(element, name), name + "Element"], element);
    }

    /// <summary>Returns the assigned or provisional name for a key, and registers a request if the key is new.</summary>
    /// <param name="key">Identifies what is named.</param>
    /// <param name="type">The type whose configured rename applies, if any.</param>
    /// <param name="wishFor">Makes the request if there is no such rename.</param>
    private string Ask(object key, XmlSchemaType? type, Func<Wish> wishFor)
    {
        if (!_wishes.TryGetValue(key, out Wish? wish))
        {
            wish = Renamed(type) ?? wishFor();
            _wishes[key] = wish;

            // If the type's enum was requested first, it may hold the configured rename, which belongs to the class.
            if (key is XmlSchemaComplexType owner && _wishes.ContainsKey(new TextOf(owner)))
            {
                _wishes[new TextOf(owner)] = WishOf(owner);
            }

            if (_isSettled)
            {
                Grant(key, wish);
            }
        }

        return _granted.GetValueOrDefault(key, wish.Candidates[0]);
    }

    private Wish? Renamed(XmlSchemaType? type)
    {
        XmlQualifiedName? name = type is null ? null : Scope.NameOf(type);
        if (name is null || context.Configuration.FindType(name) is not { Rename: { } rename } setting)
        {
            return null;
        }

        // A rename applies once. A second class of the same type that is added later gets an ordinary name.
        bool isSpent = _isSettled && context.Settings.IsUsed(setting, TypeAspect.Rename);
        context.Settings.Take([name], TypeAspect.Rename);
        return isSpent ? null : new Wish(Rank.Renamed, [rename], type, setting.Origin);
    }

    private void Grant(object key, Wish wish)
    {
        // Each class also needs its name with "Binding" appended. Only a configured name or a root may hide a common .NET type.
        string name = NamePool
            .Endless(wish.Candidates)
            .First(candidate =>
                !_taken.Contains(candidate)
                && !_taken.Contains(candidate + "Binding")
                && (wish.Rank <= Rank.Root || !ReservedNames.CommonTypes.Contains(candidate))
            );
        _granted[key] = name;
        _taken.UnionWith([name, name + "Binding"]);
        if (wish.Origin is { } origin && name != wish.Candidates[0])
        {
            context.Diagnostics.Add(origin with { Message = $"The name '{wish.Candidates[0]}' is reserved or already taken." });
        }
    }

    /// <summary>The key for the enum of a complex type's simple content. The type itself is the key for its class.</summary>
    private sealed record TextOf(XmlSchemaType Type);

    /// <summary>A request for a name.</summary>
    /// <param name="Rank">Its priority.</param>
    /// <param name="Candidates">The acceptable names, with the best first.</param>
    /// <param name="Source">The schema object that is named, which orders requests of equal priority.</param>
    /// <param name="Origin">The position of the setting, if the configuration gives the name.</param>
    private sealed record Wish(Rank Rank, string[] Candidates, XmlSchemaObject? Source, Diagnostic? Origin = null);
}

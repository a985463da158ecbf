using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>
/// Names the classes and enums. A first pass over the schema only asks for names, and <see cref="Settle"/> then grants them by rank
/// and alphabet, so that a clash comes out the same wherever in the schema the types are used. Later wishes get what is left.
/// </summary>
internal sealed class TypeNames(BindingContext context)
{
    private readonly Dictionary<object, Wish> _wishes = [];
    private readonly Dictionary<object, string> _granted = [];

    // File names must differ on Windows and macOS too.
    private readonly HashSet<string> _taken = new(
        ReservedNames.NeverATypeName.Concat(context.IsReleased ? [] : ReservedNames.Markers),
        StringComparer.OrdinalIgnoreCase
    );
    private bool _isSettled;

    private enum Rank
    {
        Renamed,
        Root,
        Element,
        Named,
        Anonymous,
        Extra,
    }

    /// <summary>The name of a type's class.</summary>
    /// <param name="type">The type.</param>
    /// <param name="key">What is named, if that is not the only class of the type.</param>
    public string Of(XmlSchemaType type, object? key = null) => Ask(key ?? type, type, () => WishOf(type));

    /// <summary>The name of the enum for a type's text. If the type has a class too, that comes first.</summary>
    public string OfEnum(XmlSchemaType type) =>
        type is XmlSchemaSimpleType ? Of(type) : Ask(new TextOf(type), _wishes.ContainsKey(type) ? null : type, () => WishOf(type));

    /// <summary>The name of a root class.</summary>
    /// <param name="element">Its element.</param>
    /// <param name="standsForType">Whether the settings for the element's type apply to it.</param>
    public string OfRoot(XmlSchemaElement element, bool standsForType) =>
        Ask(element, standsForType ? element.ElementSchemaType : null, () => WishOf(element));

    /// <summary>A name that is made from those of other classes, and so cannot be wished for until they are settled.</summary>
    public string OfExtra(object key, params string[] candidates) =>
        _isSettled ? Ask(key, null, () => new Wish(Rank.Extra, candidates, null)) : candidates[0];

    public void Settle()
    {
        foreach (
            (object key, Wish wish) in _wishes
                .Where(pair => !_granted.ContainsKey(pair.Key))
                .OrderBy(pair => pair.Value.Rank)
                .ThenBy(pair => IsImported(pair.Value.Source!))
                .ThenBy(pair => string.Join('/', Ancestry(pair.Value.Source!)), StringComparer.Ordinal)
                .ThenBy(pair => pair.Key is TextOf)
                .ToList()
        )
        {
            Grant(key, wish);
        }

        _isSettled = true;
    }

    private static IEnumerable<string> Ancestry(XmlSchemaObject item) => Scope.NamesAround(item).Select(name => name.Name);

    private bool IsImported(XmlSchemaObject item) =>
        Scope.NamesAround(item).LastOrDefault()?.Namespace is { Length: > 0 } uri && uri != context.Schema.MainNamespace;

    private string[] WithPrefix(XmlSchemaObject item, string name) =>
        IsImported(item) ? [Identifiers.Pascal(context.Tables.PrefixOf(Scope.NamesAround(item).Last().Namespace)) + name] : [];

    private Wish WishOf(XmlSchemaType type)
    {
        string[] ancestry = [.. Ancestry(type), "value", "value"];
        string own = Identifiers.Pascal(ancestry[0]);
        string qualified = Identifiers.OfType(ancestry[1]) + own;
        string stem = Identifiers.OfType(ancestry[0]);
        return type.Name is not null
                ? new Wish(Rank.Named, [stem, stem + "Type", .. WithPrefix(type, stem), .. WithPrefix(type, stem + "Type")], type)
            : type.Parent is XmlSchemaAttribute ? new Wish(Rank.Anonymous, [qualified, qualified + "Type"], type)
            : new Wish(Rank.Anonymous, [own, qualified, own + "Type"], type);
    }

    // The root class of a plain value that other elements use is rarely wanted, so it leaves the plain name to the value's type.
    private Wish WishOf(XmlSchemaElement element)
    {
        string name = Identifiers.Pascal(element.Name!);
        return context.Schema.IsTop(element) && !IsImported(element) && !_isSettled
            ? new Wish(Rank.Root, [name, name + "Type"], element)
            : new Wish(
                element.ElementSchemaType is XmlSchemaSimpleType ? Rank.Extra : Rank.Element,
                [name, .. WithPrefix(element, name), name + "Element"],
                element
            );
    }

    private string Ask(object key, XmlSchemaType? type, Func<Wish> wishFor)
    {
        if (!_wishes.TryGetValue(key, out Wish? wish))
        {
            _wishes[key] = wish = Renamed(type) ?? wishFor();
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

        bool isSpent = _isSettled && context.Settings.IsUsed(setting, TypeAspect.Rename);
        context.Settings.Take([name], TypeAspect.Rename);
        return isSpent ? null : new Wish(Rank.Renamed, [rename], type, setting.Origin);
    }

    private void Grant(object key, Wish wish)
    {
        string name = _granted[key] = NamePool
            .Endless(wish.Candidates)
            .First(candidate =>
                !_taken.Contains(candidate)
                && !_taken.Contains(candidate + "Binding")
                && (wish.Rank <= Rank.Root || !ReservedNames.CommonTypes.Contains(candidate))
            );
        _taken.UnionWith([name, name + "Binding"]);
        if (wish.Origin is { } origin && name != wish.Candidates[0])
        {
            context.Diagnostics.Add(origin with { Message = $"The name '{wish.Candidates[0]}' is reserved or already taken." });
        }
    }

    private sealed record TextOf(XmlSchemaType Type);

    private sealed record Wish(Rank Rank, string[] Candidates, XmlSchemaObject? Source, Diagnostic? Origin = null);
}

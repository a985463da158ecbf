using System.Xml.Schema;

namespace AuxCalBinding.Generator;

/// <summary>
/// Names the classes and enums. A first pass over the schema only asks for names, and <see cref="Settle"/> then grants them
/// by rank and alphabet, so that a clash comes out the same wherever in the schema the types are used.
/// </summary>
internal sealed class TypeNames(BindingConfiguration configuration, DiagnosticList diagnostics)
{
    private readonly Dictionary<XmlSchemaObject, Wish> _wishes = [];
    private readonly Dictionary<XmlSchemaObject, string> _granted = [];

    private enum Rank
    {
        Renamed,
        Root,
        Named,
        Anonymous,
    }

    /// <summary>The configured types that a class or an enum was named after.</summary>
    public HashSet<string> UsedRenames { get; } = [];

    /// <summary>The name of a type or, if it has none, of the element or attribute that declares it.</summary>
    public static string XsdNameOf(XmlSchemaObject type) => Ancestry(type).FirstOrDefault() ?? "value";

    public string Of(XmlSchemaType type)
    {
        string[] ancestry = [.. Ancestry(type), "value", "value"];
        string own = Identifiers.Pascal(ancestry[0]);
        string qualified = Identifiers.OfType(ancestry[1]) + own;
        string stem = Identifiers.OfType(ancestry[0]);
        return Ask(
            type,
            type,
            type.Name is not null
                ? new Wish(Rank.Named, [stem, stem + "Type"])
                : new Wish(
                    Rank.Anonymous,
                    type.Parent is XmlSchemaAttribute ? [qualified, qualified + "Type"] : [own, qualified, own + "Type"]
                )
        );
    }

    public string OfRoot(XmlSchemaElement element) =>
        Ask(
            element,
            element.ElementSchemaType!,
            new Wish(Rank.Root, [Identifiers.Pascal(element.Name!), Identifiers.Pascal(element.Name!) + "Type"])
        );

    public void Settle()
    {
        // File names must differ on Windows and macOS too.
        HashSet<string> taken = new(ReservedNames.NeverATypeName, StringComparer.OrdinalIgnoreCase);
        foreach (
            (XmlSchemaObject key, Wish wish) in _wishes
                .OrderBy(pair => pair.Value.Rank)
                .ThenBy(pair => string.Join('/', Ancestry(pair.Key)), StringComparer.Ordinal)
        )
        {
            string name = _granted[key] = NamePool
                .Endless(wish.Candidates)
                .First(candidate =>
                    !taken.Contains(candidate)
                    && !taken.Contains(candidate + "Binding")
                    && (wish.Rank <= Rank.Root || !ReservedNames.CommonTypes.Contains(candidate))
                );
            taken.UnionWith([name, name + "Binding"]);
            if (wish.Origin is { } origin && name != wish.Candidates[0])
            {
                diagnostics.Add(origin with { Message = $"The name '{wish.Candidates[0]}' is reserved or already taken." });
            }
        }
    }

    private static IEnumerable<string> Ancestry(XmlSchemaObject? item)
    {
        for (; item is not null; item = item.Parent)
        {
            if (
                item switch
                {
                    XmlSchemaType type => type.Name,
                    XmlSchemaElement element => element.Name,
                    XmlSchemaAttribute attribute => attribute.Name,
                    _ => null,
                } is
                { } name
            )
            {
                yield return name;
            }
        }
    }

    private string Ask(XmlSchemaObject key, XmlSchemaType type, Wish wish)
    {
        if (configuration.Types.GetValueOrDefault(XsdNameOf(type)) is { Rename: { } rename } setting)
        {
            UsedRenames.Add(XsdNameOf(type));
            wish = new Wish(Rank.Renamed, [rename], setting.Origin);
        }

        _wishes[key] = wish;
        return _granted.GetValueOrDefault(key, wish.Candidates[0]);
    }

    private sealed record Wish(Rank Rank, string[] Candidates, Diagnostic? Origin = null);
}

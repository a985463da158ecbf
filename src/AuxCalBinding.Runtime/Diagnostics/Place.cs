namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>An element, by its way down from the root. The root itself is the null place.</summary>
/// <param name="Parent">The enclosing element.</param>
/// <param name="Name">The element's name.</param>
/// <param name="Ordinal">The position among its like, from 1, or 0 if the element cannot repeat.</param>
/// <param name="Instance">The object that the element is bound to, if any.</param>
internal sealed record Place(Place? Parent, string Name, int Ordinal = 0, object? Instance = null)
{
    public List<Place> FromRoot()
    {
        List<Place> steps = [];
        for (Place? step = this; step is not null; step = step.Parent)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return steps;
    }

    /// <summary>Names the place with no knowledge of the schema: the record is the innermost repeated element.</summary>
    public PlaceName ByPath()
    {
        List<Place> steps = FromRoot();
        string[] names = [.. steps.Select(step => step.Ordinal > 0 ? $"{step.Name}[{step.Ordinal}]" : step.Name)];
        int split = steps.FindLastIndex(step => step.Ordinal > 0) + 1;
        return new PlaceName(Join(names[..split]), Join(names[split..]), string.Join('/', names));

        static string? Join(string[] part) => part.Length == 0 ? null : string.Join('/', part);
    }
}

/// <summary>What a finding calls a place: its record, its field, and the words that open the message.</summary>
internal readonly record struct PlaceName(string? Record, string? Field, string Label);

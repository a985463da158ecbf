namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>The path from the root to an element, as a linked list. The root element itself is represented by null.</summary>
/// <param name="Parent">The path of the parent element.</param>
/// <param name="Name">The element's name.</param>
/// <param name="Ordinal">The position among the siblings of the same name, from 1, or 0 if the element cannot repeat.</param>
/// <param name="Instance">The object that the element is bound to, if any.</param>
internal sealed record ElementPath(ElementPath? Parent, string Name, int Ordinal = 0, object? Instance = null)
{
    /// <summary>Returns the steps of the path, from the child of the root down to this element.</summary>
    public List<ElementPath> GetSteps()
    {
        List<ElementPath> steps = [];
        for (ElementPath? step = this; step is not null; step = step.Parent)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return steps;
    }

    /// <summary>
    /// Describes the element without knowledge of the schema. It splits the path after the innermost repeated element. The first
    /// part is the finding's Record, and the rest is its Field.
    /// </summary>
    public ElementDescription Describe()
    {
        List<ElementPath> steps = GetSteps();
        string[] names = [.. steps.Select(step => step.Ordinal > 0 ? $"{step.Name}[{step.Ordinal}]" : step.Name)];
        int recordLength = steps.FindLastIndex(step => step.Ordinal > 0) + 1;
        return new ElementDescription(Join(names[..recordLength]), Join(names[recordLength..]), string.Join('/', names));

        static string? Join(string[] part) => part.Length == 0 ? null : string.Join('/', part);
    }
}

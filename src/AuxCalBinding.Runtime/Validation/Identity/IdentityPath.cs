namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>
/// A path in the subset of XPath that the selectors and fields of identity constraints may use, such as <c>.//item/@id|code</c>.
/// </summary>
internal sealed class IdentityPath(string text)
{
    private const string AnyDepth = ".//";

    private readonly (bool IsAnyDepth, string[] Steps, string? Attribute)[] _branches = [.. text.Split('|').Select(ParseBranch)];

    /// <summary>
    /// Returns each element that the path selects. Where the path selects an attribute, its name is returned with its element.
    /// </summary>
    /// <param name="start">The context element of the path.</param>
    /// <param name="byName">An optional index of the context element and all its descendants, by name.</param>
    public IEnumerable<(IdentityNode Element, string? Attribute)> Select(
        IdentityNode start,
        Lazy<ILookup<string, IdentityNode>>? byName = null
    )
    {
        IEnumerable<(IdentityNode, string?)> found = _branches.SelectMany(branch =>
            SelectElements(start, branch.IsAnyDepth, branch.Steps, byName)
                .SelectMany(node =>
                    branch.Attribute is null
                        ? [(node, null)]
                        : node.Attributes.Keys.Where(name => Matches(branch.Attribute, name)).Select(name => (node, (string?)name))
                )
        );
        return _branches.Length > 1 ? found.Distinct() : found;
    }

    private static (bool, string[], string?) ParseBranch(string branch)
    {
        string[] steps = [.. branch.Split('/', StringSplitOptions.RemoveEmptyEntries).Where(step => step != ".")];
        bool isAnyDepth = branch.StartsWith(AnyDepth, StringComparison.Ordinal);
        return steps is [.., ['@', .. string attribute]] ? (isAnyDepth, steps[..^1], attribute) : (isAnyDepth, steps, null);
    }

    private static IEnumerable<IdentityNode> SelectElements(
        IdentityNode start,
        bool isAnyDepth,
        string[] steps,
        Lazy<ILookup<string, IdentityNode>>? byName
    )
    {
        // A schema can have a thousand constraints on its root. The index saves each of them a walk over the whole document.
        bool startsWithExactName = steps.Length > 0 && !steps[0].EndsWith('*');
        bool isIndexed = isAnyDepth && byName is not null && startsWithExactName;
        IEnumerable<IdentityNode> selected;
        if (isIndexed)
        {
            selected = byName!.Value[steps[0]].Where(node => node != start);
        }
        else
        {
            selected = isAnyDepth ? start.DescendantsAndSelf() : [start];
        }

        foreach (string step in steps.Skip(isIndexed ? 1 : 0))
        {
            selected = selected.SelectMany(parent => parent.Children).Where(child => Matches(step, child.Name));
        }

        return selected;
    }

    private static bool Matches(string nameTest, string name) =>
        nameTest.EndsWith('*') ? name.AsSpan().StartsWith(nameTest.AsSpan(..^1)) : nameTest == name;
}

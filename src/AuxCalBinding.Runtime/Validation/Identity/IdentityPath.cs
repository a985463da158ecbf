namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>The part of XPath that selectors and fields may use, such as <c>.//item/@id|code</c>.</summary>
internal sealed class IdentityPath(string text)
{
    private const string AnyDepth = ".//";

    private readonly (bool IsDeep, string[] Steps, string? Attribute)[] _branches = [.. text.Split('|').Select(ReadBranch)];

    /// <summary>Each element that the path selects, with the name of the attribute if it selects one.</summary>
    /// <param name="start">Where the path starts.</param>
    /// <param name="byName">All elements from there down by name, if they are at hand.</param>
    public IEnumerable<(IdentityNode Element, string? Attribute)> Select(
        IdentityNode start,
        Lazy<ILookup<string, IdentityNode>>? byName = null
    )
    {
        IEnumerable<(IdentityNode, string?)> found = _branches.SelectMany(branch =>
            Elements(start, branch.IsDeep, branch.Steps, byName)
                .SelectMany(node =>
                    branch.Attribute is null
                        ? [(node, null)]
                        : node.Attributes.Keys.Where(name => Matches(branch.Attribute, name)).Select(name => (node, (string?)name))
                )
        );
        return _branches.Length > 1 ? found.Distinct() : found;
    }

    private static (bool, string[], string?) ReadBranch(string branch)
    {
        string[] steps = [.. branch.Split('/', StringSplitOptions.RemoveEmptyEntries).Where(step => step != ".")];
        bool isDeep = branch.StartsWith(AnyDepth, StringComparison.Ordinal);
        return steps is [.., ['@', .. string attribute]] ? (isDeep, steps[..^1], attribute) : (isDeep, steps, null);
    }

    private static IEnumerable<IdentityNode> Elements(
        IdentityNode start,
        bool isDeep,
        string[] steps,
        Lazy<ILookup<string, IdentityNode>>? byName
    )
    {
        // A schema can have a thousand constraints on its root, which must not each walk the whole document.
        bool isIndexed = isDeep && byName is not null && steps is [[.., not '*'], ..];
        IEnumerable<IdentityNode> nodes =
            isIndexed ? byName!.Value[steps[0]].Where(node => node != start)
            : isDeep ? start.WithDescendants()
            : [start];
        return steps
            .Skip(isIndexed ? 1 : 0)
            .Aggregate(nodes, (parents, step) => parents.SelectMany(parent => parent.Children).Where(child => Matches(step, child.Name)));
    }

    private static bool Matches(string test, string name) =>
        test.EndsWith('*') ? name.AsSpan().StartsWith(test.AsSpan(..^1)) : test == name;
}

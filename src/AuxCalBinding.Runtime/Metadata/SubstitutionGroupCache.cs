namespace AuxCalBinding.Runtime.Metadata;

/// <summary>Builds each substitution group when one pass over a document first needs it, and keeps it for the rest of the pass.</summary>
internal sealed class SubstitutionGroupCache(SchemaInfo schema)
{
    private readonly Dictionary<string, SubstitutionGroup> _byHead = [];

    /// <summary>Returns the group of a declaration, or of the head that the declaration replaces in a restriction.</summary>
    public SubstitutionGroup GetGroup(ElementInfo declaration)
    {
        string head = declaration.Replaces?.Split('#')[0] ?? declaration.Name;
        if (!_byHead.TryGetValue(head, out SubstitutionGroup? group))
        {
            group = new SubstitutionGroup(schema, head);
            _byHead[head] = group;
        }

        return group;
    }
}

using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Assigns unique keys to the element declarations of one class. A key is the element's name, followed by <c>#2</c>, <c>#3</c> and so
/// on if the class has that name more than once.
/// </summary>
internal sealed class RowKeys(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly HashSet<string> _inRows = [];
    private readonly Dictionary<PropertyModel, string> _members = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Returns the key that the generated writer passes for a property. <paramref name="name"/> is the child that the property was
    /// created for.
    /// </summary>
    public string MemberOf(PropertyModel property, string name)
    {
        if (!_members.TryGetValue(property, out string? key))
        {
            key = Take(name);
            _members[property] = key;
        }

        return key;
    }

    /// <summary>
    /// Gives a declaration its key. The first declaration with the name that the property was created for gets the property's key.
    /// Any other gets a key of its own, and refers to the property's key in <see cref="RowModel.Replaces"/>.
    /// </summary>
    public RowModel Assign(RowModel row, PropertyModel property, string name)
    {
        string member = MemberOf(property, name);
        if (row.Key != name || _inRows.Contains(member))
        {
            return row with { Key = Take(row.Key), Replaces = member };
        }

        _inRows.Add(member);
        return row with { Key = member };
    }

    private string Take(string name)
    {
        string key = name;
        for (int number = 2; _taken.Contains(key); number++)
        {
            key = $"{name}#{number}";
        }

        _taken.Add(key);
        return key;
    }
}

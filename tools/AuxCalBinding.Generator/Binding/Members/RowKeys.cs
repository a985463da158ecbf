using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Hands out the keys of one table of elements: a name, and then that with <c>#2</c> and so on.</summary>
internal sealed class RowKeys(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly HashSet<string> _inRows = [];
    private readonly Dictionary<PropertyModel, string> _members = new(ReferenceEqualityComparer.Instance);

    /// <summary>What the writer calls a property, which was made for a child of the given name.</summary>
    public string MemberOf(PropertyModel property, string name) =>
        _members.TryGetValue(property, out string? key) ? key : _members[property] = Take(name);

    /// <summary>Gives a row its key. The first of the property's own name has the property's key, and any other replaces that.</summary>
    public RowModel Assign(RowModel row, PropertyModel property, string name)
    {
        string member = MemberOf(property, name);
        return row.Key == name && _inRows.Add(member) ? row with { Key = member } : row with { Key = Take(row.Key), Replaces = member };
    }

    private string Take(string name) =>
        Enumerable.Range(1, int.MaxValue - 1).Select(number => number == 1 ? name : $"{name}#{number}").First(_taken.Add);
}

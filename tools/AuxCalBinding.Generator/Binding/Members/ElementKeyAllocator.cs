using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Assigns unique keys to the element declarations of one class. A key is the element's name, followed by <c>#2</c>, <c>#3</c> and so
/// on if the class has that name more than once.
/// </summary>
internal sealed class ElementKeyAllocator(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly HashSet<string> _keysInDeclarations = [];
    private readonly Dictionary<PropertyModel, string> _keyByProperty = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Returns the key that the generated writer passes for a property. <paramref name="name"/> is the child that the property was
    /// created for.
    /// </summary>
    public string GetWriterKey(PropertyModel property, string name)
    {
        if (!_keyByProperty.TryGetValue(property, out string? key))
        {
            key = Reserve(name);
            _keyByProperty[property] = key;
        }

        return key;
    }

    /// <summary>
    /// Gives a declaration its key. The first declaration with the name that the property was created for gets the property's key.
    /// Any other gets a key of its own, and refers to the property's key in <see cref="ElementInfoModel.Replaces"/>.
    /// </summary>
    public ElementInfoModel AssignKey(ElementInfoModel info, PropertyModel property, string name)
    {
        string writerKey = GetWriterKey(property, name);
        if (info.Key != name || _keysInDeclarations.Contains(writerKey))
        {
            return info with { Key = Reserve(info.Key), Replaces = writerKey };
        }

        _keysInDeclarations.Add(writerKey);
        return info with { Key = writerKey };
    }

    private string Reserve(string name)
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

using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>The elements that may stand in the place of a head, and which of them an object is.</summary>
internal sealed class SubstitutionGroup
{
    private readonly SchemaInfo _schema;
    private readonly ILookup<string, GlobalElement> _byLocalName;
    private readonly ILookup<Type?, GlobalElement> _byClass;
    private readonly ILookup<string?, GlobalElement> _byTypeName;

    public SubstitutionGroup(SchemaInfo schema, string head)
    {
        _schema = schema;
        GlobalElement[] members =
        [
            .. schema
                .FindElement(head)!
                .Names.Select(name => schema.FindElement(name)!)
                .Where(member => !member.Info.Is(ElementTraits.Abstract)),
        ];
        _byLocalName = members.ToLookup(member => Prefixes.Split(member.Info.Name).Local);
        _byClass = members.ToLookup(member => member.Class);
        _byTypeName = members.ToLookup(member => member.Info.TypeName);
    }

    /// <inheritdoc cref="ISubstitute.ElementName"/>
    public string NameOf(GlobalElement member)
    {
        (string prefix, string local) = Prefixes.Split(member.Info.Name);
        return _byLocalName[local].Count() > 1 ? $"{{{_schema.UriOf(prefix)}}}{local}" : local;
    }

    /// <summary>Gives null if no member can hold an object of that class.</summary>
    public GlobalElement? MemberFor(object value)
    {
        GlobalElement? member = value is ISubstitute { ElementName: { } name }
            ? _byLocalName[LocalIn(name)]
                .OrderBy(member => NameOf(member) != name)
                .FirstOrDefault(member => member.Class!.IsInstanceOfType(value) || IsOfType(member, value.GetType()))
            : null;
        for (Type? type = value.GetType(); member is null && type is not null; type = type.BaseType)
        {
            member = _byClass[type].FirstOrDefault()
                ?? (_schema.TypeOfClass(type) is { } named ? _byTypeName[named.Name].FirstOrDefault() : null);
        }

        return member;
    }

    /// <summary>Warns if an object is not the member that it asks to be. The name of another group's is no mistake, since objects move.</summary>
    public Fault? CheckName(object value, GlobalElement member)
    {
        if (value is not ISubstitute { ElementName: { } name } || LocalIn(name) == Prefixes.Split(member.Info.Name).Local)
        {
            return null;
        }

        string text = $"ElementName is {Wording.Quote(name)}, which this object cannot be here, so it is written as <{NameOf(member)}>";
        return _byLocalName.Contains(LocalIn(name)) || !_schema.HasElementCalled(LocalIn(name))
            ? new Fault(XmlRules.WrongContent, text) { Severity = Severity.Warning }
            : null;
    }

    private static string LocalIn(string name) => name[(name.LastIndexOf('}') + 1)..];

    private bool IsOfType(GlobalElement member, Type type) => _schema.TypeOfClass(type) is { } named && named.Name == member.Info.TypeName;
}

/// <summary>The groups that one pass over a document has needed.</summary>
internal sealed class SubstitutionGroups(SchemaInfo schema)
{
    private readonly Dictionary<string, SubstitutionGroup> _byHead = [];

    public SubstitutionGroup Of(ElementInfo row)
    {
        string head = row.Replaces?.Split('#')[0] ?? row.Name;
        return _byHead.TryGetValue(head, out SubstitutionGroup? group) ? group : _byHead[head] = new SubstitutionGroup(schema, head);
    }
}

using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>The elements that may substitute for a head element. It chooses the member that an object is written as.</summary>
internal sealed class SubstitutionGroup
{
    private readonly SchemaInfo _schema;
    private readonly ILookup<string, GlobalElement> _byLocalName;
    private readonly ILookup<Type?, GlobalElement> _byClass;
    private readonly ILookup<string?, GlobalElement> _byTypeName;

    public SubstitutionGroup(SchemaInfo schema, string head)
    {
        _schema = schema;
        GlobalElement[] members = schema
            .FindElement(head)!
            .NameAndSubstitutes.Select(name => schema.FindElement(name)!)
            .Where(member => !member.Info.HasTrait(ElementTraits.Abstract))
            .ToArray();
        _byLocalName = members.ToLookup(member => PrefixScope.SplitName(member.Info.Name).Local);
        _byClass = members.ToLookup(member => member.Class);
        _byTypeName = members.ToLookup(member => member.Info.TypeName);
    }

    /// <summary>Returns the <see cref="ISubstitute.ElementName"/> that stands for a member.</summary>
    public string GetElementName(GlobalElement member)
    {
        (string prefix, string local) = PrefixScope.SplitName(member.Info.Name);
        return _byLocalName[local].Count() > 1 ? $"{{{_schema.GetUri(prefix)}}}{local}" : local;
    }

    /// <summary>
    /// Chooses the member that an object is written as: the one that it names, or else the one whose class is nearest to its own.
    /// Returns null if no member can hold an object of its class.
    /// </summary>
    public GlobalElement? FindMember(object value)
    {
        if (value is ISubstitute { ElementName: { } name } && FindByName(name, value) is { } named)
        {
            return named;
        }

        for (Type? type = value.GetType(); type is not null; type = type.BaseType)
        {
            if (FindByClass(type) is { } member)
            {
                return member;
            }
        }

        return null;
    }

    /// <summary>
    /// Returns a warning if an object is written as another member than its <see cref="ISubstitute.ElementName"/> asks for. A
    /// name from another substitution group gives no warning, because the object may have been moved from there.
    /// </summary>
    public Diagnostic? ValidateElementName(object value, GlobalElement member)
    {
        if (value is not ISubstitute { ElementName: { } name } || GetLocalName(name) == PrefixScope.SplitName(member.Info.Name).Local)
        {
            return null;
        }

        bool isFromOtherGroup = !_byLocalName.Contains(GetLocalName(name)) && _schema.HasElementWithLocalName(GetLocalName(name));
        if (isFromOtherGroup)
        {
            return null;
        }

        string text =
            $"ElementName is {MessageText.Quote(name)}, which this object cannot be here, so it is written as <{GetElementName(member)}>";
        return new Diagnostic(XmlRules.WrongContent, text) { Severity = Severity.Warning };
    }

    private static string GetLocalName(string name) => name[(name.LastIndexOf('}') + 1)..];

    // Of several members with the same local name, the one whose namespace also matches comes first.
    private GlobalElement? FindByName(string name, object value) =>
        _byLocalName[GetLocalName(name)]
            .OrderBy(member => GetElementName(member) != name)
            .FirstOrDefault(member => member.Class!.IsInstanceOfType(value) || IsOfType(member, value.GetType()));

    private GlobalElement? FindByClass(Type type) =>
        _byClass[type].FirstOrDefault() ?? (_schema.FindTypeOfClass(type) is { } named ? _byTypeName[named.Name].FirstOrDefault() : null);

    private bool IsOfType(GlobalElement member, Type type) =>
        _schema.FindTypeOfClass(type) is { } named && named.Name == member.Info.TypeName;
}

using System.Xml;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>What a setting can say of a type.</summary>
internal enum TypeAspect
{
    Rename,
    Adapter,
    Exact,
    Count,
}

/// <summary>Hands out the settings, and remembers which were asked for, since one that does nothing is a mistake.</summary>
internal sealed class UsedSettings(BindingConfiguration configuration)
{
    private readonly HashSet<(TypeSetting, TypeAspect)> _types = [];
    private readonly HashSet<MemberSetting> _members = [];

    public bool IsUsed(TypeSetting setting, TypeAspect aspect) => _types.Contains((setting, aspect));

    /// <summary>The setting of the first of the types that has one for the aspect.</summary>
    public TypeSetting? Take(IEnumerable<XmlQualifiedName> types, TypeAspect aspect)
    {
        TypeSetting? setting = types.Select(configuration.FindType).FirstOrDefault(found => found is not null && States(found, aspect));
        _ = setting is not null && _types.Add((setting, aspect));
        return setting;
    }

    public MemberSetting? Take(XmlQualifiedName type, string member)
    {
        MemberSetting? setting = configuration.FindMember(type, member);
        _ = setting is not null && _members.Add(setting);
        return setting;
    }

    public IEnumerable<Diagnostic> Unused() =>
        (
            from pair in configuration.Types
            from aspect in Enum.GetValues<TypeAspect>()
            where States(pair.Value, aspect) && !IsUsed(pair.Value, aspect)
            select pair.Value.Origin with
            {
                Message = $"No type '{pair.Key}' that this setting can apply to is reachable from a root. {Reach(aspect)}",
            }
        ).Concat(
            from pair in configuration.Members
            where !_members.Contains(pair.Value)
            select pair.Value.Origin with
            {
                Message = $"No class of the type '{pair.Key.Type}' declares a member '{pair.Key.Name}'.",
            }
        );

    private static bool States(TypeSetting setting, TypeAspect aspect) =>
        aspect switch
        {
            TypeAspect.Rename => setting.Rename is not null,
            TypeAspect.Adapter => setting.Adapter is not null,
            TypeAspect.Exact => setting.IsExact is not null,
            _ => setting.HasCounts is not null,
        };

    private static string Reach(TypeAspect aspect) =>
        aspect switch
        {
            TypeAspect.Rename => "Only classes and enums are renamed.",
            TypeAspect.Adapter => "Only text has adapters.",
            TypeAspect.Exact => "Only decimal, date and dateTime have exact types.",
            _ => "Only an array or a wrapper of one repeated element has a count.",
        };
}

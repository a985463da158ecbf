using System.Xml;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>The options that a <see cref="TypeSetting"/> can set.</summary>
internal enum TypeAspect
{
    Rename,
    Adapter,
    Exact,
    Count,
}

/// <summary>
/// Looks up settings and records which ones were used. A setting that applies to nothing is probably a mistake, so it is reported.
/// </summary>
internal sealed class UsedSettings(BindingConfiguration configuration)
{
    private readonly HashSet<(TypeSetting, TypeAspect)> _types = [];
    private readonly HashSet<MemberSetting> _members = [];

    public bool IsUsed(TypeSetting setting, TypeAspect aspect) => _types.Contains((setting, aspect));

    /// <summary>Finds the setting of the first of the types that sets the option, and marks that option as used.</summary>
    public TypeSetting? Take(IEnumerable<XmlQualifiedName> types, TypeAspect aspect)
    {
        TypeSetting? setting = types.Select(configuration.FindType).FirstOrDefault(found => found is not null && States(found, aspect));
        if (setting is not null)
        {
            _types.Add((setting, aspect));
        }

        return setting;
    }

    /// <summary>Finds the setting of a member, and marks it as used.</summary>
    public MemberSetting? Take(XmlQualifiedName type, string member)
    {
        MemberSetting? setting = configuration.FindMember(type, member);
        if (setting is not null)
        {
            _members.Add(setting);
        }

        return setting;
    }

    /// <summary>Gives an error for each setting that was never used.</summary>
    public IEnumerable<Diagnostic> Unused()
    {
        foreach ((string name, TypeSetting setting) in configuration.Types)
        {
            foreach (TypeAspect aspect in Enum.GetValues<TypeAspect>().Where(aspect => States(setting, aspect) && !IsUsed(setting, aspect)))
            {
                string message = $"No type '{name}' that this setting can apply to is reachable from a root. {Reach(aspect)}";
                yield return setting.Origin with { Message = message };
            }
        }

        foreach (((string type, string name), MemberSetting setting) in configuration.Members)
        {
            if (!_members.Contains(setting))
            {
                yield return setting.Origin with { Message = $"No class of the type '{type}' declares a member '{name}'." };
            }
        }
    }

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
            TypeAspect.Adapter => "Only simple types and simple content have adapters.",
            TypeAspect.Exact => "Only decimal, date and dateTime have exact types.",
            _ => "Only an array or a wrapper of one repeated element has a count.",
        };
}

using System.Xml;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>The options that a <see cref="TypeSetting"/> can set.</summary>
internal enum TypeOption
{
    Rename,
    Adapter,
    Exact,
    Count,
}

/// <summary>
/// Looks up settings and records which ones were used. A setting that applies to nothing is probably a mistake, so it is reported.
/// </summary>
internal sealed class SettingsTracker(BindingConfiguration configuration)
{
    private readonly HashSet<(TypeSetting, TypeOption)> _usedTypeOptions = [];
    private readonly HashSet<MemberSetting> _usedMemberSettings = [];

    public bool IsUsed(TypeSetting setting, TypeOption option) => _usedTypeOptions.Contains((setting, option));

    /// <summary>Finds the setting of the first of the types that sets the option, and marks that option as used.</summary>
    public TypeSetting? Use(IEnumerable<XmlQualifiedName> types, TypeOption option)
    {
        TypeSetting? setting = types.Select(configuration.FindType).FirstOrDefault(found => found is not null && SetsOption(found, option));
        if (setting is not null)
        {
            _usedTypeOptions.Add((setting, option));
        }

        return setting;
    }

    /// <summary>Finds the setting of a member, and marks it as used.</summary>
    public MemberSetting? Use(XmlQualifiedName type, string member)
    {
        MemberSetting? setting = configuration.FindMember(type, member);
        if (setting is not null)
        {
            _usedMemberSettings.Add(setting);
        }

        return setting;
    }

    /// <summary>Gives an error for each setting that was never used.</summary>
    public IEnumerable<GeneratorDiagnostic> FindUnused()
    {
        foreach ((string name, TypeSetting setting) in configuration.Types)
        {
            foreach (
                TypeOption option in Enum.GetValues<TypeOption>().Where(option => SetsOption(setting, option) && !IsUsed(setting, option))
            )
            {
                string message =
                    $"No type '{name}' that this setting can apply to is reachable from a root. {DescribeWhereOptionApplies(option)}";
                yield return setting.Location with
                {
                    Message = message,
                };
            }
        }

        foreach (((string type, string name), MemberSetting setting) in configuration.Members)
        {
            if (!_usedMemberSettings.Contains(setting))
            {
                yield return setting.Location with
                {
                    Message = $"No class of the type '{type}' declares a member '{name}'.",
                };
            }
        }
    }

    private static bool SetsOption(TypeSetting setting, TypeOption option) =>
        option switch
        {
            TypeOption.Rename => setting.Rename is not null,
            TypeOption.Adapter => setting.Adapter is not null,
            TypeOption.Exact => setting.UsesExactTypes is not null,
            _ => setting.RecognisesCounts is not null,
        };

    private static string DescribeWhereOptionApplies(TypeOption option) =>
        option switch
        {
            TypeOption.Rename => "Only classes and enums are renamed.",
            TypeOption.Adapter => "Only simple types and simple content have adapters.",
            TypeOption.Exact => "Only decimal, date and dateTime have exact types.",
            _ => "Only an array or a wrapper of one repeated element has a count.",
        };
}

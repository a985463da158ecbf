namespace AuxCalBinding.Generator;

/// <summary>Names the properties of one class, and applies what the configuration says of them.</summary>
internal sealed class MemberNames(
    string className,
    string xsdTypeName,
    BindingConfiguration configuration,
    HashSet<MemberSetting> used,
    DiagnosticList diagnostics
)
{
    private readonly NamePool _pool = new(ReservedNames.Members.Concat([className, className + "Binding"]));

    /// <summary>Gives the property a free name: its own, or else that with <paramref name="suffix"/>.</summary>
    public PropertyModel Name(PropertyModel property, string? xmlName, string suffix)
    {
        if (xmlName is null || !configuration.Members.TryGetValue((xsdTypeName, xmlName), out MemberSetting? setting))
        {
            return property with { Name = _pool.Take(property.Name, property.Name + suffix) };
        }

        used.Add(setting);
        string name = _pool.Take(setting.Rename ?? property.Name, property.Name + suffix);
        if (setting.Rename is not null && name != setting.Rename)
        {
            diagnostics.Add(setting.Origin with { Message = $"The name '{setting.Rename}' is reserved or already taken in {className}." });
        }

        return property with
        {
            Name = name,
            IsHandWritten = setting.IsHandWritten,
        };
    }
}

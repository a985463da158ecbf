using System.Xml;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Gives the properties of one class unique names, and applies their settings from the configuration.</summary>
internal sealed class PropertyNameAllocator(string className, XmlQualifiedName typeName, IEnumerable<string> taken, BindingContext context)
{
    private readonly NamePool _pool = new(ReservedNames.ClassMembers.Concat([className, className + "Binding"]).Concat(taken));

    /// <summary>Returns the property with a name that is still free in the class.</summary>
    /// <param name="property">The property, with its preferred name.</param>
    /// <param name="xmlName">The name by which the configuration refers to the member, or null if it cannot be configured.</param>
    /// <param name="suffix">Is appended if the preferred name is taken. If that name is taken too, a number is appended instead.</param>
    public PropertyModel AssignName(PropertyModel property, string? xmlName, string suffix)
    {
        if (xmlName is null || context.Settings.Use(typeName, xmlName) is not { } setting)
        {
            return property with { Name = _pool.Reserve(property.Name, property.Name + suffix) };
        }

        string name = _pool.Reserve(setting.Rename ?? property.Name, property.Name + suffix);
        if (setting.Rename is not null && name != setting.Rename && suffix.Length > 0)
        {
            context.Diagnostics.Add(
                setting.Location with
                {
                    Message = $"The name '{setting.Rename}' is reserved or already taken in {className}.",
                }
            );
        }

        return property with
        {
            Name = name,
            IsHandWritten = setting.IsHandWritten,
        };
    }
}

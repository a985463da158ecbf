using System.Xml;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Names the properties of one class, and applies what the configuration says of them.</summary>
internal sealed class MemberNames(string className, XmlQualifiedName typeName, IEnumerable<string> taken, BindingContext context)
{
    private readonly NamePool _pool = new(ReservedNames.Members.Concat([className, className + "Binding"]).Concat(taken));

    /// <summary>Gives the property a free name: its own, or else that with <paramref name="suffix"/>, or else with a number.</summary>
    public PropertyModel Name(PropertyModel property, string? xmlName, string suffix)
    {
        if (xmlName is null || context.Settings.Take(typeName, xmlName) is not { } setting)
        {
            return property with { Name = _pool.Take(property.Name, property.Name + suffix) };
        }

        string name = _pool.Take(setting.Rename ?? property.Name, property.Name + suffix);
        if (setting.Rename is not null && name != setting.Rename && suffix.Length > 0)
        {
            context.Diagnostics.Add(
                setting.Origin with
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

using System.Xml;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>
/// A <c>&lt;root&gt;</c> element of the configuration file. It names a global element or, if no element has that name, a type.
/// </summary>
/// <param name="Name">Either <c>{namespace}name</c>, or a local name, which matches in any namespace.</param>
/// <param name="Location">The position of the setting, as a diagnostic that only lacks its message.</param>
internal sealed record RootSetting(string Name, GeneratorDiagnostic Location)
{
    public bool Matches(XmlQualifiedName name) => Name == name.Name || Name == $"{{{name.Namespace}}}{name.Name}";
}

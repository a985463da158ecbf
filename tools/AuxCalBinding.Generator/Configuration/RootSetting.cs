using System.Xml;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>A global element, or else a type, that a user has chosen, as <c>{namespace}name</c> or by its name alone in any namespace.</summary>
internal sealed record RootSetting(string Name, Diagnostic Origin)
{
    public bool Matches(XmlQualifiedName name) => Name == name.Name || Name == $"{{{name.Namespace}}}{name.Name}";
}

namespace AuxCalBinding.Generator.Model;

/// <summary>
/// Prefixes that qualify the names of framework and runtime types in generated code. A schema may define a type with the same name,
/// so the code first names such a type in full. The code writer then removes the prefix wherever nothing hides the type.
/// </summary>
internal static class KnownNamespaces
{
    public const string XmlLinq = "global::System.Xml.Linq.";
    public const string Json = "global::System.Text.Json.Serialization.";
    public const string Runtime = "global::AuxCalBinding.Runtime.";
    public const string CompilerServices = "global::AuxCalBinding.Runtime.CompilerServices.";
}

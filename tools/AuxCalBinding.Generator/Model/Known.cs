namespace AuxCalBinding.Generator.Model;

/// <summary>
/// The namespaces of types whose names a schema may have too. Generated code names such a type in full, and the emitter shortens
/// that wherever nothing hides it.
/// </summary>
internal static class Known
{
    public const string Linq = "global::System.Xml.Linq.";
    public const string Json = "global::System.Text.Json.Serialization.";
    public const string Runtime = "global::AuxCalBinding.Runtime.";
    public const string Services = "global::AuxCalBinding.Runtime.CompilerServices.";
}

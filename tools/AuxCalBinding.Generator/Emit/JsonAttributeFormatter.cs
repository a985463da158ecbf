using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Formats the attributes that let JsonSerializer round-trip every value of a generated class with its default options.
/// </summary>
internal static class JsonAttributeFormatter
{
    private const string Json = KnownNamespaces.Json;
    private const string Converters = KnownNamespaces.CompilerServices;

    public static string FormatDerivedType(string type, string discriminator) =>
        $"[{Json}JsonDerivedType(typeof({type}), {CSharpLiterals.FormatString(discriminator)})]";

    /// <summary>Returns the attribute for a property of the given C# type, or null if JsonSerializer needs none.</summary>
    public static string? FormatForProperty(string type)
    {
        if (type.TrimEnd('?') is "double" or "double[]" or "List<double>")
        {
            return $"[{Json}JsonNumberHandling({Json}JsonNumberHandling.AllowNamedFloatingPointLiterals)]";
        }

        return FindConverter(type) is { } name ? $"[{Json}JsonConverter(typeof({name}))]" : null;
    }

    /// <summary>
    /// Returns the runtime's converter for a C# type, or null if it needs none. Nullable, array and list types are unwrapped.
    /// </summary>
    private static string? FindConverter(string type) =>
        type switch
        {
            "Complex" or "BigInteger" => $"{Converters}{type}JsonConverter",
            "double" => $"{Converters}RealJsonConverter",
            KnownNamespaces.XmlLinq + "XElement" or KnownNamespaces.XmlLinq + "XAttribute" or KnownNamespaces.XmlLinq + "XName" =>
                $"{Converters}{type[KnownNamespaces.XmlLinq.Length..]}JsonConverter",
            "BigInteger?" or "double?" => FindContainerConverter("Nullable", type[..^1]),
            [.., '?'] => FindConverter(type[..^1]),
            [.., ']'] => FindContainerConverter("Array", type[..^2]),
            [.., '>'] => FindContainerConverter("List", type["List<".Length..^1]),
            _ => null,
        };

    private static string? FindContainerConverter(string container, string item)
    {
        bool isNullableValueType = item is "BigInteger?" or "double?";
        string typeArgument = isNullableValueType ? item : item.TrimEnd('?');
        return FindConverter(item) is { } itemConverter ? $"{Converters}{container}JsonConverter<{typeArgument}, {itemConverter}>" : null;
    }
}

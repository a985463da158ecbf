using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Formats the attributes that let JsonSerializer round-trip every value of a generated class with its default options.
/// </summary>
internal static class JsonAttributes
{
    private const string Json = Known.Json;
    private const string Converters = Known.Services;

    public static string DerivedType(string type, string discriminator) =>
        $"[{Json}JsonDerivedType(typeof({type}), {Literals.String(discriminator)})]";

    /// <summary>Returns the attribute for a property of the given C# type, or null if JsonSerializer needs none.</summary>
    public static string? Of(string type)
    {
        if (type.TrimEnd('?') is "double" or "double[]" or "List<double>")
        {
            return $"[{Json}JsonNumberHandling({Json}JsonNumberHandling.AllowNamedFloatingPointLiterals)]";
        }

        return NameOf(type) is { } name ? $"[{Json}JsonConverter(typeof({name}))]" : null;
    }

    /// <summary>
    /// Returns the runtime's converter for a C# type, or null if it needs none. Nullable, array and list types are unwrapped.
    /// </summary>
    private static string? NameOf(string type) =>
        type switch
        {
            "Complex" or "BigInteger" => $"{Converters}{type}JsonConverter",
            "double" => $"{Converters}RealJsonConverter",
            Known.Linq + "XElement" or Known.Linq + "XAttribute" or Known.Linq + "XName" =>
                $"{Converters}{type[Known.Linq.Length..]}JsonConverter",
            "BigInteger?" or "double?" => Around("Nullable", type[..^1]),
            [.., '?'] => NameOf(type[..^1]),
            [.., ']'] => Around("Array", type[..^2]),
            [.., '>'] => Around("List", type["List<".Length..^1]),
            _ => null,
        };

    private static string? Around(string container, string item)
    {
        bool isNullableValueType = item is "BigInteger?" or "double?";
        string typeArgument = isNullableValueType ? item : item.TrimEnd('?');
        return NameOf(item) is { } inner ? $"{Converters}{container}JsonConverter<{typeArgument}, {inner}>" : null;
    }
}

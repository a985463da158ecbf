using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>The attributes with which JsonSerializer keeps every value, under its default options.</summary>
internal static class JsonAttributes
{
    private const string Json = Known.Json;
    private const string Converters = Known.Services;

    public static string DerivedType(string type, string discriminator) =>
        $"[{Json}JsonDerivedType(typeof({type}), {Literals.String(discriminator)})]";

    /// <summary>Gives null if JsonSerializer knows the type itself.</summary>
    public static string? Of(string type) =>
        type.TrimEnd('?') is "double" or "double[]" or "List<double>"
            ? $"[{Json}JsonNumberHandling({Json}JsonNumberHandling.AllowNamedFloatingPointLiterals)]"
        : NameOf(type) is { } name ? $"[{Json}JsonConverter(typeof({name}))]"
        : null;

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

    private static string? Around(string container, string item) =>
        NameOf(item) is { } inner
            ? $"{Converters}{container}JsonConverter<{(item is "BigInteger?" or "double?" ? item : item.TrimEnd('?'))}, {inner}>"
            : null;
}

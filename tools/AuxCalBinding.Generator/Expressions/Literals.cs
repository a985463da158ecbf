using System.Globalization;
using System.Text;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Expressions;

/// <summary>Writes values as C# expressions.</summary>
internal static class Literals
{
    public static string String(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (char letter in text)
        {
            literal.Append(
                letter switch
                {
                    '"' or '\\' => $"\\{letter}",
                    < ' ' or > '~' => $"\\u{(int)letter:X4}",
                    _ => $"{letter}",
                }
            );
        }

        return literal.Append('"').ToString();
    }

    public static string Strings(IEnumerable<string> texts) => string.Join(", ", texts.Select(String));

    public static string Count(int count) => count == int.MaxValue ? "int.MaxValue" : count.ToString(CultureInfo.InvariantCulture);

    /// <summary>A schema's constant. Where C# has no plain literal for it, the runtime type parses it.</summary>
    public static string Value(TypeUse type, string text, string classNamespace)
    {
        string bare = text.Trim();
        bool isPlainNumber =
            decimal.TryParse(
                bare,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal number
            )
            && number.ToString(CultureInfo.InvariantCulture) == bare;
        if (type.Enum?.Members.FirstOrDefault(member => member.Text == text) is { } member)
        {
            // A property may have the enum's name.
            return $"global::{classNamespace}.{type.ClrName}.{member.Name}";
        }

        return type.ClrName switch
        {
            "string" when text == Runtime.SimpleTypes.StringType.Collapse(text) => String(text),
            "bool" => bare is "true" or "1" ? "true" : "false",
            "double" when isPlainNumber => bare + "d",
            "decimal" when isPlainNumber => bare + "m",
            "sbyte" or "byte" or "short" or "ushort" or "int" or "uint" or "long" or "ulong" when isPlainNumber => bare,
            _ => $"{type.Expression}.ValueOf({String(text)})",
        };
    }
}

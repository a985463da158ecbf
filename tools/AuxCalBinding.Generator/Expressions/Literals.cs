using System.Globalization;
using System.Text;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Expressions;

/// <summary>Formats values as C# expressions.</summary>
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

    /// <summary>Formats string literals, separated by commas.</summary>
    public static string Strings(IEnumerable<string> texts) => string.Join(", ", texts.Select(String));

    public static string Count(int count) => count == int.MaxValue ? "int.MaxValue" : count.ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// Formats a default or fixed value of the schema. If C# has no literal for the value, the expression parses its text at run
    /// time.
    /// </summary>
    public static string Value(TypeUse type, string text, string classNamespace)
    {
        string bare = text.Trim();

        // Only a number in its canonical spelling is copied into the code as it is.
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
            // The name is qualified, because a property with the enum's name would hide the enum.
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

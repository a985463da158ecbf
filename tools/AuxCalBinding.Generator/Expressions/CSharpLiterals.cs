using System.Globalization;
using System.Text;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Expressions;

/// <summary>Formats values as C# expressions.</summary>
internal static class CSharpLiterals
{
    public static string FormatString(string text)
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
    public static string FormatStrings(IEnumerable<string> texts) => string.Join(", ", texts.Select(FormatString));

    public static string FormatCount(int count) => count == int.MaxValue ? "int.MaxValue" : count.ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// Formats a default or fixed value of the schema. If C# has no literal for the value, the expression parses its text at run
    /// time.
    /// </summary>
    public static string FormatValue(BoundType type, string text, string classNamespace)
    {
        string trimmed = text.Trim();

        // Only a number in its canonical spelling is copied into the code as it is.
        bool isNumberLiteral =
            decimal.TryParse(
                trimmed,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal number
            )
            && number.ToString(CultureInfo.InvariantCulture) == trimmed;
        if (type.Enum?.Members.FirstOrDefault(member => member.Text == text) is { } member)
        {
            // The name is qualified, because a property with the enum's name would hide the enum.
            return $"global::{classNamespace}.{type.ClrName}.{member.Name}";
        }

        return type.ClrName switch
        {
            "string" when text == Runtime.SimpleTypes.StringType.Collapse(text) => FormatString(text),
            "bool" => trimmed is "true" or "1" ? "true" : "false",
            "double" when isNumberLiteral => trimmed + "d",
            "decimal" when isNumberLiteral => trimmed + "m",
            "sbyte" or "byte" or "short" or "ushort" or "int" or "uint" or "long" or "ulong" when isNumberLiteral => trimmed,
            _ => $"{type.Expression}.ValueOf({FormatString(text)})",
        };
    }
}

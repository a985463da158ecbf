using System.Text;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Rewrites a pattern facet so that .NET's Regex gives its escapes and special characters their XSD meaning. It is used only for
/// patterns that are not valid XSD because they use .NET syntax, such as <c>(?:a)</c> or <c>\/</c>.
/// </summary>
internal static class PatternTranslator
{
    private const string NameStartCharacters = @"\p{L}_:";
    private const string NameCharacters = @"\p{L}\p{Nd}\p{Mn}\p{Mc}._:\-\u00B7";

    /// <summary>
    /// Returns the .NET pattern, or null if the pattern has <c>\I</c> or <c>\C</c> inside brackets, which .NET cannot express.
    /// </summary>
    public static string? Translate(string pattern)
    {
        var result = new StringBuilder();
        int bracketDepth = 0;
        for (int index = 0; index < pattern.Length; index++)
        {
            char character = pattern[index];
            if (character == '\\' && index + 1 < pattern.Length)
            {
                index++;
                string? escape = TranslateEscape(pattern[index], isInBrackets: bracketDepth > 0);
                if (escape is null)
                {
                    return null;
                }

                result.Append(escape);
                continue;
            }

            if (character == '[')
            {
                bracketDepth++;
            }
            else if (character == ']' && bracketDepth > 0)
            {
                bracketDepth--;
            }

            result.Append(bracketDepth > 0 ? $"{character}" : TranslateOutsideBrackets(character));
        }

        return result.ToString();
    }

    // XSD has no anchors, and its dot matches neither kind of line end.
    private static string TranslateOutsideBrackets(char character) =>
        character switch
        {
            '^' or '$' => $"\\{character}",
            '.' => @"[^\r\n]",
            _ => $"{character}",
        };

    private static string? TranslateEscape(char escape, bool isInBrackets)
    {
        (string? members, bool isNegated) = GetCharacterClass(escape);
        if (members is null)
        {
            return $"\\{escape}";
        }

        if (!isInBrackets)
        {
            return isNegated ? $"[^{members}]" : $"[{members}]";
        }

        if (!isNegated)
        {
            return members;
        }

        // A negated class cannot be nested in brackets. Of the negated escapes, only \S has a close equivalent in .NET.
        return escape == 'S' ? @"\S" : null;
    }

    private static (string? Members, bool IsNegated) GetCharacterClass(char escape) =>
        escape switch
        {
            's' or 'S' => (@" \t\r\n", escape == 'S'),
            'i' or 'I' => (NameStartCharacters, escape == 'I'),
            'c' or 'C' => (NameCharacters, escape == 'C'),
            'w' => (@"\p{L}\p{M}\p{N}\p{S}", false),
            'W' => (@"\p{P}\p{Z}\p{C}", false),
            _ => (null, false),
        };
}

using System.Text;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Rewrites a pattern for Regex. This serves only those that are not XSD's, but use .NET's syntax, such as <c>(?:a)</c> or <c>\/</c>.</summary>
internal static class PatternTranslator
{
    private const string NameStart = @"\p{L}_:";
    private const string NameRest = @"\p{L}\p{Nd}\p{Mn}\p{Mc}._:\-\u00B7";

    /// <summary>Gives null for a negated name or space escape inside brackets, which .NET cannot express there.</summary>
    public static string? Translate(string pattern)
    {
        var result = new StringBuilder();
        int depth = 0;
        for (int index = 0; index < pattern.Length; index++)
        {
            char next = pattern[index];
            if (next == '\\' && index + 1 < pattern.Length)
            {
                char escape = pattern[++index];
                (string? members, bool isNegated) = ClassOf(escape);
                if (members is not null && isNegated && depth > 0 && escape != 'S')
                {
                    return null;
                }

                result.Append(
                    members is null || (isNegated && depth > 0) ? $"\\{escape}"
                    : depth > 0 ? members
                    : $"[{(isNegated ? "^" : "")}{members}]"
                );
                continue;
            }

            depth +=
                next == '[' ? 1
                : next == ']' && depth > 0 ? -1
                : 0;
            result.Append(
                depth > 0
                    ? $"{next}"
                    : next switch
                    {
                        '^' or '$' => $"\\{next}",
                        '.' => @"[^\r\n]",
                        _ => $"{next}",
                    }
            );
        }

        return result.ToString();
    }

    private static (string? Members, bool IsNegated) ClassOf(char escape) =>
        escape switch
        {
            's' or 'S' => (@" \t\r\n", escape == 'S'),
            'i' or 'I' => (NameStart, escape == 'I'),
            'c' or 'C' => (NameRest, escape == 'C'),
            'w' => (@"\p{L}\p{M}\p{N}\p{S}", false),
            'W' => (@"\p{P}\p{Z}\p{C}", false),
            _ => (null, false),
        };
}

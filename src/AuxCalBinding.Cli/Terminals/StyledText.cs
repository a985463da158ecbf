using System.Globalization;
using System.Text;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// A part of a printed line, with its style. The text may come from an untrusted file, so control characters are escaped when it is
/// printed.
/// </summary>
internal readonly record struct StyledText(string Text, TextStyle Style = TextStyle.Plain)
{
    public static implicit operator StyledText(string text) => new(text);

    /// <summary>Whether a character can move the cursor, start an escape sequence, break the line or reverse the text.</summary>
    private static bool CanControlTerminal(char character) =>
        char.IsControl(character)
        || character is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Escape(char character) => string.Create(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");

    /// <summary>Returns the escaped text, within the ANSI sequences for its style if <paramref name="inColour"/> is true.</summary>
    public string Render(bool inColour)
    {
        var text = new StringBuilder(Text.Length);
        foreach (char character in Text)
        {
            if (CanControlTerminal(character))
            {
                text.Append(Escape(character));
            }
            else
            {
                text.Append(character);
            }
        }

        return inColour && Style != TextStyle.Plain ? $"\e[{(int)Style}m{text}\e[0m" : text.ToString();
    }
}

using System.Globalization;
using System.Text;

namespace AuxCalBinding.Cli.Terminals;

internal enum Ink
{
    Plain = 0,
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>A part of a line. Its text may come from a file, so it is printed in a form that cannot steer the terminal.</summary>
internal readonly record struct Phrase(string Text, Ink Ink = Ink.Plain)
{
    public static implicit operator Phrase(string text) => new(text);

    /// <summary>Whether a character can move the cursor, start an escape sequence, break the line or reverse the text.</summary>
    private static bool Steers(char letter) =>
        char.IsControl(letter)
        || letter is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Escape(char letter) => string.Create(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}");

    public string Render(bool inColour)
    {
        var text = new StringBuilder(Text.Length);
        foreach (char letter in Text)
        {
            _ = Steers(letter) ? text.Append(Escape(letter)) : text.Append(letter);
        }

        return inColour && Ink != Ink.Plain ? $"\e[{(int)Ink}m{text}\e[0m" : text.ToString();
    }
}

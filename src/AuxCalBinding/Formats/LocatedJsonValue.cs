using System.Text;
using System.Text.Json;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Formats;

/// <summary>
/// A value in a JSON text, together with its position, which JsonDocument does not provide. The methods that read it throw a
/// <see cref="DocumentFormatException"/> with the line and column if the value is not of the expected kind.
/// </summary>
/// <param name="Text">The whole JSON text, in UTF-8.</param>
/// <param name="Path">The path of the file, or null for a stream.</param>
/// <param name="Offset">The byte offset at which the value begins.</param>
/// <param name="Name">What messages call the value, such as calibrationParamsList[3].swath. For an item, it names the array.</param>
/// <param name="Index">The index of an item in its array, or -1 if the value is not an item.</param>
internal readonly record struct LocatedJsonValue(ReadOnlyMemory<byte> Text, string? Path, int Offset, string Name, int Index = -1)
{
    public const string InvalidJsonRule = "invalid-json";

    private const int MaxExcerptBytes = 20;

    public bool IsArray => Text.Span[Offset] == '[';

    public bool IsObject => Text.Span[Offset] == '{';

    public bool IsNull => Text.Span[Offset] == 'n';

    private string FullName => Index < 0 ? Name : $"{Name}[{Index}]";

    /// <summary>Checks the syntax of the whole text, and gives its outermost value.</summary>
    public static LocatedJsonValue Parse(ReadOnlyMemory<byte> text, string? path)
    {
        var root = new LocatedJsonValue(text, path, XmlChars.SkipSpaces(text.Span, 0), "");
        var reader = new Utf8JsonReader(text.Span);
        try
        {
            while (reader.Read()) { }
        }
        catch (JsonException malformed)
        {
            throw root.CreateSyntaxError(malformed);
        }

        return root;
    }

    /// <summary>Creates the exception for an error at this value.</summary>
    public DocumentFormatException CreateError(string rule, string text)
    {
        (int line, int column) = new LineCursor(Text.Span).MoveTo(Offset);
        string message = FullName.Length == 0 ? text : $"{FullName}: {text}";
        return new DocumentFormatException(Finding.CreateFatalForFile(Path, rule, message) with { Line = line, Column = column });
    }

    /// <summary>Creates the exception that says what this value is, and what was expected in its place.</summary>
    public DocumentFormatException CreateMismatchError(string expected, string rule = InvalidJsonRule)
    {
        Utf8JsonReader reader = OpenReader();
        string found = reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "an array",
            JsonTokenType.String => $"the string {MessageText.Quote(reader.ValueSpan)}",
            _ => MessageText.Excerpt(reader.ValueSpan),
        };
        return CreateError(rule, $"found {found}, expected {expected}");
    }

    /// <summary>Reads the items of an array.</summary>
    public List<LocatedJsonValue> ReadItems()
    {
        if (!IsArray)
        {
            throw CreateMismatchError("an array");
        }

        Utf8JsonReader reader = OpenReader();
        List<LocatedJsonValue> items = [];
        string name = FullName;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(new LocatedJsonValue(Text, Path, Offset + (int)reader.TokenStartIndex, name, items.Count));
            reader.Skip();
        }

        return items;
    }

    /// <summary>Reads the members of an object. A key that is missing, unknown or repeated is an error.</summary>
    /// <param name="required">The keys that the object must have.</param>
    /// <param name="optional">The only other keys that it may have.</param>
    public Dictionary<string, LocatedJsonValue> ReadMembers(string[] required, string[] optional)
    {
        if (!IsObject)
        {
            throw CreateMismatchError("an object");
        }

        Utf8JsonReader reader = OpenReader();
        Dictionary<string, LocatedJsonValue> members = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            LocatedJsonValue keyToken = this with { Offset = Offset + (int)reader.TokenStartIndex };
            string key = keyToken.ReadString();
            if (!required.Contains(key) && !optional.Contains(key))
            {
                string remedy = Array.Find(required, known => SimilarNames.AreSimilar(key, known)) is { } similarKey
                    ? $"did you mean '{similarKey}'?"
                    : $"the keys here are {string.Join(", ", required)}";
                throw keyToken.CreateError(InvalidJsonRule, $"the key {MessageText.Quote(key)} is unknown; {remedy}");
            }

            reader.Read();
            var value = new LocatedJsonValue(Text, Path, Offset + (int)reader.TokenStartIndex, $"{FullName}.{key}".TrimStart('.'));
            if (!members.TryAdd(key, value))
            {
                throw keyToken.CreateError(InvalidJsonRule, $"found a second '{key}', expected one");
            }

            reader.Skip();
        }

        if (Array.Find(required, key => !members.ContainsKey(key)) is { } missing)
        {
            throw CreateError(InvalidJsonRule, $"the required key '{missing}' is missing");
        }

        return members;
    }

    /// <summary>Reads a string. If the value is not one, the error message says that <paramref name="expected"/> was expected.</summary>
    public string ReadString(string expected = "a string")
    {
        Utf8JsonReader reader = OpenReader();
        if (reader.TokenType != JsonTokenType.String)
        {
            throw CreateMismatchError(expected);
        }

        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw CreateError(XmlRules.Encoding, "the string is not valid UTF-8; save the file as that");
        }
    }

    /// <summary>Reads a double. A finite value must be a JSON number, and NaN or an infinity must be a string.</summary>
    public double ReadNumber()
    {
        Utf8JsonReader reader = OpenReader();
        if (reader.TokenType is JsonTokenType.Number or JsonTokenType.String)
        {
            bool isParsed = XsdTypes.Double.Parse(reader.ValueSpan, out double value) is not { IsFatal: true };
            JsonTokenType requiredToken = double.IsFinite(value) ? JsonTokenType.Number : JsonTokenType.String;
            if (isParsed && reader.TokenType == requiredToken)
            {
                return value;
            }
        }

        string expected = reader.TokenType switch
        {
            JsonTokenType.Number => "a number that fits a double",
            JsonTokenType.Null => "a number; write a missing value as the string \"NaN\"",
            _ => "a number",
        };
        throw CreateMismatchError(expected, XmlRules.InvalidNumber);
    }

    private static string DescribeSyntaxError(ReadOnlySpan<byte> text, int offset)
    {
        if (XmlChars.IsAllWhiteSpace(text))
        {
            return "the file is empty";
        }

        ReadOnlySpan<byte> rest = text[offset..];
        if (XmlChars.IsAllWhiteSpace(rest))
        {
            return "the file ends before the JSON does; it was probably cut short";
        }

        if (rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8))
        {
            return "JSON has no bare NaN or Infinity; write them as the strings \"NaN\", \"Infinity\" and \"-Infinity\"";
        }

        bool followsComma = text[..offset].TrimEnd(XmlChars.Spaces).EndsWith((byte)',');
        string excerpt = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, MaxExcerptBytes)]).Split('\r', '\n')[0];
        return (char)rest[0] switch
        {
            '/' or '#' => "JSON has no comments; remove this one",
            '\'' => "found a single quote, expected a double quote",
            ']' or '}' when followsComma => "JSON allows no comma after the last item",
            _ => $"this is not valid JSON: found {MessageText.Quote(excerpt)}",
        };
    }

    /// <summary>Gives a reader that is positioned on the first token of this value.</summary>
    private Utf8JsonReader OpenReader()
    {
        var reader = new Utf8JsonReader(Text.Span[Offset..]);
        reader.Read();
        return reader;
    }

    private DocumentFormatException CreateSyntaxError(JsonException malformed)
    {
        ReadOnlySpan<byte> text = Text.Span;
        int lineStart = 0;
        for (long line = 0; line < malformed.LineNumber; line++)
        {
            lineStart += text[lineStart..].IndexOf((byte)'\n') + 1;
        }

        int offset = (int)Math.Min(text.Length, lineStart + (malformed.BytePositionInLine ?? 0));
        return (this with { Offset = offset }).CreateError(InvalidJsonRule, DescribeSyntaxError(text, offset));
    }
}

using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// Streams JSON to standard output. Characters that could control a terminal are escaped, but quotes and accented letters are not escaped
/// for HTML, as they are by default.
/// </summary>
internal sealed class JsonPrinter(Stream output) : IBufferWriter<byte>
{
    private readonly ArrayBufferWriter<byte> _buffer = new();

    public void Print(Action<Utf8JsonWriter> write)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(this, options))
        {
            write(json);
        }

        output.Write("\n"u8);
    }

    public Memory<byte> GetMemory(int sizeHint = 0) => _buffer.GetMemory(sizeHint);

    public Span<byte> GetSpan(int sizeHint = 0) => _buffer.GetSpan(sizeHint);

    /// <summary>
    /// Escapes and prints what the JSON writer has just written. The writer hands over only whole tokens and has already escaped the line
    /// breaks inside strings, so every line break here is indentation and is kept.
    /// </summary>
    public void Advance(int count)
    {
        _buffer.Advance(count);
        string[] lines = Encoding.UTF8.GetString(_buffer.WrittenSpan).Split('\n');
        IEnumerable<string> escapedLines = lines.Select(line => new StyledText(line).Render(inColour: false));
        output.Write(Encoding.UTF8.GetBytes(string.Join('\n', escapedLines)));
        _buffer.ResetWrittenCount();
    }
}

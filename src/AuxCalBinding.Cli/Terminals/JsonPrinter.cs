using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>Prints JSON as it is written. It escapes what could steer a terminal, but not quotes and accents as for HTML.</summary>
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

    // The writer hands over whole tokens, and has escaped the line breaks inside strings.
    public void Advance(int count)
    {
        _buffer.Advance(count);
        string[] lines = Encoding.UTF8.GetString(_buffer.WrittenSpan).Split('\n');
        output.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(line => new Phrase(line).Render(inColour: false)))));
        _buffer.ResetWrittenCount();
    }
}

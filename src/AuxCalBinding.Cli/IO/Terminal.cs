using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace AuxCalBinding.Cli;

internal enum Colour
{
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>The three standard streams. Data goes to the output, and messages to the error stream.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private const string EraseLine = "\r\e[K";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private bool _isInputTaken;
    private bool _showsProgress;

    public bool IsOutputScreen { get; init; }

    public bool IsErrorScreen { get; init; }

    public bool AllowsColour { get; init; }

    public TextWriter Output { get; } = new StreamWriter(output, Utf8) { NewLine = "\n" };

    public Stream OutputBytes => output;

    /// <summary>The findings of the inputs, which a refusal to save need not repeat.</summary>
    public HashSet<string> ShownMessages { get; } = [];

    // The console's own streams pass over a closed pipe.
    public static Terminal OfProcess()
    {
        bool understandsEscapes = Environment.GetEnvironmentVariable("TERM") is { } term
            ? term != "dumb"
            : Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Utf8;
        }

        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsOutputScreen = understandsEscapes && !Console.IsOutputRedirected,
            IsErrorScreen = understandsEscapes && !Console.IsErrorRedirected,
            AllowsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    public Stream TakeInput()
    {
        Stream taken = _isInputTaken
            ? throw CommandFailure.WrongCall("standard input can be read only once, so only one path can be -")
            : input;
        _isInputTaken = true;
        return taken;
    }

    public string Paint(string text, Colour colour, bool onError = false) =>
        AllowsColour && (onError ? IsErrorScreen : IsOutputScreen) ? $"\e[{(int)colour}m{text}\e[0m" : text;

    public void Say(string message) => WriteError($"auxcal: {message}\n");

    public void WriteError(string text)
    {
        ClearProgress();
        try
        {
            error.Write(Utf8.GetBytes(text));
        }
        catch (Exception lost) when (lost is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to complain to; the exit code still tells.
        }
    }

    public void ShowProgress(string text)
    {
        if (IsErrorScreen)
        {
            WriteError(text);
            _showsProgress = true;
        }
    }

    public void ClearProgress()
    {
        if (_showsProgress)
        {
            _showsProgress = false;
            WriteError(EraseLine);
        }
    }

    public void WriteJson(Action<Utf8JsonWriter> write)
    {
        // The default encoder escapes for HTML, which would obscure every quoted value in a message.
        using (
            var json = new Utf8JsonWriter(
                output,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            write(json);
        }

        output.Write("\n"u8);
    }
}

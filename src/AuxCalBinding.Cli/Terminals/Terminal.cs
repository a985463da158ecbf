using System.Text;
using System.Text.Json;
using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// The three standard streams. Data goes to the output, and messages to the error stream. All text is made of <see cref="Phrase"/>s.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private const string EraseLine = "\r\e[K";

    private readonly List<string> _reported = [];
    private HashSet<string> _reportedByEarlierAttempts = [];
    private bool _isInputTaken;
    private bool _showsProgress;

    public bool IsOutputScreen { get; init; }

    public bool IsErrorScreen { get; init; }

    public bool AllowsColour { get; init; }

    /// <summary>For a file that was asked for on standard output, which is passed on byte for byte.</summary>
    public Stream OutputBytes => output;

    /// <summary>The findings of the inputs, which a refusal to save need not repeat.</summary>
    public HashSet<string> ShownMessages { get; } = [];

    public ConsumedInputs ConsumedInputs { get; } = new();

    // The console's own streams pass over a closed pipe.
    public static Terminal OfProcess()
    {
        bool understandsEscapes = Environment.GetEnvironmentVariable("TERM") is { } term
            ? term != "dumb"
            : Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsOutputScreen = understandsEscapes && !Console.IsOutputRedirected,
            IsErrorScreen = understandsEscapes && !Console.IsErrorRedirected,
            AllowsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    public Finding[] NotYetShown(IEnumerable<Finding> findings) => [.. findings.Where(finding => !ShownMessages.Contains(finding.Message))];

    public Stream TakeInput()
    {
        Stream taken = _isInputTaken
            ? throw CommandFailure.WrongCall("standard input can be read only once, so only one path can be -")
            : input;
        _isInputTaken = true;
        return taken;
    }

    /// <summary>Prepares for running the command again, with the same piped inputs and without repeating its messages.</summary>
    public void BeginRetry()
    {
        ConsumedInputs.Rewind();
        _reportedByEarlierAttempts = [.. _reported];
    }

    /// <summary>Prints one line on standard output.</summary>
    public void Print(params ReadOnlySpan<Phrase> line)
    {
        ClearProgress();
        output.Write(Encoding.UTF8.GetBytes(Render(line, IsOutputScreen) + "\n"));
    }

    public void PrintJson(Action<Utf8JsonWriter> write) => new JsonPrinter(output).Print(write);

    /// <summary>Prints one line on standard error.</summary>
    public void Report(params ReadOnlySpan<Phrase> line)
    {
        string text = Render(line, IsErrorScreen);
        if (!_reportedByEarlierAttempts.Contains(text))
        {
            _reported.Add(text);
            WriteError(text + "\n");
        }
    }

    /// <summary>Reports a message under the command's name.</summary>
    public void Say(string message) => Report($"auxcal: {message}");

    public void Warn(string message) => Say($"warning: {message}");

    public void ShowProgress(string text)
    {
        if (IsErrorScreen)
        {
            WriteError(new Phrase(text).Render(inColour: false));
            _showsProgress = true;
        }
    }

    private string Render(ReadOnlySpan<Phrase> line, bool isScreen)
    {
        string text = "";
        foreach (Phrase phrase in line)
        {
            text += phrase.Render(AllowsColour && isScreen);
        }

        return OptionNames.ReplaceWithFlags(text);
    }

    // Any message may quote an argument, and an argument may be a URL with a password.
    private void WriteError(string text)
    {
        ClearProgress();
        try
        {
            error.Write(Encoding.UTF8.GetBytes(UrlPasswords.HideInMessage(text)));
        }
        catch (Exception lost) when (lost is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to complain to; the exit code still tells.
        }
    }

    private void ClearProgress()
    {
        if (_showsProgress)
        {
            _showsProgress = false;
            WriteError(EraseLine);
        }
    }
}

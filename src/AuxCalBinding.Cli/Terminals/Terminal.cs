using System.Text;
using System.Text.Json;
using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// The three standard streams of the command. Results go to standard output, and messages to standard error. All text is printed as <see
/// cref="StyledText"/>, which escapes control characters.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private const string EraseLine = "\r\e[K";

    private readonly List<string> _errorLines = [];
    private HashSet<string> _errorLinesOfEarlierAttempts = [];
    private bool _isInputTaken;
    private bool _isProgressShown;

    /// <summary>Whether standard output is a terminal that understands ANSI escape sequences.</summary>
    public bool OutputSupportsAnsi { get; init; }

    /// <summary>Whether standard error is a terminal that understands ANSI escape sequences.</summary>
    public bool ErrorSupportsAnsi { get; init; }

    /// <summary>False if the user has turned colour off with the environment variable NO_COLOR.</summary>
    public bool AllowsColour { get; init; }

    /// <summary>Standard output without any escaping, for a file that the user asked for with the path <c>-</c>.</summary>
    public Stream OutputBytes => output;

    /// <summary>The messages of the findings that have been printed, so that a save does not repeat those of its input.</summary>
    public HashSet<string> ShownFindingMessages { get; } = [];

    public PipedInputCache PipedInputCache { get; } = new();

    /// <summary>
    /// Opens the streams of this process. The console's streams ignore a closed pipe, so piping into <c>head</c> is not an error.
    /// </summary>
    public static Terminal OpenStandardStreams()
    {
        // Unix terminals set TERM, and Windows Terminal sets WT_SESSION.
        bool understandsEscapes = Environment.GetEnvironmentVariable("TERM") is { } term
            ? term != "dumb"
            : Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            OutputSupportsAnsi = understandsEscapes && !Console.IsOutputRedirected,
            ErrorSupportsAnsi = understandsEscapes && !Console.IsErrorRedirected,
            AllowsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    public Finding[] ExceptAlreadyShown(IEnumerable<Finding> findings) =>
        [.. findings.Where(finding => !ShownFindingMessages.Contains(finding.Message))];

    /// <summary>Returns standard input. Asking for it twice is a usage error, because it can be read only once.</summary>
    public Stream TakeStandardInput()
    {
        if (_isInputTaken)
        {
            throw CommandException.UsageError("standard input can be read only once, so only one path can be -");
        }

        _isInputTaken = true;
        return input;
    }

    /// <summary>Prepares for running the command again, with the same piped inputs and without repeating its messages.</summary>
    public void BeginRetry()
    {
        PipedInputCache.Rewind();
        _errorLinesOfEarlierAttempts = [.. _errorLines];
    }

    /// <summary>Prints one line on standard output.</summary>
    public void PrintLine(params ReadOnlySpan<StyledText> line)
    {
        ClearProgress();
        output.Write(Encoding.UTF8.GetBytes(Render(line, OutputSupportsAnsi) + "\n"));
    }

    public void PrintJson(Action<Utf8JsonWriter> write) => new JsonPrinter(output).Print(write);

    /// <summary>Prints one line on standard error, unless an earlier attempt of this command has printed it already.</summary>
    public void PrintErrorLine(params ReadOnlySpan<StyledText> line)
    {
        string text = Render(line, ErrorSupportsAnsi);
        if (!_errorLinesOfEarlierAttempts.Contains(text))
        {
            _errorLines.Add(text);
            WriteError(text + "\n");
        }
    }

    /// <summary>Prints a message on standard error, with the prefix "auxcal:".</summary>
    public void PrintMessage(string message) => PrintErrorLine($"auxcal: {message}");

    public void PrintWarning(string message) => PrintMessage($"warning: {message}");

    public void PrintNote(string message) => PrintMessage($"note: {message}");

    /// <summary>Shows a status line that the next output erases. Nothing is shown if standard error is not a terminal.</summary>
    public void ShowProgress(string text)
    {
        if (ErrorSupportsAnsi)
        {
            WriteError(new StyledText(text).Render(inColour: false));
            _isProgressShown = true;
        }
    }

    private string Render(ReadOnlySpan<StyledText> line, bool supportsAnsi)
    {
        string text = "";
        foreach (StyledText part in line)
        {
            text += part.Render(AllowsColour && supportsAnsi);
        }

        return OptionNames.ReplaceWithFlags(text);
    }

    // Passwords are hidden here because any message may quote an argument, and an argument may be a URL with a password.
    private void WriteError(string text)
    {
        ClearProgress();
        try
        {
            error.Write(Encoding.UTF8.GetBytes(UrlCredentialMasker.MaskUrlsInMessage(text)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A failure to write to standard error cannot be reported anywhere. The exit code still gives the result.
        }
    }

    private void ClearProgress()
    {
        if (_isProgressShown)
        {
            _isProgressShown = false;
            WriteError(EraseLine);
        }
    }
}

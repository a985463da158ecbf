using System.Runtime.Versioning;
using System.Text;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// Switches the output of a Windows console to UTF-8 until it is disposed. The console keeps its code page after the process has ended,
/// so the original one is also restored on Ctrl-C.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class ConsoleCodePage : IDisposable
{
    private readonly Encoding _originalEncoding = Console.OutputEncoding;

    private ConsoleCodePage()
    {
        Console.OutputEncoding = Encoding.UTF8;
        Console.CancelKeyPress += (_, _) => Dispose();
    }

    /// <summary>Switches to UTF-8. Returns null if there is no console, or if both output streams are redirected.</summary>
    public static ConsoleCodePage? UseUtf8()
    {
        try
        {
            return Console.IsOutputRedirected && Console.IsErrorRedirected ? null : new ConsoleCodePage();
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Dispose() => Console.OutputEncoding = _originalEncoding;
}

using System.Runtime.Versioning;
using System.Text;

namespace AuxCalBinding.Cli.Terminals;

/// <summary>Has a Windows console read UTF-8 for a while. The setting outlives the process, so it is put back however that ends.</summary>
[SupportedOSPlatform("windows")]
internal sealed class ConsoleCodePage : IDisposable
{
    private readonly Encoding _before = Console.OutputEncoding;

    private ConsoleCodePage()
    {
        Console.OutputEncoding = Encoding.UTF8;
        Console.CancelKeyPress += (_, _) => Dispose();
    }

    /// <summary>Gives null if nothing is written to a console.</summary>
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

    public void Dispose() => Console.OutputEncoding = _before;
}

using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>Bounds on what is read, so that a wrong or hostile file is refused quickly.</summary>
public record ReadLimits
{
    /// <summary>The limits that apply when none are given.</summary>
    public static ReadLimits Default { get; } = new();

    /// <summary>No limits, for text that was accepted before or that this library has written.</summary>
    internal static ReadLimits None => new() { MaxBytes = long.MaxValue, MaxDepth = int.MaxValue };

    /// <summary>The largest file, in bytes after decompression. A string or other text counts as UTF-8. The default is 64 MiB.</summary>
    public long MaxBytes
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = 64 << 20;

    /// <summary>The deepest nesting, in elements; the root is at depth 1. The default is 64.</summary>
    public int MaxDepth
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = 64;

    /// <summary>How many findings of one rule are listed for a file. The rest are only counted.</summary>
    internal int MaxListedPerRule { get; init; } = DiagnosticLog.MaxListedPerRule;

    /// <summary>
    /// Ends a synchronous read early. It is part of the limits because they reach every read of a file or an archive entry.
    /// </summary>
    internal CancellationToken CancellationToken { get; init; }
}

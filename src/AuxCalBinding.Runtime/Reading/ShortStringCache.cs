using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>
/// Returns one shared string for a short text that a file repeats, such as a unit. That saves memory and garbage collection.
/// </summary>
internal sealed class ShortStringCache
{
    private const int MaxLength = 8;
    private const int CacheSize = 256;

    private string?[]? _cache;

    /// <summary>Parses text as <see cref="SimpleType{T}.Parse"/> does, but takes a short xs:string from the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Diagnostic? Parse<T>(SimpleType<T> type, ReadOnlySpan<byte> text, out T value)
    {
        if (typeof(T).IsValueType || !ReferenceEquals(type, XsdTypes.String) || text.Length is 0 or > MaxLength)
        {
            return type.Parse(text, out value);
        }

        string found = GetOrAdd(text);
        value = Unsafe.As<string, T>(ref found);
        return null;
    }

    private string GetOrAdd(ReadOnlySpan<byte> text)
    {
        _cache ??= new string?[CacheSize];
        int hash = (31 * text[0]) + (7 * text[^1]) + text[text.Length / 2] + text.Length;
        ref string? cached = ref _cache[hash % CacheSize];
        if (cached is null || !Ascii.Equals(text, cached))
        {
            cached = Encoding.UTF8.GetString(text);
        }

        return cached;
    }
}

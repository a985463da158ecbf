using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Gives short text that a file repeats, such as a unit, as one string. That spares memory, and the time to collect it.</summary>
internal sealed class RecentStrings
{
    private const int Longest = 8;
    private const int Slots = 256;

    private string?[]? _recent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fault? Parse<T>(SimpleType<T> type, ReadOnlySpan<byte> text, out T value)
    {
        if (typeof(T).IsValueType || !ReferenceEquals(type, XsdTypes.String) || text.Length is 0 or > Longest)
        {
            return type.Parse(text, out value);
        }

        string found = Find(text);
        value = Unsafe.As<string, T>(ref found);
        return null;
    }

    private string Find(ReadOnlySpan<byte> text)
    {
        ref string? slot = ref (_recent ??= new string?[Slots])[
            ((31 * text[0]) + (7 * text[^1]) + text[text.Length / 2] + text.Length) % Slots
        ];
        return slot is not null && Ascii.Equals(text, slot) ? slot : slot = Encoding.UTF8.GetString(text);
    }
}

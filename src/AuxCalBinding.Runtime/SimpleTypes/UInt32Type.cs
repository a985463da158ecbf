using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// A 32-bit unsigned integer, as count attributes have. It parses up to nine digits itself and leaves everything else to
/// <see cref="IntegerType{T}"/>. That type cannot be precompiled, so using it would slow down a program's first load.
/// </summary>
internal sealed class UInt32Type(bool allowsSign) : SimpleType<uint>
{
    private const int DigitsThatFit = 9;

    public static UInt32Type Instance { get; } = new(allowsSign: true);

    public static UInt32Type WithoutSign { get; } = new(allowsSign: false);

    internal override uint Placeholder => uint.MaxValue;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out uint value)
    {
        value = 0;
        int read = 0;
        for (; read < Math.Min(text.Length, DigitsThatFit) && char.IsAsciiDigit((char)text[read]); read++)
        {
            value = (10 * value) + text[read] - '0';
        }

        return read > 0 && read == text.Length ? null : General().Parse(text, out value);
    }

    internal override void Format(uint value, ReadOnlySpan<byte> example, ByteBuffer output) => General().Format(value, example, output);

    internal override Fault? Validate(uint value, ReadOnlySpan<byte> example) => null;

    internal override IEnumerable<string> Spellings(uint value) => General().Spellings(value);

    internal override string KeyOf(ReadOnlySpan<byte> text) => General().KeyOf(text);

    // This is not inlined, so that its callers can still be precompiled.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private IntegerType<uint> General() => allowsSign ? IntegerType<uint>.Instance : IntegerType<uint>.WithoutSign;
}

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
    private const int MaxDigitsThatAlwaysFit = 9;

    public static UInt32Type Instance { get; } = new(allowsSign: true);

    public static UInt32Type WithoutSign { get; } = new(allowsSign: false);

    internal override uint Placeholder => uint.MaxValue;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out uint value)
    {
        value = 0;
        int digitCount = 0;
        for (; digitCount < Math.Min(text.Length, MaxDigitsThatAlwaysFit) && char.IsAsciiDigit((char)text[digitCount]); digitCount++)
        {
            value = (10 * value) + text[digitCount] - '0';
        }

        return digitCount > 0 && digitCount == text.Length ? null : GetGeneralType().Parse(text, out value);
    }

    internal override void Format(uint value, ReadOnlySpan<byte> example, ByteBuffer output) =>
        GetGeneralType().Format(value, example, output);

    internal override Diagnostic? Validate(uint value, ReadOnlySpan<byte> example) => null;

    internal override IEnumerable<string> GetSpellings(uint value) => GetGeneralType().GetSpellings(value);

    internal override string GetValueKey(ReadOnlySpan<byte> text) => GetGeneralType().GetValueKey(text);

    // This is not inlined, so that its callers can still be precompiled.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private IntegerType<uint> GetGeneralType() => allowsSign ? IntegerType<uint>.Instance : IntegerType<uint>.WithoutSign;
}

using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>
/// The MD5 checksum of RFC 1321. The BCL's implementation is not used, because it ends the process if OpenSSL is missing, and is refused on
/// systems in FIPS mode.
/// </summary>
internal sealed class Md5
{
    private const int BlockLength = 64;

    private readonly uint[] _state = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476];
    private int _hashedLength;

    public static string ComputeHash(ReadOnlySpan<byte> data) => new Md5().Finish(data);

    /// <summary>Hashes the whole blocks that earlier calls have not hashed. Each call is given the data from its start.</summary>
    public void Advance(ReadOnlySpan<byte> dataSoFar)
    {
        int end = dataSoFar.Length - (dataSoFar.Length % BlockLength);
        ProcessBlocks(_state, dataSoFar[_hashedLength..end]);
        _hashedLength = end;
    }

    /// <summary>Hashes what is left of the data, which is given from its start, and returns the checksum in lower-case hexadecimal.</summary>
    public string Finish(ReadOnlySpan<byte> data)
    {
        Advance(data);
        int remainder = data.Length - _hashedLength;

        // The padding is a single 1 bit, then zeros, then the length of the data in bits.
        byte[] finalBlocks = new byte[remainder + sizeof(long) < BlockLength ? BlockLength : 2 * BlockLength];
        data[^remainder..].CopyTo(finalBlocks);
        finalBlocks[remainder] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(finalBlocks.AsSpan(finalBlocks.Length - sizeof(long)), 8L * data.Length);
        ProcessBlocks(_state, finalBlocks);

        byte[] digest = new byte[_state.Length * sizeof(uint)];
        for (int index = 0; index < _state.Length; index++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(digest.AsSpan(index * sizeof(uint)), _state[index]);
        }

        return FormatHexadecimal(digest);
    }

    // Convert.ToHexStringLower would be compiled during a program's first load.
    private static string FormatHexadecimal(byte[] bytes)
    {
        const string Digits = "0123456789abcdef";
        char[] text = new char[2 * bytes.Length];
        for (int index = 0; index < bytes.Length; index++)
        {
            text[2 * index] = Digits[bytes[index] >> 4];
            text[(2 * index) + 1] = Digits[bytes[index] & 0xF];
        }

        return new string(text);
    }

    // The 64 steps are written out, so that each shift and constant is part of its instruction.
    private static void ProcessBlocks(uint[] state, ReadOnlySpan<byte> blocks)
    {
        uint[] swapped = new uint[BlockLength / sizeof(uint)];
        for (; !blocks.IsEmpty; blocks = blocks[BlockLength..])
        {
            ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(blocks[..BlockLength]);
            if (!BitConverter.IsLittleEndian)
            {
                BinaryPrimitives.ReverseEndianness(words, swapped);
                words = swapped;
            }

            (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
            a = F(a + words[0] + 0xD76AA478, b, c, d, 7);
            d = F(d + words[1] + 0xE8C7B756, a, b, c, 12);
            c = F(c + words[2] + 0x242070DB, d, a, b, 17);
            b = F(b + words[3] + 0xC1BDCEEE, c, d, a, 22);
            a = F(a + words[4] + 0xF57C0FAF, b, c, d, 7);
            d = F(d + words[5] + 0x4787C62A, a, b, c, 12);
            c = F(c + words[6] + 0xA8304613, d, a, b, 17);
            b = F(b + words[7] + 0xFD469501, c, d, a, 22);
            a = F(a + words[8] + 0x698098D8, b, c, d, 7);
            d = F(d + words[9] + 0x8B44F7AF, a, b, c, 12);
            c = F(c + words[10] + 0xFFFF5BB1, d, a, b, 17);
            b = F(b + words[11] + 0x895CD7BE, c, d, a, 22);
            a = F(a + words[12] + 0x6B901122, b, c, d, 7);
            d = F(d + words[13] + 0xFD987193, a, b, c, 12);
            c = F(c + words[14] + 0xA679438E, d, a, b, 17);
            b = F(b + words[15] + 0x49B40821, c, d, a, 22);

            a = G(a + words[1] + 0xF61E2562, b, c, d, 5);
            d = G(d + words[6] + 0xC040B340, a, b, c, 9);
            c = G(c + words[11] + 0x265E5A51, d, a, b, 14);
            b = G(b + words[0] + 0xE9B6C7AA, c, d, a, 20);
            a = G(a + words[5] + 0xD62F105D, b, c, d, 5);
            d = G(d + words[10] + 0x02441453, a, b, c, 9);
            c = G(c + words[15] + 0xD8A1E681, d, a, b, 14);
            b = G(b + words[4] + 0xE7D3FBC8, c, d, a, 20);
            a = G(a + words[9] + 0x21E1CDE6, b, c, d, 5);
            d = G(d + words[14] + 0xC33707D6, a, b, c, 9);
            c = G(c + words[3] + 0xF4D50D87, d, a, b, 14);
            b = G(b + words[8] + 0x455A14ED, c, d, a, 20);
            a = G(a + words[13] + 0xA9E3E905, b, c, d, 5);
            d = G(d + words[2] + 0xFCEFA3F8, a, b, c, 9);
            c = G(c + words[7] + 0x676F02D9, d, a, b, 14);
            b = G(b + words[12] + 0x8D2A4C8A, c, d, a, 20);

            a = H(a + words[5] + 0xFFFA3942, b, c, d, 4);
            d = H(d + words[8] + 0x8771F681, a, b, c, 11);
            c = H(c + words[11] + 0x6D9D6122, d, a, b, 16);
            b = H(b + words[14] + 0xFDE5380C, c, d, a, 23);
            a = H(a + words[1] + 0xA4BEEA44, b, c, d, 4);
            d = H(d + words[4] + 0x4BDECFA9, a, b, c, 11);
            c = H(c + words[7] + 0xF6BB4B60, d, a, b, 16);
            b = H(b + words[10] + 0xBEBFBC70, c, d, a, 23);
            a = H(a + words[13] + 0x289B7EC6, b, c, d, 4);
            d = H(d + words[0] + 0xEAA127FA, a, b, c, 11);
            c = H(c + words[3] + 0xD4EF3085, d, a, b, 16);
            b = H(b + words[6] + 0x04881D05, c, d, a, 23);
            a = H(a + words[9] + 0xD9D4D039, b, c, d, 4);
            d = H(d + words[12] + 0xE6DB99E5, a, b, c, 11);
            c = H(c + words[15] + 0x1FA27CF8, d, a, b, 16);
            b = H(b + words[2] + 0xC4AC5665, c, d, a, 23);

            a = I(a + words[0] + 0xF4292244, b, c, d, 6);
            d = I(d + words[7] + 0x432AFF97, a, b, c, 10);
            c = I(c + words[14] + 0xAB9423A7, d, a, b, 15);
            b = I(b + words[5] + 0xFC93A039, c, d, a, 21);
            a = I(a + words[12] + 0x655B59C3, b, c, d, 6);
            d = I(d + words[3] + 0x8F0CCC92, a, b, c, 10);
            c = I(c + words[10] + 0xFFEFF47D, d, a, b, 15);
            b = I(b + words[1] + 0x85845DD1, c, d, a, 21);
            a = I(a + words[8] + 0x6FA87E4F, b, c, d, 6);
            d = I(d + words[15] + 0xFE2CE6E0, a, b, c, 10);
            c = I(c + words[6] + 0xA3014314, d, a, b, 15);
            b = I(b + words[13] + 0x4E0811A1, c, d, a, 21);
            a = I(a + words[4] + 0xF7537E82, b, c, d, 6);
            d = I(d + words[11] + 0xBD3AF235, a, b, c, 10);
            c = I(c + words[2] + 0x2AD7D2BB, d, a, b, 15);
            b = I(b + words[9] + 0xEB86D391, c, d, a, 21);

            state[0] += a;
            state[1] += b;
            state[2] += c;
            state[3] += d;
        }
    }

    // F, G, H and I are the steps of the four rounds. Each depends on b, the result of the step before, so the terms without b come first
    // and the processor can compute them early.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint F(uint sum, uint b, uint c, uint d, int shift) => b + uint.RotateLeft(sum + (d ^ (b & (c ^ d))), shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint G(uint sum, uint b, uint c, uint d, int shift) => b + uint.RotateLeft(sum + (c & ~d) + (b & d), shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint H(uint sum, uint b, uint c, uint d, int shift) => b + uint.RotateLeft(sum + (b ^ (c ^ d)), shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint I(uint sum, uint b, uint c, uint d, int shift) => b + uint.RotateLeft(sum + (c ^ (b | ~d)), shift);
}

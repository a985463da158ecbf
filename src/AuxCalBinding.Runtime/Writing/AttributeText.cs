using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes one attribute into the current start tag.</summary>
internal sealed class AttributeText(WritePass pass)
{
    private readonly ByteBuffer _output = pass.Output;

    public void Copy(WriteFrame frame, in AttributeSpan old) => _output.Append(frame.OldText[old.Start..old.End]);

    /// <summary>Writes an old attribute up to its value, and gives the quote.</summary>
    public byte Reopen(WriteFrame frame, in AttributeSpan old)
    {
        _output.Append(frame.OldText[old.Start..old.ValueStart]);
        return frame.OldText[old.ValueEnd];
    }

    /// <summary>Writes a new attribute up to its value, and gives the quote.</summary>
    public byte Open(ReadOnlySpan<byte> name)
    {
        Open(name, _output, pass.Layout.Quote);
        return pass.Layout.Quote;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Open(ReadOnlySpan<byte> name, ByteBuffer output, byte quote)
    {
        output.Append((byte)' ');
        output.AppendShort(name);
        output.Append((byte)'=');
        output.Append(quote);
    }

    /// <summary>Ends the attribute with a value.</summary>
    public void Close(ReadOnlySpan<byte> value, byte quote)
    {
        XmlEscaper.Write(value, _output, quote);
        _output.Append(quote);
    }

    public void Replace(WriteFrame frame, in AttributeSpan old, ReadOnlySpan<byte> value) => Close(value, Reopen(frame, old));

    public void Add(string name, ReadOnlySpan<byte> value) => XmlEscaper.WriteAttribute(name, value, _output, pass.Layout.Quote);
}

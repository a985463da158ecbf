using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes the text of one attribute into the current start tag: a new attribute, or one that is copied from the source tag.
/// </summary>
internal sealed class AttributeTextWriter(WritePass pass)
{
    private readonly ByteBuffer _output = pass.Output;

    /// <summary>Copies an attribute of the source tag unchanged, with the white space before it.</summary>
    public void Copy(WriteFrame frame, in AttributeSpan source) => _output.Append(frame.SourceBytes[source.Start..source.End]);

    /// <summary>Copies an attribute of the source tag up to its opening quote, and returns that quote character.</summary>
    public byte CopyUpToValue(WriteFrame frame, in AttributeSpan source)
    {
        _output.Append(frame.SourceBytes[source.Start..source.ValueStart]);
        return frame.SourceBytes[source.ValueEnd];
    }

    /// <summary>Writes a new attribute up to its opening quote, and returns that quote character.</summary>
    public byte Open(ReadOnlySpan<byte> name)
    {
        Open(name, _output, pass.Layout.Quote);
        return pass.Layout.Quote;
    }

    /// <summary>Writes a new attribute up to its opening quote into the given buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Open(ReadOnlySpan<byte> name, ByteBuffer output, byte quote)
    {
        output.Append((byte)' ');
        output.AppendShort(name);
        output.Append((byte)'=');
        output.Append(quote);
    }

    /// <summary>Writes the escaped value and the closing quote.</summary>
    public void Close(ReadOnlySpan<byte> value, byte quote)
    {
        XmlEscaper.Write(value, _output, quote);
        _output.Append(quote);
    }

    /// <summary>Copies an attribute of the source tag, but with another value.</summary>
    public void Replace(WriteFrame frame, in AttributeSpan source, ReadOnlySpan<byte> value) => Close(value, CopyUpToValue(frame, source));

    /// <summary>Writes a whole new attribute.</summary>
    public void Add(string name, ReadOnlySpan<byte> value) => XmlEscaper.WriteAttribute(name, value, _output, pass.Layout.Quote);
}

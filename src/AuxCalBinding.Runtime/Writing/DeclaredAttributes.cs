using System.Globalization;
using System.Text;
using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes the attributes that an element's type declares: values, counts and constants.</summary>
internal sealed class DeclaredAttributes(WritePass pass, TagNameWriter names, AttributeText text)
{
    private const int LongestExample = 64;

    private readonly ByteBuffer _output = pass.Output;

    /// <summary>Keeps, changes or drops an attribute of the old tag.</summary>
    public void Revise(WriteFrame frame, AttributeInfo info, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> old = attribute.Value(frame.OldText);
        if (info.Type is not null)
        {
            bool isWrong = (frame.Mends && info.Check(old) is not null) || (info.IsCount && HasOtherCount(frame, DeclaredCount.Parse(old)));
            if (isWrong)
            {
                text.Replace(frame, attribute, old = ComputedText(frame, info));
            }
            else
            {
                text.Copy(frame, attribute);
            }

            Note(frame, info.Name, info.Type, old);
        }
        else if (pass.Pending.Take(info.Name) is not { } value)
        {
            pass.Report(info.IsRequired ? info.Missing() : null);
        }
        else if (value.Matches(old) && (!frame.Mends || OldSpelling.MayComeAlong(pass, value.Type, old, attribute.ValueStart)))
        {
            text.Copy(frame, attribute);
            Note(frame, value, old);
        }
        else
        {
            WriteValue(frame, value, XmlChars.Trim(old), text.Reopen(frame, attribute));
        }
    }

    /// <param name="frame">The element.</param>
    /// <param name="info">An attribute that the tag does not have yet.</param>
    /// <param name="old">Where a tag whose text is not reused has it, if it does.</param>
    public void AddIfDue(WriteFrame frame, AttributeInfo info, in AttributeSpan old)
    {
        bool wasAbsent = frame.Reuse is Reuse.Text or Reuse.Values && old.ValueEnd == 0;
        if (info.Type is not null)
        {
            AddComputed(frame, info, wasAbsent);
            return;
        }

        PendingAttribute? value = info.Wildcard is null ? pass.Pending.Take(info.Name) : null;
        bool wasMissing = wasAbsent && info.IsRequired && frame.Basis.Text!.IsLenient;
        if (value is null || (wasMissing && value.IsPlaceholder))
        {
            pass.Report(info.IsRequired && !(wasMissing && pass.Names.IsLenient) ? info.Missing() : null);
        }
        else if (info.Implied is { } implied && (frame.Reuse == Reuse.Text || !info.IsQualified) && value.MatchesConstant(implied))
        {
            // In a new tag, a default in a namespace is written out, since some validators cannot supply it where it has no prefix.
            using var withoutPrefixes = new PrefixLoan(null);
            Note(frame, value, implied);
        }
        else
        {
            AddValue(frame, info, value, old.ValueEnd == 0 ? [] : old.Value(frame.OldText));
        }
    }

    // A count that was wrong on loading stays so for as long as what it counts does.
    private static bool HasOtherCount(WriteFrame frame, DeclaredCount? declared)
    {
        if (declared?.Value == frame.Count || (frame.IsNil && frame.WasNil))
        {
            return false;
        }

        if (frame.Mends || (declared is not null && (frame.Instance is null || frame.Children.Rows.Length == 0)))
        {
            return true;
        }

        if (frame.Instance is not null && frame.Children.Rows.Length > 0)
        {
            return frame.OldChildren.RunOf(0).Count != frame.Count;
        }

        // A complex value takes two words.
        int words = Words.Count(DecodedText.Of(frame.Old.Content(frame.OldText), isText: false));
        return words != frame.Count && words != 2 * frame.Count;
    }

    private void AddComputed(WriteFrame frame, AttributeInfo info, bool wasAbsent)
    {
        // Even an optional constant is written in a new tag, since a reader that has no schema would not know it.
        bool isDue =
            frame.Reuse == Reuse.Text
                ? info.IsRequired && (frame.Mends || (info.IsCount && HasOtherCount(frame, null)))
                : info.IsRequired || info.IsFixed || !wasAbsent;
        byte[]? value = isDue ? ComputedText(frame, info) : info.Implied;
        if (isDue)
        {
            text.Close(value, text.Open(NameOf(info)));
        }

        if (value is not null)
        {
            Note(frame, info.Name, info.Type!, value);
        }
    }

    private byte[] ComputedText(WriteFrame frame, AttributeInfo info)
    {
        if (!info.IsCount)
        {
            return info.Implied!;
        }

        byte[] count = Encoding.ASCII.GetBytes(frame.Count.ToString(CultureInfo.InvariantCulture));
        pass.ReportAttribute(info.Check(count) is { } fault ? fault with { IsFatal = false } : null, info.Name);
        return count;
    }

    private void AddValue(WriteFrame frame, AttributeInfo info, PendingAttribute value, ReadOnlySpan<byte> old)
    {
        byte quote = text.Open(NameOf(info));
        if (frame.Reuse == Reuse.Values && !old.IsEmpty && OldSpelling.IsInexact(value.Type, old) && value.Matches(old))
        {
            pass.ReportAttribute(value.Type.Check(old) is { IsFatal: true } unknown ? unknown with { IsFatal = false } : null, info.Name);
            text.Close(XmlChars.Trim(old), quote);
            Note(frame, value, old);
        }
        else
        {
            WriteValue(frame, value, frame.Reuse == Reuse.Example && old.Length <= LongestExample ? XmlChars.Trim(old) : [], quote);
        }
    }

    private void WriteValue(WriteFrame frame, PendingAttribute value, ReadOnlySpan<byte> example, byte quote)
    {
        Fault? fault = value.Validate(example);
        pass.ReportAttribute(fault, value.Name);
        if (fault is not { IsFatal: true })
        {
            int start = _output.Length;
            value.Format(example, _output);
            Note(frame, value, _output.Written[start..]);
            XmlEscaper.EscapeFrom(start, _output, quote);
        }

        _output.Append(quote);
    }

    private byte[] NameOf(AttributeInfo info) => info.IsQualified ? Encoding.UTF8.GetBytes(names.AttributeName(info)) : info.Utf8Name;

    private void Note(WriteFrame frame, PendingAttribute value, ReadOnlySpan<byte> written)
    {
        if (pass.Identity.Wants(value.Traits))
        {
            Note(frame, value.Name, value.Type, written);
        }
    }

    private void Note(WriteFrame frame, string name, ILexicalType type, ReadOnlySpan<byte> written)
    {
        if (pass.Identity.Wants(type.Traits) && type.Check(written) is not { Severity: Severity.Error })
        {
            pass.Identity.Note(frame, type, written, name, _output.Length);
        }
    }
}

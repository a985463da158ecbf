using System.Globalization;
using System.Text;
using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes the attributes that an element's type declares: those that properties hold, and the count attributes and fixed attributes,
/// whose values are computed.
/// </summary>
internal sealed class DeclaredAttributeWriter(WritePass pass, TagNameWriter names, AttributeTextWriter attributeText)
{
    // A source value that is longer than this is not used as an example of how to format a new one.
    private const int MaxExampleLength = 64;

    private readonly ByteBuffer _output = pass.Output;

    /// <summary>
    /// Writes an attribute that the source tag has. It is copied if its value is unchanged, rewritten if not, and left out if its
    /// property is now null.
    /// </summary>
    public void WriteSourceAttribute(WriteFrame frame, AttributeInfo info, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> source = attribute.Value(frame.SourceBytes);
        bool isComputed = info.Type is not null;
        if (isComputed)
        {
            pass.Log.RequireValidationOfIds(info.Type!.Traits);
            bool needsRepair = frame.MustRepairErrors && (info.IsFixed || info.IsCount) && info.Validate(source) is not null;
            if (needsRepair || (info.IsCount && MustRewriteCount(frame, DeclaredCount.Parse(source))))
            {
                WarnIfMeaningChanges(frame, info, source);
                attributeText.Replace(frame, attribute, ComputeText(frame, info));
            }
            else
            {
                attributeText.Copy(frame, attribute);
            }
        }
        else if (pass.Pending.Take(info.Name) is not { } value)
        {
            if (info.IsRequired)
            {
                pass.Log.Suspect(info.CreateMissingError());
            }
        }
        else if (
            !value.IsShorterThan(pass.Sources, new TextOrigin(frame.Source.Text, attribute.ValueStart), source)
            && value.Matches(source)
            && (!frame.MustRepairErrors || SourceSpelling.CanImport(frame, value.Type, source, attribute.ValueStart))
        )
        {
            attributeText.Copy(frame, attribute);
        }
        else
        {
            byte quote = attributeText.CopyUpToValue(frame, attribute);
            WriteValue(value, XmlChars.Trim(source), quote);
        }
    }

    /// <summary>Writes an attribute that the output tag does not have yet, unless it may be left out.</summary>
    /// <param name="frame">The element.</param>
    /// <param name="info">The attribute's declaration.</param>
    /// <param name="source">
    /// The attribute in a source tag whose text is not copied. It is the default value if there is no such attribute.
    /// </param>
    public void AddIfNeeded(WriteFrame frame, AttributeInfo info, in AttributeSpan source)
    {
        bool wasAbsent = frame.Reuse is Reuse.Text or Reuse.ExactValues && source.ValueEnd == 0;
        if (info.Type is not null)
        {
            pass.Log.RequireValidationOfIds(info.Type.Traits);
            if (frame.Reuse == Reuse.ExactValues && !wasAbsent)
            {
                WarnIfMeaningChanges(frame, info, source.Value(frame.SourceBytes));
            }

            AddComputed(frame, info, wasAbsent);
            return;
        }

        PendingAttribute? value = info.Wildcard is null ? pass.Pending.Take(info.Name) : null;
        bool wasMissing = wasAbsent && info.IsRequired && frame.Source.Text!.IsLenient && !frame.IsInherited;
        if (value is null || (wasMissing && value.IsPlaceholder))
        {
            pass.Log.Suspect(info.IsRequired ? info.CreateMissingError() : null);
            return;
        }

        // A value that equals the default is left out. A new tag does write the default of a qualified attribute, because some
        // validators cannot supply it where its namespace has no prefix.
        bool mayLeaveOut = frame.Reuse == Reuse.Text || !info.IsQualified;
        if (!mayLeaveOut || info.DefaultOrFixedText is not { } defaultText || !value.MatchesConstant(defaultText))
        {
            AddValue(frame, info, value, source.ValueEnd == 0 ? [] : source.Value(frame.SourceBytes));
        }
    }

    private static bool CountsChildren(WriteFrame frame) => frame.Instance is not null && frame.Children.Slots.Length > 0;

    // Whether a count attribute must be rewritten. A count that was already wrong on loading is kept for as long as the number of counted
    // items does not change.
    private static bool MustRewriteCount(WriteFrame frame, DeclaredCount? declared)
    {
        if (declared?.Value == frame.Count || (frame.IsNil && frame.WasNil))
        {
            return false;
        }

        bool countsChildren = CountsChildren(frame);
        if (frame.MustRepairErrors || (declared is not null && !countsChildren))
        {
            return true;
        }

        if (countsChildren)
        {
            return frame.SourceChildren.GetGroup(0).Count != frame.Count;
        }

        // A complex number counts as one value but takes two words.
        int words = WordEnumerator.Count(DecodedText.Decode(frame.SourceNode.GetContent(frame.SourceBytes), isText: false));
        return words != frame.Count && words != 2 * frame.Count;
    }

    // For a computed attribute whose source text is replaced. If that text was wrong, it may have said something that is now lost.
    private void WarnIfMeaningChanges(WriteFrame frame, AttributeInfo info, ReadOnlySpan<byte> source)
    {
        if (info.IsFixed && info.Validate(source) is { Severity: Severity.Error })
        {
            pass.Log.Warn(
                $"the attribute '{info.Name}' was {MessageText.Quote(source)} and becomes {MessageText.Quote(info.DefaultOrFixedText)}, "
                    + "which the schema fixes; no value is converted, so check that it still means the same"
            );
        }
        else if (
            info.IsCount
            && CountsChildren(frame)
            && !frame.IsNil
            && DeclaredCount.Parse(source)?.Value is { } declared
            && declared != frame.SourceChildren.GetGroup(0).Count
            && declared != frame.Count
        )
        {
            pass.Log.Warn(
                $"the count {MessageText.Quote(source)} was not the number of children on loading, and becomes {frame.Count}; "
                    + "if it counts something else, bind the type with count=\"false\""
            );
        }
    }

    private void AddComputed(WriteFrame frame, AttributeInfo info, bool wasAbsent)
    {
        // Even an optional fixed attribute is written in a new tag, because a reader that has no schema would not know its value.
        bool isNeeded = info.IsRequired || info.IsFixed || !wasAbsent;
        if (frame.Reuse == Reuse.Text)
        {
            // A copied tag that lacked the attribute gains it only if that repairs an imported error, or if the count has changed.
            isNeeded = info.IsRequired && (frame.MustRepairErrors || (info.IsCount && MustRewriteCount(frame, declared: null)));
        }

        if (isNeeded)
        {
            byte quote = attributeText.Open(GetWrittenName(info));
            attributeText.Close(ComputeText(frame, info), quote);
        }
    }

    private byte[] ComputeText(WriteFrame frame, AttributeInfo info)
    {
        if (!info.IsCount)
        {
            return info.DefaultOrFixedText!;
        }

        byte[] count = Encoding.ASCII.GetBytes(frame.Count.ToString(CultureInfo.InvariantCulture));
        if (info.Validate(count) is { } diagnostic)
        {
            pass.Log.ReportAttribute(diagnostic with { IsFatal = false }, info.Name);
        }

        return count;
    }

    private void AddValue(WriteFrame frame, AttributeInfo info, PendingAttribute value, ReadOnlySpan<byte> source)
    {
        byte quote = attributeText.Open(GetWrittenName(info));
        bool mayNeedSourceText = frame.Reuse == Reuse.ExactValues && !source.IsEmpty;
        if (mayNeedSourceText && ValueDetail.IsIn(value.Type, source) && value.Matches(source))
        {
            // The source text is more exact than the property, so it is written instead.
            attributeText.Close(XmlChars.Trim(source), quote);
        }
        else
        {
            bool isExample = frame.Reuse == Reuse.Example && source.Length <= MaxExampleLength;
            WriteValue(value, isExample ? XmlChars.Trim(source) : [], quote);
        }
    }

    private void WriteValue(PendingAttribute value, ReadOnlySpan<byte> example, byte quote)
    {
        Diagnostic? diagnostic = value.Validate(example);
        pass.Log.ReportAttribute(diagnostic, value.Name);
        if (diagnostic is not { IsFatal: true })
        {
            int start = _output.Length;
            value.Format(example, _output);
            XmlEscaper.EscapeFrom(start, _output, quote);
        }

        _output.Append(quote);
    }

    private byte[] GetWrittenName(AttributeInfo info) =>
        info.IsQualified ? Encoding.UTF8.GetBytes(names.GetAttributeName(info)) : info.Utf8Name;
}

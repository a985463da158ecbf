using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>Decides whether the old text of an unchanged value, of an element or an attribute, goes into another file.</summary>
internal static class OldSpelling
{
    /// <summary>Whether the text says more than its property holds: a zone, more digits, or no member of its enumeration.</summary>
    public static bool IsInexact(ILexicalType type, ReadOnlySpan<byte> text) =>
        type.Check(text) is { Rule: XmlRules.Precision } or { Rule: XmlRules.Enumeration, IsFatal: true };

    /// <summary>Text with an error is written anew rather than brought into a loaded file, unless only the text says what it is.</summary>
    public static bool MayComeAlong(WritePass pass, ILexicalType type, ReadOnlySpan<byte> text)
    {
        Fault? fault = type.Check(text);
        if (fault is { IsFatal: true })
        {
            pass.NoteUnknown($"the value {Wording.Quote(text)}");
        }

        return fault is not { Severity: Severity.Error, IsFatal: false };
    }

    /// <summary>Declares the prefixes of the qualified names in some old text of the current element.</summary>
    public static void BringPrefixes(WritePass pass, WriteFrame frame, ReadOnlySpan<byte> text)
    {
        Prefixes old = frame.Basis.Text!.PrefixesAt(frame.Old.Start + 1);
        foreach (Range word in new Words(text))
        {
            string prefix = NamespaceScope.PrefixIn(text[word]);
            bool isTagsOwn = prefix == NamespaceScope.PrefixIn(frame.NewName);
            if (
                old.UriOf(prefix) is { } uri
                && uri != pass.Namespaces.UriOf(prefix)
                && (isTagsOwn || !pass.Namespaces.TryBind(prefix, uri))
            )
            {
                string name = Encoding.UTF8.GetString(text[word]);
                pass.Report(new Fault(XmlRules.InvalidValue, $"the prefix of {Wording.Quote(name)} would mean another namespace here"));
            }
        }
    }
}

using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Decides whether the old text of an unchanged value, of an element or an attribute, goes into another file.</summary>
internal static class OldSpelling
{
    /// <summary>Whether the text says more than its property holds: a zone, more digits, or no member of its enumeration.</summary>
    public static bool IsInexact(ILexicalType type, ReadOnlySpan<byte> text) =>
        type.Check(text) is { Rule: XmlRules.Precision } or { Rule: XmlRules.Enumeration, IsFatal: true };

    /// <summary>
    /// Text with an error is written anew rather than brought into a loaded file. Text that was not read cannot be, and comes only into a
    /// file that was loaded leniently too, since no other load would take it.
    /// </summary>
    public static bool MayComeAlong(WritePass pass, ILexicalType type, ReadOnlySpan<byte> text, int offset)
    {
        if (pass.Frame.Basis.Text!.UnknownValues?.Contains(offset) != true)
        {
            return type.Check(text) is not { Severity: Severity.Error };
        }

        pass.NoteUnknown($"the value {Wording.Quote(text)}");
        return pass.Host!.IsLenient;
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

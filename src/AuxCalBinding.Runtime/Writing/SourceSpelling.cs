using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Decides whether the source spelling of an unchanged element or attribute value may be written into another file.</summary>
internal static class SourceSpelling
{
    /// <summary>
    /// Whether source text may be copied although its errors would count as new. Text with an error is written anew from its value, which
    /// repairs a misspelling. Text that a lenient load could not read has no value to write, so it is copied for the reader to report.
    /// </summary>
    public static bool CanImport(WriteFrame frame, ILexicalType type, ReadOnlySpan<byte> text, int offset) =>
        frame.Source.Text!.PlaceholderOffsets?.Contains(offset) == true || type.ValidateText(text) is not { Severity: Severity.Error };

    /// <summary>
    /// Declares the namespace prefixes that the qualified names in an element's source text use, and reports any that cannot be declared.
    /// </summary>
    public static void DeclarePrefixesOfValue(WritePass pass, WriteFrame frame, ReadOnlySpan<byte> text)
    {
        PrefixScope sourceScope = frame.Source.Text!.PrefixesAt(frame.SourceNode.Start + 1);
        foreach (Range word in new WordEnumerator(text))
        {
            string prefix = NamespaceReader.GetPrefix(text[word]);
            bool isUsedByTagName = prefix == NamespaceReader.GetPrefix(frame.NewName);
            if (sourceScope.LookupNamespace(prefix) is not { } uri || uri == pass.Namespaces.LookupNamespace(prefix))
            {
                continue;
            }

            bool isDeclared = !isUsedByTagName && pass.Namespaces.TryBind(prefix, uri);
            if (!isDeclared)
            {
                string name = Encoding.UTF8.GetString(text[word]);
                string message = $"the prefix of {MessageText.Quote(name)} would mean another namespace here";
                pass.Log.Refuse(XmlRules.InvalidValue, message);
            }
        }
    }
}

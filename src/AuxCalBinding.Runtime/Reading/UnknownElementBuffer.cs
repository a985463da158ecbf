using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>
/// Holds back the errors for the unknown children of one element until its end. An unknown child whose name is close to that of a missing
/// one is then reported once, as a misspelling.
/// </summary>
internal sealed class UnknownElementBuffer(ReadPass pass, ElementInfo[] declared)
{
    private const int MaxHeldBack = 16;

    private readonly List<(string Name, int Offset)> _heldBack = [];

    /// <summary>The number of unknown children, including those already reported.</summary>
    public int Count { get; private set; }

    /// <summary>Adds the child at the current start tag. If only its namespace is wrong, it is reported at once.</summary>
    public void Add()
    {
        Count++;
        ReadOnlySpan<byte> name = pass.Tokens.Name;
        byte[] local = NamespaceReader.GetLocalName(name).ToArray();
        if (!pass.Names.IgnoresNamespaces && Array.Find(declared, slot => slot.Utf8LocalName.SequenceEqual(local)) is { } sameLocalName)
        {
            pass.Report(
                new Diagnostic(XmlRules.Namespace, $"found <{MessageText.Excerpt(name)}> {pass.DescribeWrongNamespace(sameLocalName)}"),
                pass.Tokens.Start
            );
            return;
        }

        _heldBack.Add((MessageText.Excerpt(name), pass.Tokens.Start));
        if (_heldBack.Count > MaxHeldBack)
        {
            Report();
        }
    }

    /// <summary>Reports a missing element as misspelled if an unknown child has a similar name, and returns whether it did.</summary>
    public bool TryReportAsMisspelled(ElementInfo missing, Diagnostic diagnostic)
    {
        int misspelled = _heldBack.FindIndex(child => SimilarNames.AreSimilar(child.Name, missing.Name));
        if (misspelled >= 0)
        {
            (string name, int offset) = _heldBack[misspelled];
            _heldBack.RemoveAt(misspelled);
            pass.Report(diagnostic with { Message = $"found <{name}>, expected <{missing.Name}>; correct the spelling" }, offset);

            // If an edit supplies the missing element, the misspelled one is reported as unknown. That is no new error.
            pass.Diagnostics.ErrorSites.Add(new ErrorSite(offset, XmlRules.UnknownElement, Member: null, ErrorOwner.Element));
            pass.Diagnostics.ErrorSites.Add(ErrorSite.Of(diagnostic) with { Offset = pass.Frame.Start });
        }

        return misspelled >= 0;
    }

    /// <summary>Reports all children that are still held back as unknown elements.</summary>
    public void Report()
    {
        foreach ((string name, int offset) in _heldBack)
        {
            string? suggestion = SimilarNames.FindSimilar(name, declared);
            string remedy = suggestion is null ? "remove it" : $"remove it, or did you mean <{suggestion}>?";
            pass.Report(new Diagnostic(XmlRules.UnknownElement, $"the schema has no element <{name}> here; {remedy}"), offset);
        }

        _heldBack.Clear();
    }
}

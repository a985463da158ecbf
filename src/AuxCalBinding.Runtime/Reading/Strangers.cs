using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>The unknown children of one element, held back until it is clear whether they are misspellings of missing ones.</summary>
internal sealed class Strangers(ReadPass pass, ElementInfo[] known)
{
    private const int MostHeldBack = 16;

    private readonly List<(string Name, int Offset)> _held = [];

    public int Count { get; private set; }

    /// <summary>Takes the child at the current start tag.</summary>
    public void Add()
    {
        Count++;
        ReadOnlySpan<byte> name = pass.Tokens.Name;
        byte[] local = NamespaceScope.LocalIn(name).ToArray();
        if (!pass.Names.IgnoresNamespaces && Array.Find(known, row => row.Utf8Local.SequenceEqual(local)) is { } namesake)
        {
            pass.Report(
                new Fault(XmlRules.Namespace, $"found <{Wording.Excerpt(name)}> {pass.WrongNamespace(namesake)}"),
                pass.Tokens.Start
            );
            return;
        }

        _held.Add((Wording.Excerpt(name), pass.Tokens.Start));
        if (_held.Count > MostHeldBack)
        {
            Report();
        }
    }

    /// <summary>Reports a missing element as misspelled, if a stranger is close to it.</summary>
    public bool TryExplain(ElementInfo missing, Fault fault)
    {
        int misspelled = _held.FindIndex(stranger => Spelling.IsClose(stranger.Name, missing.Name));
        if (misspelled >= 0)
        {
            (string name, int offset) = _held[misspelled];
            _held.RemoveAt(misspelled);
            pass.Report(fault with { Text = $"found <{name}>, expected <{missing.Name}>; correct the spelling" }, offset);
        }

        return misspelled >= 0;
    }

    public void Report()
    {
        foreach ((string name, int offset) in _held)
        {
            string remedy = Spelling.Closest(name, known) is { } meant ? $"remove it, or did you mean <{meant}>?" : "remove it";
            pass.Report(new Fault(XmlRules.UnknownElement, $"the schema has no element <{name}> here; {remedy}"), offset);
        }

        _held.Clear();
    }
}

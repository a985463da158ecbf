using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>The IDs of one document, and the references to them.</summary>
internal sealed class IdTable(FaultLog faults)
{
    private readonly Dictionary<string, int> _offsets = [];
    private readonly List<(string Id, int Offset, Place? Place)> _references = [];

    public void Add(string id, bool isReference, int offset, Place? place)
    {
        if (isReference)
        {
            _references.Add((id, offset, place));
        }
        else if (!_offsets.TryAdd(id, offset) && _offsets[id] != offset)
        {
            Report($"found the ID {Wording.Quote(id)} again, but an ID must be unique in its file", offset, place);
        }
    }

    public void CheckReferences()
    {
        foreach ((string id, int offset, Place? place) in _references.Where(reference => !_offsets.ContainsKey(reference.Id)))
        {
            Report($"found a reference to the ID {Wording.Quote(id)}, which nothing in the file has", offset, place);
        }
    }

    private void Report(string text, int offset, Place? place) =>
        faults.Add(new Fault(XmlRules.Identity, text) { Offset = offset, Place = place });
}

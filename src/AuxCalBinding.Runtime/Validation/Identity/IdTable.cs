using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>Validates that the xs:ID values of one document are unique, and that each xs:IDREF refers to one of them.</summary>
internal sealed class IdTable(DiagnosticLog diagnostics)
{
    private readonly Dictionary<string, int> _offsets = [];
    private readonly List<(string Id, int Offset, ElementPath? Place)> _references = [];

    /// <summary>Adds an ID or a reference to one. Adding an ID again at the same offset is not an error.</summary>
    public void Add(string id, bool isReference, int offset, ElementPath? place)
    {
        if (isReference)
        {
            _references.Add((id, offset, place));
        }
        else if (!_offsets.TryAdd(id, offset) && _offsets[id] != offset)
        {
            Report(
                $"found the ID {MessageText.Quote(id)} again, but an ID must be unique in its file",
                id,
                offset,
                place,
                ErrorOwner.Document
            );
        }
    }

    /// <summary>Reports the references whose ID does not exist. Call it at the end of the document.</summary>
    public void CheckReferences()
    {
        foreach ((string id, int offset, ElementPath? place) in _references.Where(reference => !_offsets.ContainsKey(reference.Id)))
        {
            Report(
                $"found a reference to the ID {MessageText.Quote(id)}, which nothing in the file has",
                id,
                offset,
                place,
                ErrorOwner.Element
            );
        }
    }

    private void Report(string text, string id, int offset, ElementPath? place, ErrorOwner owner) =>
        diagnostics.Add(
            new Diagnostic(XmlRules.Identity, text)
            {
                Offset = offset,
                ElementPath = place,
                Member = id,
                Owner = owner,
            }
        );
}

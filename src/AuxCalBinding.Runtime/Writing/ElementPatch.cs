using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// An element in otherwise unchanged source text that must be written again, or that contains such elements. <see cref="TextComparer"/>
/// finds these.
/// </summary>
/// <param name="Occurrence">The element's position in its parent.</param>
/// <param name="Start">The element's offset in the source text.</param>
internal sealed record ElementPatch(ElementOccurrence Occurrence, int Start)
{
    /// <summary>Writes the element again. It is null if only the descendants in <see cref="Inner"/> have changed.</summary>
    public Action<ElementOccurrence>? Write { get; init; }

    /// <summary>The element's object, if only descendants have changed. Diagnostics use it to name their place.</summary>
    public object? Instance { get; init; }

    /// <summary>The element declarations of that object's type.</summary>
    public ElementInfo[] Slots { get; init; } = [];

    /// <summary>The patches for the children that have changed, in document order.</summary>
    public List<ElementPatch> Inner { get; init; } = [];

    /// <summary>
    /// Copies the source text from <paramref name="copiedUpTo"/> up to each changed element, and writes that element again.
    /// </summary>
    /// <returns>The offset up to which the source text has been copied or replaced.</returns>
    public int Apply(WritePass pass, int copiedUpTo)
    {
        LoadedText text = pass.TargetText!;
        if (Write is not null)
        {
            int nodeCount = pass.SourceNodes.Count;
            int node = pass.Sources.ReadElement(text, Start);
            pass.SourceNodes[node].Slot = Occurrence.Slot;
            int end = pass.SourceNodes[node].End;
            pass.Output.Append(text.Bytes[copiedUpTo..Start]);
            Write(Occurrence with { Source = new SourceReference(text, node, Reuse.Text) { IsInPlace = true } });
            pass.SourceNodes.Count = nodeCount;
            return end;
        }

        // This element's own tags are copied. Its frame only gives the changed descendants their path and their namespace prefixes.
        WriteFrame frame = pass.Elements.Push();
        frame.Open(Occurrence, source: default, Instance, count: 0);
        frame.Bind(Instance!, attributes: [], Slots, model: null);

        pass.Namespaces.OpenElement(text.PrefixesAt(Start + 1));
        foreach (ElementPatch patch in Inner)
        {
            copiedUpTo = patch.Apply(pass, copiedUpTo);
        }

        pass.Namespaces.CloseElement();
        pass.Elements.Pop();
        return copiedUpTo;
    }
}

using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>An element in otherwise unchanged text that must be written again, or that has such elements in it.</summary>
/// <param name="Occurrence">What it stands for.</param>
/// <param name="Start">Its offset in the loaded text.</param>
internal sealed record Patch(OutgoingElement Occurrence, int Start)
{
    /// <summary>Writes the element, unless only <see cref="Inner"/> ones have changed.</summary>
    public Action<OutgoingElement>? Write { get; init; }

    public object? Instance { get; init; }

    public ElementInfo[] Rows { get; init; } = [];

    public List<Patch> Inner { get; init; } = [];

    /// <summary>Copies the loaded text up to each change, and writes that. Gives how far the text is then dealt with.</summary>
    public int Apply(WritePass pass, int copied)
    {
        LoadedText text = pass.Host!;
        if (Write is not null)
        {
            int nodes = pass.Outline.Count;
            int node = pass.Outline.Read(text.Bytes, Start);
            (pass.Outline[node].Row, int end) = (Occurrence.Row, pass.Outline[node].End);
            pass.Output.Append(text.Bytes[copied..Start]);
            Write(Occurrence with { Basis = new Basis(text, node, Reuse.Text) { IsInPlace = true } });
            pass.Outline.Count = nodes;
            return end;
        }

        // Its frame only gives the changes their place and their prefixes.
        WriteFrame frame = pass.Open(Occurrence, default);
        frame.Bind(Instance!, [], Rows, null);
        (frame.IsInline, frame.HasOldScope) = (false, false);
        pass.Namespaces.Open(text.PrefixesAt(Start + 1));
        foreach (Patch patch in Inner)
        {
            copied = patch.Apply(pass, copied);
        }

        pass.Namespaces.Close();
        pass.Close();
        return copied;
    }
}

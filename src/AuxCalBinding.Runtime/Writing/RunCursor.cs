using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Lays out the occurrences that one property, or one list of items, holds: what stands between them, and which old text each gets.</summary>
internal struct RunCursor(WritePass pass, Spacing spacing, OldRun run, Placement? placement)
{
    private readonly WriteFrame _frame = pass.Frame;

    // Without a placement, the old occurrences are taken in turn.
    private int _next = run.Count > 0 ? run.First : Node.None;
    private int _latest = Node.None;
    private int _current;

    /// <summary>Whether each plain value is known to be that of the old text in its place.</summary>
    public bool AreSame { get; init; }

    /// <summary>Writes what leads up to an occurrence, and gives the old text in its place or beside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Basis Begin(int index)
    {
        spacing.BeginContent(_frame);
        if (run.Count == 0)
        {
            _current = Node.None;
            NoteWritten(Node.None);
            spacing.WriteChildLead(_frame);
            return default;
        }

        return BeginAmongOld(index);
    }

    /// <summary>Writes what trails the occurrence.</summary>
    public readonly void End()
    {
        if (_current != Node.None && _frame.Reuse == Reuse.Text)
        {
            ref Node node = ref pass.Outline[_current];
            if (node.TrailEnd > node.End)
            {
                pass.Output.Append(_frame.OldText[node.End..node.TrailEnd]);
            }
        }

        _frame.Written?[^1].End = pass.Output.Length;
    }

    /// <summary>Keeps the comments of the old occurrences that are gone.</summary>
    public readonly void Finish()
    {
        if (placement is not null && _frame.Reuse == Reuse.Text && placement.IsTaken.Contains(false))
        {
            spacing.BeginContent(_frame);
            NoteWritten(run.Last);
            for (int slot = 0; slot < run.Count; slot++)
            {
                KeepRemarksOf(slot);
            }

            _frame.Written?[^1].End = pass.Output.Length;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Basis BeginAmongOld(int index)
    {
        int slot = placement?.Slots[index] ?? -1;
        _current =
            placement is null ? _next
            : slot < 0 ? Node.None
            : placement.Nodes[slot];
        NoteWritten(
            placement is null ? _current
            : index < run.Count ? placement.Nodes[index]
            : Node.None
        );
        if (_current == Node.None)
        {
            spacing.WriteChildLead(_frame);
            return _frame.Reuse == Reuse.Values ? default : new Basis(_frame.Basis.Text, _latest < 0 ? run.First : _latest, Reuse.Example);
        }

        KeepRemarksBefore(slot);
        ref Node node = ref pass.Outline[_current];
        (_latest, _next) = (_current, node.NextInRun);
        if (_frame.Reuse == Reuse.Text)
        {
            spacing.WriteLead(_frame, _frame.OldText[node.LeadStart..node.Start]);
        }
        else
        {
            spacing.WriteChildLead(_frame);
        }

        return new Basis(_frame.Basis.Text, _current, _frame.Reuse)
        {
            IsInPlace = true,
            IsSame = AreSame || placement?.IsSame[index] == true,
        };
    }

    private readonly void KeepRemarksBefore(int slot)
    {
        if (slot > 0 && _frame.Reuse == Reuse.Text)
        {
            for (int removed = placement!.IsTaken[..slot].LastIndexOf(true) + 1; removed < slot; removed++)
            {
                KeepRemarksOf(removed);
            }
        }
    }

    private readonly void KeepRemarksOf(int slot)
    {
        if (!placement!.IsTaken[slot])
        {
            placement.IsTaken[slot] = true;
            spacing.KeepRemarksOf(_frame, pass.Outline[placement.Nodes[slot]]);
        }
    }

    // Something new takes its turn right after what was written before it.
    private readonly void NoteWritten(int node)
    {
        if (_frame.Written is { } written)
        {
            int turn =
                node != Node.None ? pass.Outline[node].Start
                : written.Count > 0 ? written[^1].Turn
                : 0;
            written.Add(new WrittenChild(turn, pass.Output.Length));
        }
    }
}

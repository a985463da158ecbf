using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Pairs the occurrences that a property has now with its old ones, each of which lends the white space and comments around it.</summary>
internal sealed class Placement
{
    private readonly bool[] _isTaken;

    private Placement(Outline outline, OldRun run, int count)
    {
        (Nodes, _isTaken, Slots, IsSame) = (new int[run.Count], new bool[run.Count], new int[count], new bool[count]);
        Slots.AsSpan().Fill(-1);
        for (int slot = 0, node = run.First; slot < run.Count; slot++, node = outline[node].NextInRun)
        {
            Nodes[slot] = node;
        }
    }

    /// <summary>The old occurrences, in their order.</summary>
    public int[] Nodes { get; }

    /// <summary>For each new occurrence, the index of its old one, or -1.</summary>
    public int[] Slots { get; }

    /// <summary>For each plain value, whether its old text is known to give it.</summary>
    public bool[] IsSame { get; }

    /// <summary>Which old occurrences have a new one. The writer also marks those whose comments it has kept.</summary>
    public Span<bool> IsTaken => _isTaken;

    /// <summary>Objects are matched by their origins. Gives null if each stands where it stood.</summary>
    public static Placement? OfObjects(WritePass pass, OldRun run, ReadOnlySpan<object?> items)
    {
        Outline outline = pass.Outline;
        LoadedText text = pass.Frame.Basis.Text!;
        if (items.Length == run.Count && (run.Count == 1 || AreInPlace(pass, text, run, items)))
        {
            return null;
        }

        // An object and its copy share an origin. If one of them stands where that did, it has the first claim.
        var placement = new Placement(outline, run, items.Length);
        int[] starts = Array.ConvertAll(placement.Nodes, node => outline[node].Start);
        int[] own = new int[items.Length];
        for (int index = 0; index < items.Length; index++)
        {
            TextOrigin origin = LoadedDocument.OriginOf(items[index], pass.Document);
            own[index] = origin.Text == text ? Array.BinarySearch(starts, origin.Start) : -1;
        }

        for (int index = 0; index < items.Length; index++)
        {
            bool follows = own[index] == (index == 0 ? 0 : own[index - 1] + 1);
            bool precedes = own[index] == (index == items.Length - 1 ? run.Count : own[index + 1]) - 1;
            placement.TryTake(index, follows && precedes ? own[index] : -1);
        }

        for (int index = 0; index < items.Length; index++)
        {
            placement.TryTake(index, own[index]);
        }

        return placement.WithGapsFilled();
    }

    /// <summary>Plain values have no identity, so they are matched by value: first in place, from both ends, and then anywhere.</summary>
    /// <param name="pass">The writing.</param>
    /// <param name="run">The old occurrences.</param>
    /// <param name="type">Their type.</param>
    /// <param name="items">The values.</param>
    /// <param name="isNil">Which of them stand for nil, if null cannot.</param>
    /// <param name="areSame">Whether each value is known to be that of the old text in its place.</param>
    /// <returns>Null if each takes the place of the same index.</returns>
    public static Placement? OfValues<T>(
        WritePass pass,
        OldRun run,
        SimpleType<T> type,
        ReadOnlySpan<T> items,
        bool[]? isNil,
        out bool areSame
    )
    {
        var old = new OldValues<T>(pass, type);
        int head = 0;
        for (int node = run.First; head < Math.Min(items.Length, run.Count) && old.Holds(node, items[head], isNil?[head]); head++)
        {
            node = pass.Outline[node].NextInRun;
        }

        areSame = head == items.Length && head == run.Count;
        if (areSame)
        {
            return null;
        }

        var placement = new Placement(pass.Outline, run, items.Length);
        for (int index = 0; index < head; index++)
        {
            placement.IsSame[index] = placement.TryTake(index, index);
        }

        // In a list of unchanged length any value may be in its place. Otherwise only those after the last change are.
        int growth = items.Length - run.Count;
        for (int index = items.Length - 1; index >= head && index - growth >= head; index--)
        {
            placement.IsSame[index] =
                old.Holds(placement.Nodes[index - growth], items[index], isNil?[index]) && placement.TryTake(index, index - growth);
            if (!placement.IsSame[index] && growth != 0)
            {
                break;
            }
        }

        placement.FindMoved(old, type, items, isNil);
        if (pass.Frame.Basis.Text!.SaysMore)
        {
            placement.WarnOfGuess(pass, old, type);
        }

        return placement.WithGapsFilled();
    }

    private static bool AreInPlace(WritePass pass, LoadedText text, OldRun run, ReadOnlySpan<object?> items)
    {
        int node = run.First;
        foreach (object? item in items)
        {
            TextOrigin origin = LoadedDocument.OriginOf(item, pass.Document);
            ref Node old = ref pass.Outline[node];
            if (origin.Text != text || origin.Start != old.Start)
            {
                return false;
            }

            node = old.NextInRun;
        }

        return true;
    }

    private void FindMoved<T>(OldValues<T> old, SimpleType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        var values = new T[Nodes.Length];
        bool[] isLeftOut = [.. _isTaken];
        Queue<int> nils = [];
        for (int slot = 0; slot < Nodes.Length; slot++)
        {
            if (!isLeftOut[slot] && old.IsNil(Nodes[slot]))
            {
                nils.Enqueue(slot);
                isLeftOut[slot] = true;
            }

            isLeftOut[slot] = isLeftOut[slot] || !old.TryRead(Nodes[slot], out values[slot]);
        }

        var byValue = new ValueIndex<T>(type, values, isLeftOut);
        for (int index = 0; index < items.Length; index++)
        {
            if (Slots[index] < 0)
            {
                bool wantsNil = isNil?[index] ?? items[index] is null;
                IsSame[index] = TryTake(
                    index,
                    !wantsNil ? byValue.Take(items[index])
                        : nils.TryDequeue(out int slot) ? slot
                        : -1
                );
            }
        }
    }

    // A list does not tell which of two equal values was removed, nor a move from an edit that gave a value its neighbour's old one.
    // That matters only where the text that goes says more than its value.
    private void WarnOfGuess<T>(WritePass pass, OldValues<T> old, SimpleType<T> type)
    {
        var values = new T[Nodes.Length];
        bool[] isGone = [.. Nodes.Select((node, slot) => !old.TryRead(node, out values[slot]) || !_isTaken[slot])];
        var kept = new ValueIndex<T>(type, values, isGone);
        for (int slot = 0; slot < Nodes.Length; slot++)
        {
            if (_isTaken[slot] || values[slot] is null)
            {
                continue;
            }

            int rival = Slots.Length == Nodes.Length && Slots[slot] >= 0 ? Slots[slot] : kept.Take(values[slot]);
            if (rival >= 0 && old.Differ(Nodes[slot], Nodes[rival]) && (old.SaysMore(Nodes[slot]) || old.SaysMore(Nodes[rival])))
            {
                string text =
                    $"{old.Quote(Nodes[slot])} is taken to be gone and {old.Quote(Nodes[rival])} to stay, which is a guess: "
                    + "plain values are matched by value, and these texts say more than their values";
                pass.Warn(XmlRules.ContentDropped, text);
                return;
            }
        }
    }

    private bool TryTake(int index, int slot)
    {
        bool isFree = Slots[index] < 0 && slot >= 0 && slot < _isTaken.Length && !_isTaken[slot];
        if (isFree)
        {
            (Slots[index], _isTaken[slot]) = (slot, true);
        }

        return isFree;
    }

    // Something new takes the place of something removed, if it stands where that stood.
    private Placement WithGapsFilled()
    {
        for (int index = 0, previous = -1; index < Slots.Length; index++)
        {
            TryTake(index, previous + 1);
            previous = Slots[index] >= 0 ? Slots[index] : previous;
        }

        return this;
    }
}

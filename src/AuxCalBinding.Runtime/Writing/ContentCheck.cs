using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Judges the children of an element by its content model while they are written, and gives them back an order that the file had.</summary>
internal sealed class ContentCheck(WritePass pass)
{
    /// <summary>Takes the child whose name has just been written, as what its row declares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Admit(WriteFrame? parent, int row, ReadOnlySpan<byte> name)
    {
        if (parent?.Children.Model is { } model)
        {
            Admit(parent, row, model.SymbolOfRow(row), name);
        }
    }

    /// <summary>Takes a child that only its name tells: a substitute, or the filling of a wildcard.</summary>
    public void AdmitByName(WriteFrame? parent, int row, ReadOnlySpan<byte> name)
    {
        if (parent?.Children.Model is not null)
        {
            Admit(parent, row, parent.Children.SymbolOf(name, pass.Namespaces.Scope, pass.Names), name);
        }
    }

    /// <summary>Once all children are written.</summary>
    public void Finish(WriteFrame frame)
    {
        if (frame.Written is { Count: > 0 } written)
        {
            RestoreOrder(frame, written);
        }

        if (frame.Children.Model is not null)
        {
            pass.ReportUnlessOld(frame.OrderFault is { Severity: Severity.Error } ? frame.OrderFault : null);
            pass.Report(frame.OrderFault is { Severity: Severity.Warning } ? frame.OrderFault : null);
            CheckEnd(frame.Children);
        }
    }

    private static void Admit(WriteFrame parent, int row, int symbol, ReadOnlySpan<byte> name)
    {
        parent.Written?[^1].Element = (row, symbol, name.ToArray());
        Advance(parent, row, symbol, name);
    }

    private static void Advance(WriteFrame parent, int row, int symbol, ReadOnlySpan<byte> name)
    {
        ChildSequence children = parent.Children;
        int readAs = children.Admit(symbol, name, out Fault? fault);
        if (fault is null && readAs != row)
        {
            fault = Misread(children, row, readAs, name);
        }

        if (fault is not null && parent.OrderFault is not { Severity: Severity.Error })
        {
            parent.OrderFault = fault;
        }
    }

    private static Fault? Misread(ChildSequence children, int row, int readAs, ReadOnlySpan<byte> name)
    {
        if (readAs < 0)
        {
            return new Fault(XmlRules.UnknownElement, $"the schema has no element <{Wording.Excerpt(name)}> here; remove it");
        }

        string text = $"<{Wording.Excerpt(name)}> will be read back into another property, which comes first in the schema; set that one";
        return children.RankOf(readAs) != children.RankOf(row) && children.IsUnbroken
            ? new Fault(XmlRules.WrongContent, text) { Severity = Severity.Warning }
            : null;
    }

    private static void Replay(WriteFrame frame, IEnumerable<WrittenChild> order)
    {
        frame.Children.Begin(frame.Children.Rows, frame.Children.Model);
        frame.OrderFault = null;
        foreach (WrittenChild child in order)
        {
            if (child.Element is var (row, symbol, name))
            {
                Advance(frame, row, symbol, name);
            }
        }
    }

    private static bool IsSound(WriteFrame frame) => frame.OrderFault is null && frame.Children.CheckEnd() is null;

    // Generated code writes in schema order. A file that had another keeps it, unless only that of the schema is still valid.
    private void RestoreOrder(WriteFrame frame, List<WrittenChild> written)
    {
        bool isSoundAsWritten = IsSound(frame);
        WrittenChild[] restored = [.. written.OrderBy(child => child.Turn)];
        Replay(frame, restored);
        bool mayStayWrong = !frame.IsGuest && !frame.OldChildren.WasInValidOrder;
        if (isSoundAsWritten && !mayStayWrong && (frame.Children.Model is null || !IsSound(frame)))
        {
            Replay(frame, written);
            return;
        }

        int start = written[0].Start;
        byte[] text = pass.Output.Cut(start);
        foreach (WrittenChild child in restored)
        {
            pass.Output.Append(text.AsSpan(child.Start - start, child.End - child.Start));
        }
    }

    private void CheckEnd(ChildSequence children)
    {
        bool areCountsRight = true;
        for (int row = 0; row < children.Rows.Length; row++)
        {
            if (children.Rows[row].CheckOccurrences(children.Occurrences[row]) is { } fault)
            {
                areCountsRight = false;
                pass.ReportUnlessOld(children.Rows[row].SharesProperty ? fault : null);
            }
        }

        pass.ReportUnlessOld(areCountsRight ? children.CheckEnd() : null);
    }
}

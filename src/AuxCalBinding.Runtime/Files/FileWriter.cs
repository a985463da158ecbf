namespace AuxCalBinding.Runtime;

/// <summary>The one way by which bytes reach a disk: look, plan, commit.</summary>
internal static class FileWriter
{
    /// <summary>Gives the plan that was carried out.</summary>
    /// <param name="path">The target.</param>
    /// <param name="planFor">Decides what to do. It is asked again once no other writer can interfere.</param>
    /// <param name="options">What becomes of the plan's warnings.</param>
    /// <param name="cancellationToken">Stops the write until the moment when it is committed.</param>
    public static WritePlan Write(
        string path,
        Func<Location, WritePlan> planFor,
        SaveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var transaction = new Transaction(cancellationToken);
        WritePlan plan = planFor(Location.Look(path));
        while (plan.Guarded is { } guarded && transaction.Guard(guarded, path))
        {
            plan = planFor(Location.Look(path));
        }

        SaveRefusedException.ThrowIfStrict(plan.Warnings, options);
        try
        {
            plan.Stage(transaction);
        }
        catch (DocumentFormatException unreadable)
        {
            throw new IOException($"Cannot write '{path}', because what is there cannot be updated: {unreadable.Cause}", unreadable);
        }

        transaction.Commit();
        return plan;
    }

    /// <summary>Writes a document's bytes, and notes them in its origin.</summary>
    public static void Save(
        string path,
        ReadOnlyMemory<byte> content,
        Origin? origin,
        Func<Location, WritePlan> planFor,
        SaveOptions? options,
        CancellationToken cancellationToken
    )
    {
        bool isInPlace = Write(path, planFor, options, cancellationToken).IsInPlace;
        origin?.NoteSaved(content.Span, isInPlace);
    }
}

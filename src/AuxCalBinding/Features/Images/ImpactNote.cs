namespace AuxCalBinding;

/// <summary>A warning or a remark that the user should read before relying on the results of an <see cref="ImageImpact"/>.</summary>
public sealed record ImpactNote
{
    internal ImpactNote(ImpactNoteKind kind, FormattableString message)
    {
        Kind = kind;
        Message = FormattableString.Invariant(message);
    }

    /// <summary>What the note is about.</summary>
    public ImpactNoteKind Kind { get; }

    /// <summary>The note as one line of text, for display. Its wording may change.</summary>
    public string Message { get; }

    /// <summary>Whether a wrong product seems to have been given, so that the results may be meaningless.</summary>
    public bool IsWarning =>
        Kind
            is ImpactNoteKind.OtherMission
                or ImpactNoteKind.OtherConfiguration
                or ImpactNoteKind.OldPatternDiffers
                or ImpactNoteKind.OldPp1Differs
                or ImpactNoteKind.Synthetic;

    /// <summary>Returns <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}

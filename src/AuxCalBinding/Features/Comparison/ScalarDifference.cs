namespace AuxCalBinding;

/// <summary>A changed scalar. Ranges and increments are in degrees.</summary>
public sealed record ScalarDifference
{
    internal ScalarDifference(string field, double before, double after)
    {
        Field = field;
        Before = before;
        After = after;
    }

    /// <summary>The <see cref="ScalarField.Name"/> of the scalar.</summary>
    public string Field { get; }

    /// <summary>The old value.</summary>
    public double Before { get; }

    /// <summary>The new value.</summary>
    public double After { get; }
}

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:duration as an <see cref="XsdDuration"/>.</summary>
internal sealed class DurationType() : ExactType<XsdDuration>(expected: "a duration such as P1Y2M3DT4H5M6.7S")
{
    internal override XsdDuration Placeholder => TimeSpan.MinValue;

    public override int? Compare(XsdDuration left, XsdDuration right) => left.Compare(right);

    protected override string GetValueKey(XsdDuration value) => "duration " + value.ValueKey;
}

namespace AuxCalBinding.Tests.Support;

/// <inheritdoc cref="FactWithAttribute"/>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Needs needs) => Skip = FactWithAttribute.SkipReason(needs);
}

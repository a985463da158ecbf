namespace AuxCalBinding;

/// <summary>The change to an image cannot be computed from the products given. The message says where and why.</summary>
public sealed class ImpactException : InvalidOperationException
{
    internal ImpactException(string message)
        : base(message) { }

    /// <summary>Creates an exception whose message begins with the swath and polarisation of an annotated pattern.</summary>
    internal static ImpactException ForSwath(AnnotatedPattern pattern, FormattableString cause) =>
        new($"{pattern.Swath} {pattern.Polarisation}: {FormattableString.Invariant(cause)}");
}

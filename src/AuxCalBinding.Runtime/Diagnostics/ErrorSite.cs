namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>An error without its message: the parts of a <see cref="Diagnostic"/> by which a save recognises it again.</summary>
internal readonly record struct ErrorSite(int Offset, string Rule, string? Member, ErrorOwner Owner)
{
    public static ErrorSite Of(Diagnostic error) => new(error.Offset, error.Rule, error.Member, error.Owner);
}

namespace AuxCalBinding.Features.Checking;

/// <summary>The names of the rules that need a catalogue of published products. They are permanent; docs/rules.md explains each.</summary>
internal static class CatalogueRules
{
    public const string IdentityReused = "identity-reused";
}

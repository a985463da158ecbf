namespace AuxCalBinding.Tests.Support;

/// <summary>The length of a seeded trial. Trials are short by default, and run in full when AUXCAL_FULL_TESTS is set, as it is in CI.</summary>
internal static class TrialLength
{
    public static bool IsFull { get; } = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("AUXCAL_FULL_TESTS"));

    public static int Rounds(int quick, int full) => IsFull ? full : quick;
}

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>Gregorian calendar arithmetic for years far outside the range of <see cref="DateTime"/>.</summary>
internal static class GregorianMath
{
    public const int SecondsPerDay = 86_400;

    private const int CycleYears = 400;
    private const int CycleDays = 146_097;

    public static int DaysInMonth(long year, int month) => DateTime.DaysInMonth(YearInCycle(year), month);

    /// <summary>Returns the number of days since 0001-01-01.</summary>
    public static Int128 DayNumber(Int128 year, int month, int day) =>
        ((year - YearInCycle(year)) / CycleYears * CycleDays) + new DateOnly(YearInCycle(year), month, day).DayNumber;

    // The calendar repeats every 400 years, so any year has the same days as one from 1 to 400.
    private static int YearInCycle(Int128 year) => (int)((((year - 1) % CycleYears) + CycleYears) % CycleYears) + 1;
}

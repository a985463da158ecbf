using System.Globalization;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Formats numbers and times for the reports, in the same way in every culture.</summary>
internal static class ReportFormat
{
    public static string Rounded(double value, int significantDigits) =>
        value.ToString($"G{significantDigits}", CultureInfo.InvariantCulture);

    /// <summary>Formats a UTC time in ISO 8601, with a fraction of a second only if it has one.</summary>
    public static string Time(DateTime time) => time.ToString("yyyy'-'MM'-'dd'T'HH':'mm':'ss.FFFFFF'Z'", CultureInfo.InvariantCulture);
}
